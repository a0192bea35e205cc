"""A study as the start of next year's. Last year's amounts stay marked until they are changed or confirmed."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import replace

from workbench.engine.methods.registry import METHODS
from workbench.engine.quantities.dates import gregorian
from workbench.engine.studies.attachments import typed_only
from workbench.engine.studies.evidence import CARRIED, CONFIRMED
from workbench.engine.studies.fields import Field, QuantityField
from workbench.engine.studies.study import Study, Typed
from workbench.engine.worksheets.method import NextYear
from workbench.i18n import _


def _is_marked(field: Field, rules: NextYear) -> bool:
    if isinstance(field, QuantityField) and not field.descriptive and (field.yearly or rules.marks_every_quantity):
        return True
    return field.name in rules.marks


def _marked(cells: Mapping[str, str], fields: Iterable[Field], rules: NextYear) -> dict[str, str]:
    kept = typed_only(cells)
    return kept | {
        CARRIED + each.name: kept[each.name] for each in fields if kept.get(each.name) and _is_marked(each, rules)
    }


def _title(title: str) -> str:
    following = re.sub(r"\b\d{4}\b", lambda year: str(int(year[0]) + 1) if gregorian(int(year[0])) else year[0], title)
    return following if following != title else _("{title}, next year").format(title=title)


def next_year(study: Study) -> Study:
    method, old = METHODS[study.method].load(), study.on_its_own()
    fields, rules = method.fields, method.next_year
    taken = [name for name in old.inputs if name not in rules.leaves]
    singles = {name: old.text(name) for name in taken if old.text(name)}
    inputs: dict[str, Typed] = {**_marked(singles, fields.values(), rules)}
    for name in filter(old.rows, taken):
        inputs[name] = [_marked(row, getattr(fields.get(name), "columns", ()), rules) for row in old.rows(name)]
    new = Study(study.method, _title(study.title), inputs).with_input("compare", [{"study": study.title}])
    return rules.advance(study, new) if rules.advance else new


def confirmed(cells: Mapping[str, str], names: Iterable[str] | None = None) -> dict[str, str]:
    """The cells with the marks of these names, or of all, turned into confirmations."""
    keys = {CARRIED + name for name in (cells if names is None else names)}
    return {CONFIRMED + key.removeprefix(CARRIED) if key in keys else key: text for key, text in cells.items()}


def all_confirmed(study: Study) -> Study:
    singles = confirmed({name: text for name, text in study.inputs.items() if isinstance(text, str)})
    return replace(
        study,
        inputs={
            **singles,
            **{name: list(map(confirmed, study.rows(name))) for name in study.inputs if study.rows(name)},
        },
    )
