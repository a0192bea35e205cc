"""What an import would do to a table's rows."""

from workbench.engine.studies.fields import TableField
from workbench.engine.studies.merging import Fate, Merge
from workbench.i18n import N_, _
from workbench.ui.widgets.table_view import TableView, TextModel

_FATES = {
    Fate.CHANGED: N_("Changed"),
    Fate.ADDED: N_("Added"),
    Fate.REMOVED: N_("Removed"),
    Fate.UNCHANGED: N_("Unchanged"),
}
_TINTS = {Fate.CHANGED: "warning", Fate.ADDED: "link", Fate.REMOVED: "error"}


def tally(merge: Merge) -> str:
    words = _("Rows: {added} added, {changed} changed, {removed} removed, {unchanged} unchanged.")
    return words.format(**{fate.value: f"{merge.count(fate):,}" for fate in Fate})


class ChangesView(TableView):
    """A line for each changed cell, and one for each other row."""

    rows_in_view = 0

    def __init__(self, field: TableField) -> None:
        self.lines = TextModel()
        super().__init__(self.lines, _("Changes"))
        self._labels = {column.name: _(column.label) for column in field.columns}
        self.verticalHeader().hide()

    def show_merge(self, merge: Merge) -> None:
        lines: list[list[str]] = []
        tints = {}
        for change in sorted(merge.changes, key=lambda change: list(_FATES).index(change.fate)):
            if change.fate is Fate.CHANGED:
                cells = [[self._labels[name], old or _("blank"), new or _("blank")] for name, old, new in change.cells]
            else:
                old = "; ".join(cell.old for cell in change.cells if cell.old)
                new = "; ".join(cell.new for cell in change.cells if cell.new)
                cells = [["; ".join(self._labels[cell.column] for cell in change.cells), old, new]]
            for each in cells:
                tints[len(lines), 0] = _TINTS.get(change.fate, "")
                lines.append([_(_FATES[change.fate]), change.name, *each])
        headings = [_("What happens"), _("Row"), _("Column"), _("In the project"), _("In the file")]
        self.lines.show(headings, lines, tints)
        self.fit()
