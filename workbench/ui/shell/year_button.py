"""The head of the navigator: the site and the year on show, with a menu of the project's years."""

from functools import partial

from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtGui import QColor, QFont, QFontMetrics, QPainter, QPaintEvent
from PySide6.QtWidgets import QMenu, QSizePolicy, QStyle, QStyleOptionToolButton, QToolButton

from workbench.engine.projects.years import years_of
from workbench.engine.quantities.dates import shown_year
from workbench.i18n import _
from workbench.ui.shell.navigator_rows import INSET
from workbench.ui.state.document import Document
from workbench.ui.widgets import theme
from workbench.ui.widgets.icons import icon
from workbench.ui.widgets.text import tooltip

_ICON, _PADDING = 16, 4


class YearButton(QToolButton):
    def __init__(self, document: Document) -> None:
        super().__init__(popupMode=QToolButton.ToolButtonPopupMode.InstantPopup)
        self._document = document
        self.site = self.caption = ""
        self._is_signed = False
        self.years = QMenu(self)
        self.years.aboutToShow.connect(self._list_years)
        self.setMenu(self.years)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

    def show_year(self, year: int | None) -> None:
        project = self._document.project
        self.site = project.site.strip() or project.client.strip() or _("Unnamed site")
        self.caption = _("Reporting year {year}").format(year=shown_year(year)) if year else _("No year")
        self._is_signed = year in project.signatures
        said = ", ".join(filter(None, (self.site, self.caption, _("Signed") if self._is_signed else "")))
        self.setAccessibleName(said)
        self.setToolTip(tooltip(said))
        self.update()

    def _list_years(self) -> None:
        document, on_show = self._document, self._document.year
        self.years.clear()
        for year in reversed(years_of(document.project)):
            action = self.years.addAction(shown_year(year), partial(document.go_to_overview, year))
            if year in document.project.signatures:
                action.setIcon(icon("lock"))
                action.setText(f"{shown_year(year)} · {_('Signed')}")
            if year == on_show:
                self.years.setDefaultAction(action)
        if self.years.isEmpty():
            self.years.addAction(_("No study has a year yet")).setEnabled(False)

    def sizeHint(self) -> QSize:
        return QSize(1, 2 * (self.fontMetrics().height() + _PADDING + 1))

    def paintEvent(self, event: QPaintEvent) -> None:
        option = QStyleOptionToolButton()
        self.initStyleOption(option)
        with QPainter(self) as painter:
            self.style().drawComplexControl(QStyle.ComplexControl.CC_ToolButton, option, painter, self)
            room = self.rect().adjusted(INSET, _PADDING, -2 * _PADDING, -_PADDING)
            for name in ("chevron-down", "lock") if self._is_signed else ("chevron-down",):
                icon(name, "muted").paint(painter, QRect(room.right() - _ICON, room.top(), _ICON, room.height()))
                room.adjust(0, 0, -_ICON - _PADDING, 0)
            room.setHeight(room.height() // 2)
            for text, scale, weight, role in (
                (self.site, theme.HEADING, QFont.Weight.DemiBold, "text"),
                (self.caption, theme.CAPTION, QFont.Weight.Normal, "muted"),
            ):
                font = self.font()
                font.setPointSizeF(font.pointSizeF() * scale)
                font.setWeight(weight)
                painter.setFont(font)
                painter.setPen(QColor(theme.colour(role)))
                shown = QFontMetrics(font).elidedText(text, Qt.TextElideMode.ElideRight, room.width())
                flags = Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextSingleLine | Qt.TextFlag.TextDontClip
                painter.drawText(room, flags, shown)
                room.translate(0, room.height())
