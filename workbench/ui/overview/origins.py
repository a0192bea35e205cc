"""Where a year's releases come from, as bars whose figures open their explanations."""

from collections.abc import Sequence

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPainter
from PySide6.QtWidgets import QSizePolicy, QStyledItemDelegate, QStyleOptionViewItem

from workbench.engine.projects.overview import Contributor
from workbench.engine.worksheets.summary import KeyRow, KeyTable
from workbench.i18n import _
from workbench.ui.results.key_table import KeyTableView
from workbench.ui.widgets import theme
from workbench.ui.widgets.cards import Card
from workbench.ui.widgets.table_view import Index
from workbench.ui.widgets.text import RichLabel, coloured, escape

_BAR_COLUMN, _BAR_HEIGHT, _LABEL_SHARE, _LEAST_BARS = 1, 12, 0.38, 3


class _Bar(QStyledItemDelegate):
    origins: Sequence[Contributor] = ()

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        origin, box = self.origins[index.row()], QRectF(option.rect)
        left, top = box.left(), box.center().y() - _BAR_HEIGHT / 2
        for share, role in ((origin.released_share, "accent"), (origin.transferred_share, "second")):
            width = max(1.0, share * box.width()) if share > 0 else 0
            painter.fillRect(QRectF(left, top, width, _BAR_HEIGHT), QColor(theme.colour(role)))
            left += width


class _Bars(KeyTableView):
    rows_in_view, wraps, is_ruled = 0, False, False

    def sort_by(self, column: int) -> None:
        """The bars stay largest first."""

    def _fit_columns(self) -> None:
        figures = (self.rows.text(row, 2) for row in range(self.rows.rowCount()))
        figure = max(map(self.fontMetrics().horizontalAdvance, figures), default=0) + theme.PADDING
        label = int(self.viewport().width() * _LABEL_SHARE)
        for column, width in enumerate((label, self.viewport().width() - label - figure, figure)):
            self.setColumnWidth(column, width)


class OriginsCard(Card):
    def __init__(self) -> None:
        super().__init__(_("Where it comes from"), _("kg a year"))
        self._legend, self.bars = RichLabel(), _Bars(_("Where it comes from"))
        self._bar = _Bar(self.bars)
        self.bars.setItemDelegateForColumn(_BAR_COLUMN, self._bar)
        self.bars.horizontalHeader().hide()
        self.bars.horizontalHeader().setMinimumSectionSize(0)
        self.bars.setMinimumHeight(_LEAST_BARS * self.bars.verticalHeader().defaultSectionSize())
        self.bars.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Ignored)
        self.body.addWidget(self._legend)
        self.body.addWidget(self.bars, 1)

    def show_origins(self, origins: Sequence[Contributor]) -> None:
        self._bar.origins = origins
        rows = [KeyRow(origin.label, ("", origin.total)) for origin in origins]
        self.bars.show_table(KeyTable("", (_("Emission source"), "", _("Total")), rows))
        keys = (("accent", _("Released")), ("second", _("Transferred")))
        legend = "&nbsp;&nbsp; ".join(
            f"{coloured('■', role)} {coloured(escape(label), 'note')}" for role, label in keys
        )
        self._legend.show_markup(legend if any(origin.transferred_share > 0 for origin in origins) else "")
