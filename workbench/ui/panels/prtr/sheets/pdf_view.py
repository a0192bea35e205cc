"""A page of a safety data sheet, with the rows that were read marked and numbered."""

import contextvars
from concurrent.futures import Future, ThreadPoolExecutor
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt, QTimer, Signal
from PySide6.QtGui import QColor, QImage, QMouseEvent, QPainter, QPaintEvent, QPen, QResizeEvent, QShowEvent
from PySide6.QtWidgets import QFrame, QHBoxLayout, QScrollArea, QVBoxLayout, QWidget

from workbench.colours import LIGHT
from workbench.engine.reference.data_sheets import Box
from workbench.engine.studies.kept_sheets import KeptSheet
from workbench.files.errors import FileError
from workbench.files.sheets.pictures import Picture, page_sizes, render_page
from workbench.files.sheets.sources import Pdf
from workbench.i18n import _
from workbench.ui.widgets import theme
from workbench.ui.widgets.cards import icon_button
from workbench.ui.widgets.text import ElidedLabel, embolden, plain_label

_DRAWER = ThreadPoolExecutor(1)
"""It belongs to no widget, so a page may be closed while its picture is still being drawn."""
_POLL_MS, _RESIZE_MS = 15, 120
_ZOOM_STEP, _LEAST_ZOOM, _MOST_ZOOM = 1.25, 0.6, 5.0
_BADGE, _LEAST_BADGE, _GUTTER = 9.0, 6.0, 28
"""In pixels: the usual and the least radius of a row's number, and the room for it left of the page."""
_LEGIBLE, _ROOM_BESIDE = 1.1, 1.15
"""Small print is enlarged to this many pixels a point, while the rows fit with so much room."""
_NARROWEST_FIT = 0.7
"""The view fits the rows rather than the page's margins, but shows at least this share of the page's width."""


class PageMark(NamedTuple):
    page: int
    box: Box
    row: int | None
    """None for the density."""
    doubted: Box | None = None
    """The part that needs a look."""
    anchor: Box | None = None
    """What its number stands beside. Rows that share a content may have one box."""


def _draw(pdf: Pdf, page: int, span: tuple[float, float], pixels: float, legible: float) -> Picture:
    sizes = page_sizes(pdf)
    width = sizes[min(page, len(sizes)) - 1][0]
    margin, rows_width = span  # The right margin is taken to be like the left, so that an unread column shows too.
    whole_text = pixels / max(rows_width, width - 2 * margin, _NARROWEST_FIT * width)
    only_rows = min(legible, pixels / (_ROOM_BESIDE * rows_width)) if rows_width else 0
    return render_page(pdf, page, max(whole_text, only_rows))


