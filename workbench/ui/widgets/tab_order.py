"""Tab follows the order of reading. Qt's own order is that in which the widgets were made."""

from collections.abc import Iterator
from itertools import pairwise

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLayout, QScrollArea, QWidget


def _controls(widget: QWidget) -> Iterator[QWidget]:
    if widget.isHidden():
        return
    if widget.focusPolicy() & Qt.FocusPolicy.TabFocus and not widget.focusProxy():
        yield widget
    elif isinstance(widget, QScrollArea) and (content := widget.widget()):
        yield from _controls(content)
    elif layout := widget.layout():
        yield from _laid_out(layout, widget)


def _laid_out(layout: QLayout, parent: QWidget) -> Iterator[QWidget]:
    """Never by `itemAt`. PySide keeps an item's wrapper after Qt has deleted the item, and then takes the next object
    at that address for it, which crashes the program."""
    members = [each for each in (*parent.children(), *layout.children()) if isinstance(each, QWidget | QLayout)]
    places = {layout.indexOf(member): member for member in members}
    for place in sorted(places.keys() - {-1}):
        member = places[place]
        yield from _controls(member) if isinstance(member, QWidget) else _laid_out(member, parent)


def order_tabs(*parts: QWidget) -> None:
    for first, second in pairwise(control for part in parts for control in _controls(part)):
        QWidget.setTabOrder(first, second)
