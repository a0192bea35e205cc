"""Many studies of one method from one table, with a row for each."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace

from workbench.engine.methods.registry import METHODS
from workbench.engine.studies.attachments import ORIGIN
from workbench.engine.studies.fields import TableField, TextField
from workbench.engine.studies.study import Study, TypedRow
from workbench.engine.worksheets.conditions import applies
from workbench.i18n import N_, _

_TITLE = TextField(name="title", label=N_("Title"), required=True)


@dataclass(frozen=True)
class StudyTable:
    method: str
    label: str
    displaces: Mapping[str, tuple[str, ...]]
    """For an input, those of a template that would overrule it or that belong to the template's own value of it."""

    @property
    def field(self) -> TableField:
        """A title, and any of the method's single inputs."""
        singles = (each for each in METHODS[self.method].load().fields.values() if not isinstance(each, TableField))
        columns = (replace(each, required=False, default="", group="", when=None) for each in singles)
        return TableField(name="studies", label=self.label, columns=(_TITLE, *columns))

    def study(self, row: TypedRow, columns: Collection[str], template: Study | None = None) -> Study:
        """The template gives only what the table has no column for: a blank cell stays a blank."""
        own = {name: text for name, text in row.items() if name.removeprefix(ORIGIN) != _TITLE.name}
        tag = row.get(_TITLE.name, "").strip()  # As its source, it shows a tank that is added twice, or is lost.
        study = Study(self.method, tag or _(METHODS[self.method].title), own, source=tag)
        if template is None:
            return study
        method = METHODS[self.method].load()
        fields = method.fields
        changed = (name for name in self.displaces if own.get(name) and own[name] != template.text(name))
        left_out = {*columns, *(other for name in changed for other in self.displaces[name])}
        offered = {name: typed for name, typed in template.inputs.items() if name in fields and name not in left_out}
        whole = replace(study, inputs={**offered, **own})
        if not (taken := [name for name in offered if applies(method, fields[name], whole)]):
            return study
        inputs = {name: typed for name, typed in template.inputs.items() if name.removeprefix(ORIGIN) in taken}
        labels = ", ".join(_(fields[name].label) for name in taken)
        return replace(
            study,
            inputs={**inputs, **own},
            notes=_("Copied from “{title}”: {inputs}.").format(title=template.title, inputs=labels),
            library=template.library,
            attachments=tuple(each for each in template.attachments if each.input in taken),
        )


TANKS = StudyTable(
    "tank",
    N_("Tanks"),
    {
        "shell_paint": ("shell_absorptance",),
        "roof_paint": ("roof_absorptance",),
        "diameter": ("dome_radius",),
        "site": ("pressure", "weather"),
        "liquid": ("rvp", "mixture", "components"),
        "throughput": ("months",),
    },
)