class _Canvas(QWidget):
    """Paper is white in either theme, so its marks have the light colours."""

    row_clicked = Signal(int)

    def __init__(self) -> None:
        super().__init__()
        self.image, self.scale = QImage(), 1.0
        self.marks: list[PageMark] = []
        self.chosen: int | None = None

    def show_picture(self, picture: Picture | None) -> None:
        self.image, ratio = QImage(), self.devicePixelRatioF()
        if picture:
            self.image = QImage(picture.pixels, picture.width, picture.height, QImage.Format.Format_RGBX8888).copy()
            self.image.setDevicePixelRatio(ratio)
            self.scale = picture.scale / ratio
            self.resize(round(picture.width / ratio) + _GUTTER, round(picture.height / ratio))
        self.update()

    def area_of(self, box: Box) -> QRectF:
        corners = QPointF(box.left, box.top) * self.scale, QPointF(box.right, box.bottom) * self.scale
        return QRectF(*corners).translated(_GUTTER, 0).adjusted(-2, -1, 2, 1)

    def paintEvent(self, event: QPaintEvent) -> None:
        if self.image.isNull():
            return
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(LIGHT.page))
            painter.drawImage(_GUTTER, 0, self.image)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for mark in self.marks:
                self._paint_mark(painter, mark)
            self._paint_numbers(painter)

    def _paint_mark(self, painter: QPainter, mark: PageMark) -> None:
        area, ink = self.area_of(mark.box), QColor(LIGHT.warning if mark.doubted else LIGHT.accent)
        painter.setCompositionMode(QPainter.CompositionMode.CompositionMode_Darken)
        painter.fillRect(area, QColor(LIGHT.warning_fill if mark.doubted else LIGHT.selection))
        painter.setCompositionMode(QPainter.CompositionMode.CompositionMode_SourceOver)
        painter.setPen(QPen(ink, 1.5))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        if mark.doubted:
            painter.drawRect(self.area_of(mark.doubted))
        if mark.row == self.chosen or mark.row is None:
            painter.drawRect(area)

    def _paint_numbers(self, painter: QPainter) -> None:
        """Where rows are closer than their numbers are tall, these shrink, and then stand in two columns."""
        rows = [
            (self.area_of(each.anchor or each.box).center().y(), each.row, each)
            for each in self.marks
            if each.row is not None
        ]
        rows.sort(key=lambda row: row[:2])
        closest = min((below[0] - above[0] for above, below in pairwise(rows)), default=2 * _BADGE)
        radius, font = min(_BADGE, max(closest / 2, _LEAST_BADGE)), self.font()
        font.setPixelSize(round(1.4 * radius))
        font.setBold(True)
        painter.setFont(font)
        left = min((self.area_of(mark.box).left() for *_place, mark in rows), default=0) - 2 * radius - 1
        bottom = 0.0
        for middle, row, mark in rows:
            badge = QRectF(left, middle - radius, 2 * radius, 2 * radius)
            if badge.top() < bottom - 1:
                badge.translate(-2 * radius, 0)
            else:
                bottom = badge.bottom()
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(QColor(LIGHT.warning if mark.doubted else LIGHT.accent))
            painter.drawEllipse(badge)
            painter.setPen(QColor(LIGHT.on_accent))
            painter.drawText(badge, Qt.AlignmentFlag.AlignCenter, str(row + 1))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        for mark in self.marks:
            if mark.row is not None and self.area_of(mark.box).adjusted(-_GUTTER, 0, 0, 0).contains(event.position()):
                self.row_clicked.emit(mark.row)
                return


