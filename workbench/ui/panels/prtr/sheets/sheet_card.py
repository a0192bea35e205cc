"""What was read from one sheet: its material, its density and its rows."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtWidgets import QComboBox, QFrame, QGridLayout, QHBoxLayout, QLineEdit, QScrollArea, QVBoxLayout

from workbench.engine.methods.prtr.sheets import settling
from workbench.engine.methods.prtr.sheets.confirming import material_row
from workbench.engine.methods.prtr.sheets.preview import Preview
from workbench.engine.quantities.dates import shown_date
from workbench.engine.studies.kept_sheets import KeptRow, KeptSheet
from workbench.engine.studies.study import Study
from workbench.i18n import _
from workbench.ui.panels.prtr.sheets.rows import Line, RowEditor, RowView, figure, muted
from workbench.ui.widgets import theme
from workbench.ui.widgets.cards import button, icon_button
from workbench.ui.widgets.text import ElidedLabel, RichLabel, escape, link, plain_label


class Notice(QFrame):
    """Lines of text on a tint, and a button for what the user can do about them."""

    def __init__(self, look: theme.Look, text: str, action: str = "", act: Callable[[], object] = str) -> None:
        super().__init__()
        theme.dress(self, look)
        self.text, self.button = RichLabel(), button(action, act, "small")
        layout = QHBoxLayout(self)
        layout.setContentsMargins(8, 5, 8, 5)
        layout.addWidget(self.text, 1)
        layout.addWidget(self.button, alignment=Qt.AlignmentFlag.AlignTop)
        self.text.show_markup(escape(text))
        self.button.setVisible(bool(action))


class SheetCard(QFrame):
    edited = Signal(object)
    """The sheet as the user has changed it."""
    settled = Signal()
    """The user has finished with a row or a doubt, whose controls are gone."""
    row_chosen = Signal(int)
    density_wanted = Signal()
    explain = Signal(object)

    def __init__(self, page_on_show: Callable[[], int]) -> None:
        super().__init__()
        theme.dress(self, "card")
        self._page_on_show = page_on_show
        self._sheet = KeptSheet("", "")
        self._preview: Preview | None = None
        self._editing: int | None = None
        self.editor: RowEditor | None = None
        self.rows: dict[int, RowView] = {}
        self.notices: list[Notice] = []
        self.material = QComboBox(sizeAdjustPolicy=QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.material.setAccessibleName(_("Material"))
        self.material.activated.connect(self._choose_material)
        self.density = QLineEdit()
        self.density.setAccessibleName(_("Density, kg/L"))
        self.density.setFixedWidth(10 * self.fontMetrics().horizontalAdvance("0"))
        self.density.editingFinished.connect(self._take_density)
        self.find_density = icon_button("file-search", _("Show the density on its page"), self.density_wanted.emit)
        self.material_caption, self.about, self.used = ElidedLabel(), ElidedLabel(), RichLabel()
        self.used.setWordWrap(False)
        self.used.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.used.linkActivated.connect(lambda: self.explain.emit(self._preview and self._preview.used))
        self.add = button(_("Add a row"), lambda: self.edit(len(self._sheet.rows)), "small", "plus")
        self._area = QScrollArea(widgetResizable=True)
        self._lay_out()

    def _lay_out(self) -> None:
        self._area.setFrameShape(QFrame.Shape.NoFrame)
        self._area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        top = QGridLayout()
        top.setContentsMargins(6, 0, 6, 0)
        top.setVerticalSpacing(2)
        top.setHorizontalSpacing(8)
        top.setColumnStretch(0, 1)
        density, used = plain_label(_("Density, kg/L"), muted=True), plain_label(_("Used in the year"), muted=True)
        for caption in (density, used):
            caption.setWordWrap(False)
        top.addWidget(theme.dress(self.material_caption, "muted"), 0, 0)
        top.addWidget(density, 0, 1, 1, 2)
        top.addWidget(used, 0, 3, Qt.AlignmentFlag.AlignRight)
        for column, widget in enumerate((self.material, self.density, self.find_density, self.used)):
            top.addWidget(widget, 1, column)
        bottom = QHBoxLayout()
        bottom.setContentsMargins(6, 0, 6, 0)
        bottom.addWidget(self.add)
        self.about.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        bottom.addWidget(theme.dress(self.about, "muted"), 1)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(6, 8, 6, 6)
        layout.setSpacing(6)
        layout.addLayout(top)
        layout.addWidget(self._area, 1)
        layout.addLayout(bottom)

    def show_sheet(self, study: Study, sheet: KeptSheet, preview: Preview) -> None:
        if sheet is not self._sheet:
            self._editing = None if sheet.rows or sheet.is_confirmed else 0
        if sheet.sha256 != self._sheet.sha256:
            self._area.verticalScrollBar().setValue(0)
        self._sheet, self._preview = sheet, preview
        self._show_materials(study, preview.material)
        self.density.setText(sheet.density.removesuffix(" kg/L"))
        self.find_density.setVisible(bool(sheet.density_page))
        used = muted("–") if preview.used is None else link(0, escape(preview.used.text()), "text")
        self.used.show_markup(f"<b>{used}</b>")
        revised = _("revised {date}").format(date=shown_date(sheet.revised)) if sheet.revised else ""
        self.about.show_text(" · ".join(filter(None, (revised, sheet.supplier))))
        for control in (self.material, self.density, self.add):
            control.setEnabled(not sheet.is_confirmed)
        self._show_rows()

    def _show_materials(self, study: Study, chosen: str) -> None:
        is_suggested = bool(chosen) and not self._sheet.material
        self.material_caption.show_text(_("Material (suggested)") if is_suggested else _("Material"))
        self.material.clear()
        self.material.setPlaceholderText(_("Choose the material…"))
        for name in filter(None, (row.get("name", "").strip() for row in study.rows("materials"))):
            self.material.addItem(name, name)
        for name in dict.fromkeys(filter(None, (chosen, self._sheet.title))):
            if material_row(study, name) is None:
                self.material.addItem(_("New material: {name}").format(name=name), name)
        own = material_row(study, chosen)
        self.material.setCurrentIndex(self.material.findData(own["name"].strip() if own else chosen))

    def _show_rows(self) -> None:
        preview, sheet = self._preview, self._sheet
        assert preview
        body = theme.dress(QFrame(), "page")
        layout = QVBoxLayout(body)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        self.notices = [
            *(Notice("warning", text, _("I have checked it"), partial(self._settle, text)) for text in sheet.doubts),
            *(Notice("notice", "\n".join(lines)) for lines in (preview.changes, preview.remarks) if lines),
        ]
        for notice in self.notices:
            layout.addWidget(notice)
            layout.addSpacing(4)
        headings = "", _("Ingredient and CAS no."), _("Content, %"), _("On the PRTR list as"), _("kg a year")
        layout.addWidget(Line([muted(text) for text in headings]))
        self.editor, self.rows = None, {}
        for index in range(len(sheet.rows) + (self._editing == len(sheet.rows))):
            layout.addWidget(self._editor_of(index) if index == self._editing else self._view_of(index, preview))
        layout.addWidget(self._total(preview))
        halves = plain_label(_("A range counts as its middle, and “less than” as half."), muted=True)
        halves.setMargin(6)
        layout.addWidget(halves)
        layout.addStretch()
        place = self._area.verticalScrollBar().value()
        if old := self._area.takeWidget():
            old.deleteLater()  # One of its buttons may be what led here.
        self._area.setWidget(body)
        self._area.verticalScrollBar().setValue(place)

    def _total(self, preview: Preview) -> Line:
        amount = figure(0, preview.listed, is_unsure=not self._sheet.is_confirmed)
        texts = "", escape(_("Sum of contents")), escape(preview.percent), escape(_("Listed substances")), amount
        line = Line([f"<b>{text}</b>" for text in texts], [preview.listed], "pane")
        line.explain.connect(self.explain)
        return line

    def _view_of(self, index: int, preview: Preview) -> RowView:
        view = self.rows[index] = RowView(index + 1, preview.rows[index], may_edit=not self._sheet.is_confirmed)
        view.explain.connect(self.explain)
        view.chosen.connect(partial(self.row_chosen.emit, index))
        view.edit_wanted.connect(partial(self.edit, index))
        view.moved.connect(lambda step: self.focus_row(index + step))
        view.taken.connect(lambda offer: self._finish(offer.sheet))
        return view

    def _editor_of(self, index: int) -> RowEditor:
        sheet, more = self._sheet, {}
        if index < len(sheet.rows):
            leave = settling.leaving_out(sheet, index)
            more[leave.label] = partial(self._finish, leave.sheet)
            more[_("Remove the row")] = partial(self._finish, settling.with_row(sheet, index))
        self.editor = RowEditor(sheet.rows[index] if more else KeptRow(), more)
        self.editor.done.connect(self._enter_row)
        self.editor.left.connect(self.finish_typing)
        self.editor.cancelled.connect(partial(self._finish, sheet))
        return self.editor

    def focus_row(self, index: int) -> None:
        if widget := (self.editor if index == self._editing else self.rows.get(index)):
            widget.setFocus()
            QTimer.singleShot(0, widget, lambda: self._area.ensureWidgetVisible(widget, 0, widget.height()))

    def edit(self, index: int) -> None:
        self.finish_typing()
        if not self._sheet.is_confirmed:
            self._editing = index
            self._show_rows()
            self.row_chosen.emit(index)
            self.focus_row(index)

    def finish_typing(self) -> bool:
        """Puts what is being typed into the sheet. Whether there was anything."""
        if self._take_density():
            return True
        if self.editor is None or self._editing is None or (row := self.editor.typed) is None:
            return False
        index, self._editing, self.editor = self._editing, None, None
        row = row if index < len(self._sheet.rows) else replace(row, page=self._page_on_show())
        self.edited.emit(settling.with_row(self._sheet, index, row))
        return True

    def _enter_row(self) -> None:
        """A new row is followed by another, so that a scan is typed without the mouse."""
        count = len(self._sheet.rows)
        self.finish_typing()
        if len(self._sheet.rows) > count:
            self.edit(count + 1)
        else:
            self._finish(self._sheet)

    def _finish(self, sheet: KeptSheet) -> None:
        self._editing, self.editor = None, None
        if sheet is self._sheet:
            self._show_rows()
        else:
            self.edited.emit(sheet)
        self.settled.emit()

    def _settle(self, doubt: str) -> None:
        self._finish(replace(self._sheet, doubts=tuple(each for each in self._sheet.doubts if each != doubt)))

    def _choose_material(self) -> None:
        self.edited.emit(replace(self._sheet, material=self.material.currentData()))

    def _take_density(self) -> bool:
        if is_typed := self.density.isModified():
            self.density.setModified(False)
            self.edited.emit(settling.with_density(self._sheet, self.density.text()))
        return is_typed
