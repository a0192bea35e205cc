"""The overview's row of headline figures."""

from collections.abc import Sequence

from PySide6.QtCore import Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QHBoxLayout, QLayout, QWidget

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

    @property
    def width_of_figure(self) -> int:
        """With the margins and the frame around it."""
        return self.figure.sizeHint().width() + 2 * (theme.PADDING + self.frameWidth())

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
        self._count = 0
        self._row = QHBoxLayout(self)
        self._row.setSizeConstraint(QLayout.SizeConstraint.SetNoConstraint)
        self._row.setContentsMargins(0, 0, 0, 0)
        self._row.setSpacing(theme.GAP)

    def show_headlines(self, headlines: Sequence[Headline]) -> None:
        while len(self.cards) < len(headlines):
            self.cards.append(card := HeadlineCard())
            card.explain.connect(self.explain)
            self._row.addWidget(card, 1)
        for card, headline in zip(self.cards, headlines, strict=False):
            card.show_headline(headline)
        self._count = len(headlines)
        self._show_those_that_fit()
        self.setVisible(bool(headlines))

    def _show_those_that_fit(self) -> None:
        """A figure that is cut short would read as another, so the last cards give way."""
        widths = [card.width_of_figure + theme.GAP for card in self.cards[: self._count]]
        fitting = [n for n in range(1, self._count + 1) if n * max(widths[:n]) <= self.width() + theme.GAP]
        for number, card in enumerate(self.cards):
            card.setVisible(number < max(fitting, default=min(1, self._count)))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._show_those_that_fit()
