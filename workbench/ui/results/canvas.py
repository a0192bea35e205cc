"""The matplotlib canvas, on which a plot's handle can be dragged, and its timeline zoomed, panned and picked from."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from matplotlib.backends.backend_qtagg import FigureCanvasQTAgg
from matplotlib.figure import Figure
from PySide6.QtCore import QPoint, QRect, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QWheelEvent
from PySide6.QtWidgets import QApplication, QRubberBand

from workbench import plots
from workbench.engine.worksheets.worksheet import Worksheet
from workbench.files.fault_log import LOGGER
from workbench.ui.widgets import theme

if TYPE_CHECKING:
    from workbench.plots.timeline import Span, Timeline

_NOTCH, _ZOOM_A_NOTCH, _PAN_A_NOTCH = 120, 1.5, 0.15
_KEYS: dict[int, str] = {
    Qt.Key.Key_Plus: "in",
    Qt.Key.Key_Equal: "in",
    Qt.Key.Key_Minus: "out",
    Qt.Key.Key_Left: "earlier",
    Qt.Key.Key_Right: "later",
    Qt.Key.Key_0: "all",
    Qt.Key.Key_Home: "all",
}


class Canvas(FigureCanvasQTAgg):
    dragged = Signal(str, str)
    """An input's name and its new text, once the handle is let go or a minute is clicked."""
    zoomed = Signal()

    def __init__(self) -> None:
        super().__init__(Figure())  # type: ignore[no-untyped-call]
        self.handle: plots.Handle | None = None
        self.timeline: Timeline | None = None
        self._dragging = False
        self._text = ""
        self._pressed: tuple[QPoint, float, Span] | None = None
        """Where a drag on the timeline began, in Qt's and matplotlib's pixels, and what was shown then."""
        self._panning = False
        self._range = QRubberBand(QRubberBand.Shape.Rectangle, self)

    def plot(self, worksheet: Worksheet, name: str, view: str = "", peers: Sequence[Worksheet] = ()) -> None:
        self.handle = plots.draw(self.figure, worksheet, name, view=view, dark=theme.is_dark(), peers=peers)
        if self.timeline:
            self.timeline.release()
        self.timeline = plots.timeline(self.figure)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus if self.timeline else Qt.FocusPolicy.NoFocus)
        self.draw_idle()

    def draw(self) -> None:
        try:
            super().draw()  # type: ignore[no-untyped-call]
        except Exception:  # matplotlib would only print it.
            LOGGER.exception("A plot could not be drawn")

    def navigate(self, move: str) -> None:
        """`in`, `out`, `earlier`, `later` or `all`."""
        if self.timeline is None:
            return
        if move == "all":
            self.timeline.show(None)
        elif move in ("in", "out"):
            self.timeline.zoom(3 if move == "in" else 1 / 3)
        else:
            self.timeline.pan(0.5 if move == "later" else -0.5)
        self._show_zoom()

    def _show_zoom(self) -> None:
        self.draw_idle()
        self.zoomed.emit()

    def _pixels(self, event: QMouseEvent | QWheelEvent) -> tuple[float, float]:
        x, y = self.mouseEventCoords(event.position())
        return x, y

    def _is_on_handle(self, event: QMouseEvent) -> bool:
        return self.handle is not None and self.handle.is_near(*self._pixels(event))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        is_left = event.button() == Qt.MouseButton.LeftButton
        self._dragging, self._text = is_left and self._is_on_handle(event), ""
        if self.timeline and self.timeline.holds(*self._pixels(event)):
            self._pressed = event.position().toPoint(), self._pixels(event)[0], self.timeline.span
            self._panning = not is_left or bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._dragging and self.handle:
            self._text = self.handle.move_to(*self._pixels(event))
        elif self._pressed and self.timeline:
            point, x, span = self._pressed
            if self._panning:
                self.timeline.pan((x - self._pixels(event)[0]) / self.timeline.chart.axes.bbox.width, span)
                self._show_zoom()
            else:
                left, right = sorted((point.x(), event.position().toPoint().x()))
                self._range.setGeometry(QRect(left, 0, right - left, self.height()))
                self._range.setVisible(right - left >= QApplication.startDragDistance())
        elif self.timeline and self.timeline.holds(*self._pixels(event)):
            self.setCursor(Qt.CursorShape.CrossCursor)
        else:
            self.setCursor(Qt.CursorShape.SizeHorCursor if self._is_on_handle(event) else Qt.CursorShape.ArrowCursor)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        pressed, self._pressed = self._pressed, None
        self._range.hide()
        if self._dragging and self.handle and self._text:
            self.dragged.emit(self.handle.input_name, self._text)
        elif pressed and self.timeline and not self._panning:
            x, y = self._pixels(event)
            if abs(event.position().x() - pressed[0].x()) < QApplication.startDragDistance():
                self.dragged.emit(self.timeline.input_name, self.timeline.pick(x, y))
            else:
                start, end = sorted((self.timeline.time_at(pressed[1]), self.timeline.time_at(x)))
                self.timeline.show((start, end))
                self._show_zoom()
        self._dragging = False

    def wheelEvent(self, event: QWheelEvent) -> None:
        turn, held = event.angleDelta(), event.modifiers()
        notches = (turn.y() or turn.x()) / _NOTCH
        if self.timeline and held & Qt.KeyboardModifier.ControlModifier:
            self.timeline.zoom(_ZOOM_A_NOTCH**notches, self.timeline.time_at(self._pixels(event)[0]))
        elif self.timeline and (held & Qt.KeyboardModifier.ShiftModifier or not turn.y()):
            self.timeline.pan(-_PAN_A_NOTCH * notches)
        else:
            event.ignore()  # The page scrolls.
            return
        self._show_zoom()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self.timeline and event.key() in _KEYS:
            self.navigate(_KEYS[event.key()])
        else:
            event.ignore()
