"""Keeps Python's garbage collector from searching objects that stay. No other module switches it."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

_MANY_OBJECTS = 20_000
_VERY_MANY_OBJECTS = 200_000
_USUAL_THRESHOLDS = gc.get_threshold()
_is_frozen = False


@contextmanager
def paused() -> Iterator[None]:
    """Stops the collector during work that keeps nearly all that it allocates, such as a calculation."""
    if not gc.isenabled():
        yield
        return
    gc.disable()
    try:
        yield
    finally:
        made = gc.get_count()[0]
        if _is_frozen and made > _VERY_MANY_OBJECTS:
            gc.freeze()
        elif not _is_frozen and made > _MANY_OBJECTS:
            # This makes them old at once. Ageing by themselves, they would be searched three times.
            gc.freeze()
            gc.unfreeze()
        gc.enable()


def pause_until_frozen() -> None:
    """Stops the collector for the program's start, which leaves next to no garbage."""
    gc.disable()


def freeze() -> None:
    """Hides all that exists now from later collections, and lets those run."""
    global _is_frozen
    _is_frozen = True
    gc.freeze()
    gc.enable()


def freeze_large_project() -> None:
    """Freezes, and makes collections rare. Each would follow an edit's new lists to the thousands of rows in them."""
    freeze()
    gc.set_threshold(_VERY_MANY_OBJECTS)


def thaw() -> None:
    """Frees what was frozen and has been dropped since."""
    global _is_frozen
    _is_frozen = False
    gc.set_threshold(*_USUAL_THRESHOLDS)
    gc.unfreeze()
    gc.collect()
