"""Reading a table so that every bad row is reported, not only the first."""

from collections.abc import Callable, Iterable
from typing import TypeVar

from workbench.engine.findings import Unavailable
from workbench.engine.worksheets.sheet import Sheet

Given = TypeVar("Given")
Read = TypeVar("Read")
_ROWS_A_TICK = 200


def read_all(sheet: Sheet, rows: Iterable[Given], read: Callable[[Given], Read]) -> list[Read]:
    found, failed = [], False
    for number, row in enumerate(rows):
        if number % _ROWS_A_TICK == 0:
            sheet.tick()
        try:
            found.append(read(row))
        except Unavailable:
            failed = True
    if failed:
        raise Unavailable
    return found
