"""How long work tells its caller where it is."""

from collections.abc import Callable

Progress = Callable[[int, int], None]
"""Told how many parts of how many are done. It may raise, to cancel."""
