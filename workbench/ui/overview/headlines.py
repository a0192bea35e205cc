"""The overview's row of headline figures."""

from collections.abc import Sequence

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QHBoxLayout, QWidget

from workbench.engine.formulas.entries import Entry
from workbench.engine.projects.overview import Headline
from workbench.engine.worksheets.summary import Status
from workbench.ui.widgets import theme
from workbench.ui.widgets.cards import Card
from workbench.ui.widgets.text import ElidedLabel, RichLabel, coloured, escape, link


class HeadlineCard(Card):
    explain = Signal(object, bool)

    def __init__(self) -> None:
        super().__init__()
        self.entry: Entry | None = None
        self.label, self.figure, self.remark = ElidedLabel(), RichLabel(), ElidedLabel()
        self.figure.setWordWrap(False)
        self.figure.linkActivated.connect(lambda: self.explain.emit(self.entry, True))
        self.body.setSpacing(0)
        self.body.setContentsMargins(theme.PADDING, 8, theme.PADDING, 8)
        for widget in (theme.dress(self.label, "muted"), self.figure, theme.dress(self.remark, "muted")):
            self.body.addWidget(widget)

    def show_headline(self, headline: Headline) -> None:
        self.entry, is_above = headline.figure, headline.status is Status.ABOVE_LIMIT
        theme.dress(self, "error" if is_above else "card")
        self.label.show_text(headline.label)
        self.remark.show_text(headline.remark)
        size = self.font().pointSizeF() * theme.HEADLINE
        number = f'<span style="font-size:{size:.1f}pt;font-weight:600">{escape(headline.figure.number_text(3))}</span>'
        unit = coloured(escape(headline.figure.unit.pretty), "note")
        self.figure.show_markup(f"{link('explain', number, 'error' if is_above else 'text')} {unit}")
        self.figure.setAccessibleName(f"{headline.label}: {headline.figure.text(3)}")


class Headlines(QWidget):
    explain = Signal(object, bool)

    def __init__(self) -> None:
        super().__init__()
        self.cards: list[HeadlineCard] = []
        self._row = QHBoxLayout(self)
        self._row.setContentsMargins(0, 0, 0, 0)
        self._row.setSpacing(theme.GAP)

    def show_headlines(self, headlines: Sequence[Headline]) -> None:
        while len(self.cards) < len(headlines):
            self.cards.append(card := HeadlineCard())
            card.explain.connect(self.explain)
            self._row.addWidget(card, 1)
        for number, card in enumerate(self.cards):
            card.setVisible(number < len(headlines))
        for card, headline in zip(self.cards, headlines, strict=False):
            card.show_headline(headline)
        self.setVisible(bool(headlines))
