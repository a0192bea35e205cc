"""How long work tells its caller where it is."""

from collections.abc import Callable

Progress = Callable[[int, int], None]
"""Told how many parts of how many are done. It may raise, to cancel."""


def no_progress(_done: int, _total: int) -> None:
    """For a caller that does not follow the work."""
