"""Colours that read well in light and in dark mode."""

from PySide6.QtGui import QColor, QGuiApplication, QPalette

_LIGHT_AND_DARK = {
    "error": ("#b3261e", "#ff8a80"),
    "warning": ("#8a5300", "#ffc46b"),
    "note": ("#565d66", "#aeb6c0"),
    "good": ("#1b7a3d", "#7bd896"),
    "link": ("#0b5cad", "#8ab8ff"),
}
_TINT_ALPHA = 45


def is_dark() -> bool:
    palette = QGuiApplication.palette()
    return palette.color(QPalette.ColorRole.Window).lightness() < palette.color(QPalette.ColorRole.Text).lightness()


def colour(role: str) -> str:
    """`role` is a finding's level, `good` or `link`."""
    return _LIGHT_AND_DARK[role][is_dark()]


def outline(selector: str) -> str:
    """A style sheet for a control whose frame, as Fusion draws it, cannot be seen on a dark page."""
    return f"{selector} {{ border: 1px solid #6a6a6a; border-radius: 2px }}" if is_dark() else ""


def tint(role: str) -> QColor:
    """A background that text stays readable on."""
    shade = QColor(colour(role))
    shade.setAlpha(_TINT_ALPHA)
    return shade
