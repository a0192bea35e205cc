"""The reasons that release 0.1.0 stored, each under its warning's English message of that time."""

import csv
import re
from collections.abc import Iterator, Mapping
from functools import cache
from itertools import product
from string import Formatter

from workbench.engine.findings import Finding, place_in_table
from workbench.engine.studies.attachments import ORIGIN
from workbench.engine.studies.imported import figures_in
from workbench.engine.studies.study import Study
from workbench.paths import RESOURCES
from workbench.words import Listed, Words, figures_of, filled_in_english, in_english

_PREFIX = f"{ORIGIN}acknowledged:"
_COUNT_OF_OTHERS = re.compile(r" [\d,]+ more are like this one\.$")
"""The twentieth warning of a kind ended so, and its reason was stored under the whole text."""


def old_keys(study: Study) -> dict[str, str]:
    """The name under which each such reason is among the inputs, by its message."""
    names = (name for name in study.inputs if name.startswith(_PREFIX))
    return {_COUNT_OF_OTHERS.sub("", name.removeprefix(_PREFIX)): name for name in names}


def old_key_of(study: Study, finding: Finding, keys: Mapping[str, str]) -> str:
    """Which of the study's `old_keys` is this warning's, if any is."""
    if not keys:
        return ""
    if not finding.said:  # An import's, which has its place in the file whatever field it is shown at.
        if finding.message in keys:
            return keys[finding.message]
        place = f"{finding.message.partition(': ')[0]}: "
        alike = (text for text in keys if text.startswith(place) and figures_in(text) == figures_in(finding.message))
        return keys.get(next(alike, ""), "")
    return next((keys[message] for message in _old_messages(study, finding) if message in keys), "")


@cache
def _released() -> dict[tuple[str, str], list[str]]:
    """That release's `wording`s of each code and `label`s of each input. They are facts about stored files."""
    texts: dict[tuple[str, str], list[str]] = {}
    with (RESOURCES / "warnings-0.1.0.csv").open(encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file):
            texts.setdefault((row["kind"], row["of"]), []).append(row["text"])
    return texts


def _old_messages(study: Study, finding: Finding) -> Iterator[str]:
    table, (number, column) = finding.input_name, place_in_table(finding.field)
    is_in_row = 0 < number <= len(study.rows(table))
    cells, name = (study.rows(table)[number - 1], column) if is_in_row else (study.inputs, table)
    labels = _released().get(("label", f"{table}.{column}" if is_in_row else table), [])
    origin = f" ({cells[ORIGIN + name]})" if ORIGIN + name in cells else ""
    yield finding.without_subject
    for body in _old_wordings(finding.code, finding.said):
        yield body
        for label in labels:
            yield f"{label}, row {number}: {body}{origin}" if is_in_row else f"{label}: {body}{origin}"


def _old_wordings(code: str, said: str) -> list[str]:
    if isinstance(said, Listed):
        return [said.separator.join(parts) for parts in product(*(_old_wordings(code, each) for each in said.parts))]
    templates = _released().get(("wording", code), [])
    if not isinstance(said, Words) or said.template in templates:
        return [str(in_english(said))]
    names = _placeholders(said.template), set(figures_of(said))  # A wording may leave a figure unsaid.
    alike = (each for each in templates if _placeholders(each) in names)
    return [str(in_english(said)), *(filled_in_english(each, said.figures) for each in alike)]


def _placeholders(template: str) -> set[str]:
    return {name for _text, name, _spec, _conversion in Formatter().parse(template) if name}
