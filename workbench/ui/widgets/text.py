"""Labels and rich text. Whatever a user or a file supplied is escaped here, so that it stays text."""

import html
import re

from PySide6.QtCore import Qt
from PySide6.QtGui import QFont, QResizeEvent
from PySide6.QtWidgets import QLabel, QSizePolicy, QWidget

from workbench.line_breaks import breakable
from workbench.ui.widgets import theme


def escape(text: str) -> str:
    return html.escape(text).replace("\n", "<br>")


def symbol_markup(symbol: str) -> str:
    """`C_fine` with its subscript lowered."""
    return re.sub(r"_(\S+)", r"<sub>\1</sub>", escape(symbol))


def coloured(markup: str, role: str) -> str:
    return f'<span style="color:{theme.colour(role)}">{markup}</span>'


def link(target: object, markup: str, role: str = "link") -> str:
    style = f"color:{theme.colour(role)};text-decoration:none"
    return f'<a href="{html.escape(str(target))}" style="{style}">{markup}</a>'


def tooltip(text: str) -> str:
    """Qt guesses whether a tooltip is rich text, so it always is. That also makes it wrap."""
    return f"<p>{escape(text)}</p>" if text else ""


def menu_text(text: str) -> str:
    return text.replace("&", "&&")


def plain_label(text: str = "", *, muted: bool = False) -> QLabel:
    label = QLabel(breakable(text) if muted else text, textFormat=Qt.TextFormat.PlainText, wordWrap=True)
    return theme.dress(label, "muted") if muted else label


def heading(text: str, scale: float = 1.0) -> QLabel:
    label = plain_label(text)
    embolden(label, scale)
    return label


def embolden(widget: QWidget, scale: float = 1.0) -> None:
    font = widget.font()
    font.setPointSizeF(font.pointSizeF() * scale)
    font.setWeight(QFont.Weight.DemiBold)
    widget.setFont(font)


class RichLabel(QLabel):
    """Wrapping rich text whose links work by keyboard. It hides while it is empty."""

    def __init__(self) -> None:
        super().__init__(textFormat=Qt.TextFormat.RichText, wordWrap=True)
        self.setMinimumWidth(1)  # A long word in a message must not widen the page.
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Preferred)
        self.hide()

    def show_markup(self, markup: str) -> None:
        flags = Qt.TextInteractionFlag
        by_keyboard = flags.LinksAccessibleByKeyboard if "<a " in markup else flags.NoTextInteraction
        self.setTextInteractionFlags(flags.LinksAccessibleByMouse | by_keyboard)
        self.setText(re.sub(r"(?:^|>)[^<]+", lambda between_tags: breakable(between_tags[0]), markup))
        self.setVisible(bool(markup))


class ElidedLabel(QLabel):
    """One line of plain text that ends in … where it does not fit. Its tooltip then has the whole."""

    def __init__(self) -> None:
        super().__init__(textFormat=Qt.TextFormat.PlainText)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.full_text = ""
        self.elides_middle = False
        """For a path, whose end says the most."""

    def show_text(self, text: str) -> None:
        self.full_text = text
        self.setAccessibleName(text)
        mode = Qt.TextElideMode.ElideMiddle if self.elides_middle else Qt.TextElideMode.ElideRight
        self.setText(self.fontMetrics().elidedText(text, mode, self.width()))
        self.setToolTip("" if self.text() == text else tooltip(text))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.show_text(self.full_text)
        super().resizeEvent(event)
