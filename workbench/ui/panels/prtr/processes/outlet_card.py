"""One outlet of a process: where it goes, how it is estimated, and the figures to type for it."""

from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QFrame, QGridLayout, QHBoxLayout, QLabel, QMenu, QVBoxLayout

from workbench.engine.methods.prtr.by_process import editing
from workbench.engine.methods.prtr.by_process.grouping import Outlet, Setting, settings_of
from workbench.engine.methods.prtr.listing import ListedWaste
from workbench.engine.methods.prtr.stream_fields import DESTINATIONS
from workbench.engine.studies.study import Study
from workbench.i18n import _, ngettext
from workbench.ui.inputs.editors import Editor, editor_for
from workbench.ui.state.context import Context
from workbench.ui.widgets import theme
from workbench.ui.widgets.cards import ICON_SIZE, button, menu_button
from workbench.ui.widgets.icons import icon
from workbench.ui.widgets.text import RichLabel, coloured, embolden, escape, link, plain_label, tooltip

_ICONS = {
    "air": "cloud",
    "water": "waves-horizontal",
    "land": "mountain",
    "waste": "truck",
    "wastewater": "droplets",
    "onsite": "factory",
    "product": "package",
    "destroyed": "flame",
}
_MOST_SETTINGS, _LONGEST_TEXT = 6, 40


def _short(text: str) -> str:
    return text[:_LONGEST_TEXT] + "…" * (len(text) > _LONGEST_TEXT)


def _line(text: str) -> QLabel:
    label = plain_label(_short(text))
    label.setWordWrap(False)
    label.setToolTip(tooltip(text))
    return label


class OutletCard(QFrame):
    typed = Signal(object, str, bool)
    """A setting, its text, and whether that comes from a keystroke."""
    change_wanted = Signal()

    def __init__(self, context: Context, outlet: Outlet) -> None:
        super().__init__()
        theme.dress(self, "card")
        self._context, self.outlet = context, outlet
        self._waste: ListedWaste | None = None
        picture, title = QLabel(), _line(outlet.title)
        picture.setPixmap(icon(_ICONS.get(outlet.to, "circle"), "muted").pixmap(ICON_SIZE, self.devicePixelRatioF()))
        embolden(title)
        self.menu = self._menu()
        top = QHBoxLayout()
        top.setSpacing(6)
        top.addWidget(picture)
        top.addWidget(title, 1)
        top.addWidget(menu_button("ellipsis", _("Change the outlet “{name}”").format(name=outlet.title), self.menu))
        self.caption = RichLabel()
        self.caption.setWordWrap(False)
        self.caption.linkActivated.connect(self._explain_weight)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(10, 2, 6, 6)
        layout.setSpacing(2)
        layout.addLayout(top)
        layout.addWidget(self.caption)
        self.editors: dict[Setting, Editor] = {}
        layout.addLayout(self._settings(context.document.study))
        self.show_waste(None)

    def _settings(self, study: Study) -> QGridLayout:
        grid = QGridLayout()
        grid.setVerticalSpacing(2)
        grid.setHorizontalSpacing(8)
        grid.setColumnStretch(2, 1)
        settings = list(settings_of(study, self.outlet))
        for line, setting in enumerate(settings[:_MOST_SETTINGS]):
            editor = self.editors[setting] = editor_for(setting.field)
            editor.show_text(setting.text(study))
            editor.fit_content()
            editor.first.setAccessibleName(f"{self.outlet.title}, {setting.label}")
            editor.edited.connect(partial(self.typed.emit, setting))
            grid.addWidget(_line(setting.label), line, 0)
            grid.addWidget(editor, line, 1)
        if len(settings) > _MOST_SETTINGS:
            grid.addWidget(button(_("Show its streams"), self._show_streams, "link"), _MOST_SETTINGS, 0, 1, 2)
        return grid

    def _menu(self) -> QMenu:
        menu = QMenu(self)
        self.change = menu.addAction(_("Change…"), lambda: self.change_wanted.emit())
        self.destinations = menu.addMenu(_("Goes to"))
        for to, label in DESTINATIONS.items():
            action = self.destinations.addAction(_(label), partial(self._redirect, to))
            action.setCheckable(True)
            action.setChecked(to == self.outlet.to)
        self.show_streams = menu.addAction(_("Show its streams"), self._show_streams)
        menu.addSeparator()
        self.remove = menu.addAction(_("Remove the outlet"), self._remove)
        return menu

    def _redirect(self, to: str) -> None:
        document = self._context.document
        text = _("Change {field}").format(field=_("Goes to"))
        document.change_study(text, editing.redirected(document.study, self.outlet, to))

    def _remove(self) -> None:
        document = self._context.document
        document.change_study(_("Remove the outlet"), editing.without_streams(document.study, self.outlet.places))

    def _show_streams(self) -> None:
        self._context.field_wanted.emit(f"streams[{self.outlet.places[0] + 1}].by")

    def show_waste(self, waste: ListedWaste | None) -> None:
        self._waste = waste
        parts = [coloured(escape(_short(self.outlet.technique)), "note")]
        if waste and waste.total is not None and not any(setting.table == "manifests" for setting in self.editors):
            total = ngettext("{amount} in {n} manifest", "{amount} in {n} manifests", waste.loads)
            parts.insert(0, link("weight", escape(total.format(amount=waste.total.text(), n=waste.loads))))
        self.caption.show_markup(" · ".join(parts))

    def _explain_weight(self) -> None:
        if self._waste:
            self._context.explain.emit(self._waste.total, True)
