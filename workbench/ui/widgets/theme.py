"""The window's look, light or dark. No other module names a colour or sets a style sheet."""

from dataclasses import asdict
from string import Template
from typing import Literal, TypeVar

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QGuiApplication, QPalette
from PySide6.QtWidgets import QApplication, QWidget

from workbench.colours import DARK, LIGHT, Colours
from workbench.paths import RESOURCES
from workbench.ui.widgets import preferences

PREFERENCE = "theme"
"""`light`, `dark`, or empty to follow the system."""
PAGE_MARGIN, GAP, PADDING = 20, 12, 16
BODY_POINTS = 9.75
CAPTION, HEADING, TITLE, HEADLINE = 0.92, 1.08, 1.54, 2.0
"""Sizes of type, as multiples of the body's."""
Look = Literal[
    "page",
    "pane",
    "card",
    "drop",
    "row",
    "doubted-row",
    "warning",
    "error",
    "notice",
    "good",
    "rule",
    "muted",
    "filled",
    "small",
    "plain",
    "frozen",
    "contents",
    "row",
    "link",
    "title",
    "navigation",
]
_Widget = TypeVar("_Widget", bound=QWidget)
_ROLES = {"note": "muted", "link": "accent"}
_FILLS = {"error": "error_fill", "warning": "warning_fill", "link": "selection"}


def is_dark() -> bool:
    palette = QGuiApplication.palette()
    return palette.color(QPalette.ColorRole.Window).lightness() < palette.color(QPalette.ColorRole.Text).lightness()


def colours() -> Colours:
    return DARK if is_dark() else LIGHT


def colour(role: str) -> str:
    """The colour of a finding's level, of `link`, or of one of `Colours`."""
    return str(getattr(colours(), _ROLES.get(role, role)))


def tint(role: str) -> QColor:
    """A background for that role, on which text stays readable."""
    return QColor(colour(_FILLS.get(role, "pane")))


def dress(widget: _Widget, look: Look) -> _Widget:
    """Gives the widget one of the style sheet's looks, and returns it."""
    if widget.property("look") != look:
        widget.setProperty("look", look)
        if widget.testAttribute(Qt.WidgetAttribute.WA_WState_Polished):
            widget.style().unpolish(widget)
            widget.style().polish(widget)
    return widget


def follow_preference() -> None:
    is_system_dark = QGuiApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark
    apply({"light": False, "dark": True}.get(preferences.choice(PREFERENCE), is_system_dark))


def apply(dark: bool) -> None:
    application, chosen = QApplication.instance(), DARK if dark else LIGHT
    assert isinstance(application, QApplication)
    folder = RESOURCES / "theme"
    template = Template((folder / "window.qss").read_text(encoding="utf-8").split("*/", 1)[1])
    sheet = template.substitute(asdict(chosen), folder=folder.as_posix(), mode="dark" if dark else "light")
    if sheet != application.styleSheet():
        application.setPalette(_palette(chosen))
        application.setStyleSheet(sheet)


def _palette(chosen: Colours) -> QPalette:
    palette, role = QPalette(QColor(chosen.page), QColor(chosen.window)), QPalette.ColorRole
    for shade, roles in (
        (chosen.page, (role.Base, role.Button, role.ToolTipBase)),
        (chosen.pane, (role.AlternateBase,)),
        (chosen.text, (role.Text, role.WindowText, role.ButtonText, role.ToolTipText)),
        (chosen.muted, (role.PlaceholderText,)),
        (chosen.accent, (role.Highlight, role.Link, role.Accent)),
        (chosen.on_accent, (role.HighlightedText,)),
        (chosen.line, (role.Mid,)),
    ):
        for each in roles:
            palette.setColor(each, QColor(shade))
    for each in (role.Text, role.WindowText, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, each, QColor(chosen.third))
    return palette
