"""Where an input came from, and why a warning was accepted. Both are kept among a study's inputs."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

from workbench.engine.findings import Finding, Level, place_in_table
from workbench.engine.studies.attachments import ORIGIN
from workbench.engine.studies.old_reasons import old_key_of, old_keys
from workbench.engine.studies.study import Study, TypedRow

NOTE = f"{ORIGIN}note:"
"""Before an input's name, or in a row before a column's, so that the note moves with its row."""
ACCEPTED = f"{ORIGIN}accepted:"
"""Before a warning's place and identity. That of a row is in the row, and holds its column as the place."""
CARRIED, CONFIRMED = f"{ORIGIN}carried:", f"{ORIGIN}confirmed:"
"""Before the name of a figure that was copied from last year. They hold its text as it then was."""


class Note(NamedTuple):
    field: str
    text: str


def note_on(study: Study, field: str) -> str:
    name, (number, column) = field.partition("[")[0], place_in_table(field)
    if not number:
        return study.text(NOTE + name)
    rows = study.rows(name)
    return rows[number - 1].get(NOTE + column, "") if number <= len(rows) else ""


def with_note(study: Study, field: str, text: str) -> Study:
    """An empty text removes the note."""
    name, (number, column) = field.partition("[")[0], place_in_table(field)
    if not number:
        return study.with_input(NOTE + name, text.strip())
    return _with_cell(study, name, number, NOTE + column, text)


def _with_cell(study: Study, name: str, number: int, key: str, text: str) -> Study:
    rows = [*study.rows(name), *({} for _row in range(number - len(study.rows(name))))]
    rows[number - 1] = _row_with(rows[number - 1], key, text)
    return replace(study, inputs={**study.inputs, name: rows})


def _row_with(row: TypedRow, key: str, text: str) -> TypedRow:
    return {each: cell for each, cell in {**row, key: text.strip()}.items() if cell}


def notes(study: Study) -> Iterator[Note]:
    for name, typed in study.inputs.items():
        if not isinstance(typed, str):
            for number, row in enumerate(typed, 1):
                for key in (key for key in row if key.startswith(NOTE)):
                    yield Note(f"{name}[{number}].{key.removeprefix(NOTE)}", row[key])
        elif name.startswith(NOTE):
            yield Note(name.removeprefix(NOTE), typed)


def reasons(study: Study) -> dict[str, Note]:
    """Every stored reason and its place, by a key that is unique in the study. Some may have lapsed."""
    found = {name: Note("", study.text(name)) for name in old_keys(study).values()}
    for name, typed in study.inputs.items():
        if not isinstance(typed, str):
            for number, row in enumerate(typed, 1):
                for key in (key for key in row if key.startswith(ACCEPTED)):
                    found[f"{name}[{number}]{key}"] = Note(f"{name}[{number}].{key.split(':')[1]}", row[key])
        elif name.startswith(ACCEPTED):
            found[name] = Note(name.split(":")[1], typed)
    return found


def _kept_at(study: Study, finding: Finding) -> tuple[int, str]:
    """The row that keeps a warning's reason, or 0 for the study itself, and its key there."""
    number, column = place_in_table(finding.field)
    if 0 < number <= len(study.rows(finding.input_name)):
        return number, f"{ACCEPTED}{column}:{finding.identity}"
    return 0, f"{ACCEPTED}{finding.field}:{finding.identity}"


def with_their_reasons(study: Study, findings: Iterable[Finding]) -> Iterator[Finding]:
    """The findings, each warning with the reason that the study holds for it."""
    old = old_keys(study)
    for finding in findings:
        reason = ""
        if finding.level is Level.WARNING:
            number, key = _kept_at(study, finding)
            reason = study.rows(finding.input_name)[number - 1].get(key, "") if number else study.text(key)
            reason = reason or study.text(old_key_of(study, finding, old))
        yield replace(finding, reason=reason) if reason else finding


def with_reason(study: Study, finding: Finding, reason: str) -> Study:
    """The study with one of its warnings accepted. An empty reason withdraws that."""
    return with_reasons(study, [finding], reason)


def with_reasons(study: Study, findings: Iterable[Finding], reason: str) -> Study:
    """The study with several of its warnings accepted for one reason. An empty reason withdraws that."""
    old, changed = old_keys(study), study
    tables: dict[str, list[TypedRow]] = {}
    for finding in findings:
        if old_key := old_key_of(study, finding, old):
            changed = changed.with_input(old_key, "")
        (number, key), name = _kept_at(study, finding), finding.input_name
        if not number:
            changed = changed.with_input(key, reason.strip())
            continue
        if name not in tables:
            tables[name] = list(study.rows(name))
        tables[name][number - 1] = _row_with(tables[name][number - 1], key, reason)
    return replace(changed, inputs={**changed.inputs, **tables})
