"""Where an input came from, and why a warning was accepted. Both are kept among a study's inputs."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from workbench.engine.findings import place_in_table
from workbench.engine.studies.attachments import ORIGIN
from workbench.engine.studies.study import Study

NOTE = f"{ORIGIN}note:"
"""Before an input's name, or in a row before a column's, so that the note moves with its row."""
ACKNOWLEDGED = f"{ORIGIN}acknowledged:"
"""Before a warning's English message. When its figures change, it is another warning and needs another reason."""
CARRIED, CONFIRMED = f"{ORIGIN}carried:", f"{ORIGIN}confirmed:"
"""Before the name of a figure that was copied from last year. They hold its text as it then was."""
_COUNT_OF_OTHERS = re.compile(r" [\d,]+ more are like this one\.$")
"""Release 0.1.0 ended the twentieth warning of a kind so, and stored its reason under the whole text."""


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
    rows = [*study.rows(name), *({} for _row in range(number - len(study.rows(name))))]
    rows[number - 1] = {key: cell for key, cell in {**rows[number - 1], NOTE + column: text.strip()}.items() if cell}
    return replace(study, inputs={**study.inputs, name: rows})


def notes(study: Study) -> Iterator[Note]:
    for name, typed in study.inputs.items():
        if not isinstance(typed, str):
            for number, row in enumerate(typed, 1):
                for key in (key for key in row if key.startswith(NOTE)):
                    yield Note(f"{name}[{number}].{key.removeprefix(NOTE)}", row[key])
        elif name.startswith(NOTE):
            yield Note(name.removeprefix(NOTE), typed)


def reasons(study: Study) -> dict[str, str]:
    """The reason for each acknowledged warning, by its English message."""
    return {_message_of(name): study.text(name) for name in study.inputs if name.startswith(ACKNOWLEDGED)}


def _message_of(name: str) -> str:
    return _COUNT_OF_OTHERS.sub("", name.removeprefix(ACKNOWLEDGED))


def with_reason(study: Study, english_message: str, reason: str) -> Study:
    """An empty reason withdraws the acknowledgement."""
    for name in study.inputs:
        if name.startswith(ACKNOWLEDGED) and _message_of(name) == english_message:
            study = study.with_input(name, "")
    return study.with_input(ACKNOWLEDGED + english_message, reason.strip())