class PdfView(QFrame):
    def __init__(self) -> None:
        super().__init__()
        theme.dress(self, "card")
        self.page, self.zoom = 1, 1.0
        self._sheet: KeptSheet | None = None
        self._marks: list[PageMark] = []
        self._wanted: Box | None = None
        self._is_scroll_due = False
        self._job: Future[Picture] | None = None
        self._poll = QTimer(self, interval=_POLL_MS)
        self._poll.timeout.connect(self._take_picture)
        self._resized = QTimer(self, singleShot=True, interval=_RESIZE_MS)
        self._resized.timeout.connect(self._redraw)
        self.name, self.number, self.trouble = ElidedLabel(), plain_label(muted=True), plain_label()
        embolden(self.name)
        self.number.setWordWrap(False)
        self.trouble.setMargin(theme.GAP)
        self.trouble.hide()
        self.earlier = icon_button("chevron-left", _("Previous page"), lambda: self.go_to(self.page - 1))
        self.later = icon_button("chevron-right", _("Next page"), lambda: self.go_to(self.page + 1))
        self.smaller = icon_button("zoom-out", _("Zoom out"), lambda: self._zoom_by(1 / _ZOOM_STEP))
        self.larger = icon_button("zoom-in", _("Zoom in"), lambda: self._zoom_by(_ZOOM_STEP))
        self.canvas = _Canvas()
        self.area = QScrollArea()
        self.area.setFrameShape(QFrame.Shape.NoFrame)
        self.area.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.area.setAccessibleName(_("Page of the safety data sheet"))
        self.area.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.area.setWidget(self.canvas)
        top = QHBoxLayout()
        top.setContentsMargins(theme.GAP, 4, 4, 4)
        top.setSpacing(2)
        top.addWidget(self.name, 1)
        for widget in (self.earlier, self.number, self.later, self.smaller, self.larger):
            top.addWidget(widget)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 3)
        layout.setSpacing(0)
        layout.addLayout(top)
        layout.addWidget(self.trouble)
        layout.addWidget(self.area, 1)

    @property
    def is_drawn(self) -> bool:
        return self._job is None and not self._resized.isActive() and not self.canvas.image.isNull()

    def show_sheet(self, sheet: KeptSheet, marks: list[PageMark]) -> None:
        """Another PDF opens at its first doubt, or else at its first row."""
        is_other = self._sheet is None or self._sheet.sha256 != sheet.sha256
        self._sheet, self._marks = sheet, marks
        self.name.show_text(sheet.file)
        if is_other:
            rows = sorted((mark for mark in marks if mark.row is not None), key=lambda mark: not mark.doubted)
            self.page, self.canvas.chosen = 0, None
            self.go_to(*((rows[0].page, rows[0].box) if rows else (1,)))
        self._show_marks()

    def go_to(self, page: int, box: Box | None = None) -> None:
        assert self._sheet
        page, self._wanted = max(1, min(page, self._sheet.pages)), box
        if page != self.page:
            self.page = page
            self.number.setText(_("Page {page} of {count}").format(page=page, count=self._sheet.pages))
            self.canvas.show_picture(None)  # The last page must never stand beside these rows.
            self.area.verticalScrollBar().setValue(0)
            self._show_marks()
            self._redraw()
        elif self._job is None and box:
            self.area.ensureVisible(*self.canvas.area_of(box).center().toPoint().toTuple(), 0, 3 * _GUTTER)

    def choose(self, row: int) -> None:
        assert self._sheet
        self.canvas.chosen = row
        self.canvas.update()
        if row < len(self._sheet.rows):
            self.go_to(self._sheet.rows[row].page, self._sheet.rows[row].box)

    def _show_marks(self) -> None:
        self.canvas.marks = [mark for mark in self._marks if mark.page == self.page]
        self.canvas.update()

    def _zoom_by(self, factor: float) -> None:
        self.zoom = min(_MOST_ZOOM, max(_LEAST_ZOOM, self.zoom * factor))
        self._redraw()

    def _rows_span(self) -> tuple[float, float]:
        """The left edge and the width of the page's rows, in points."""
        boxes = [mark.box for mark in self.canvas.marks if mark.row is not None]
        left = min((box.left for box in boxes), default=0.0)
        return left, max((box.right for box in boxes), default=0.0) - left

    def _redraw(self) -> None:
        if self._sheet is None:
            return
        if self._job:
            self._job.cancel()
        factor, room = self.zoom * self.devicePixelRatioF(), self.area.viewport().width() - _GUTTER - _BADGE
        pdf = Pdf(self._sheet.file, self._sheet.pdf)
        work = partial(_draw, pdf, self.page, self._rows_span(), max(room, _GUTTER) * factor, _LEGIBLE * factor)
        self._job = _DRAWER.submit(contextvars.copy_context().run, work)
        self._poll.start()

    def _take_picture(self) -> None:
        if self._job is None or not self._job.done():
            return
        job, self._job = self._job, None
        self._poll.stop()
        try:
            self.canvas.show_picture(job.result())
        except FileError as problem:
            self.trouble.setText(str(problem))
            self.trouble.show()
            return
        self.trouble.hide()
        self._scroll_to_rows()

    def showEvent(self, event: QShowEvent) -> None:
        if self._is_scroll_due:
            self._scroll_to_rows()

    def _scroll_to_rows(self) -> None:
        self._is_scroll_due = not self.isVisible()  # A hidden area has no range to scroll in yet.
        self.area.horizontalScrollBar().setValue(round(self._rows_span()[0] * self.canvas.scale))
        if self._wanted:
            top = self.canvas.area_of(self._wanted).top() - self.area.viewport().height() / 3
            self.area.verticalScrollBar().setValue(round(top))

    def resizeEvent(self, event: QResizeEvent) -> None:
        if event.size().width() != event.oldSize().width():
            self._resized.start()
