"""Margins that follow the figure's size.

Matplotlib's constrained layout measures every artist twice a draw, and can neither wrap a legend nor shorten a name.
"""

from __future__ import annotations

import unicodedata
from collections.abc import Callable, Iterable, Sequence
from typing import Any

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.layout_engine import LayoutEngine
from matplotlib.legend import Legend
from matplotlib.text import Text

from workbench.colours import Colours
from workbench.plots.style import font

# In points.
EDGE, GAP = 6.0, 5.0
_LINE, _BELOW_AXES, _RIGHT_OF_AXES, _TITLE = 12.0, 34.0, 12.0, 20.0
_NAMES_SHARE = 0.34
_LONGEST_NAME = 120


def legend(axes: Axes, keys: Sequence[tuple[Artist, str]], theme: Colours, **look: Any) -> Legend:
    """A legend of literal text.

    It belongs to the axes: a figure lists its own artists before it lays itself out, and would paint a legend late.
    """
    spacing = {"handlelength": 1.6, "handletextpad": 0.5, "columnspacing": 1.3, "labelspacing": 0.2}
    frame = {"frameon": False, "borderpad": 0, "borderaxespad": 0, "facecolor": theme.page, "edgecolor": theme.line}
    artists, labels = zip(*keys, strict=True)
    drawn = Legend(axes, artists, labels, prop=font(), labelcolor=theme.text, **{**spacing, **frame, **look})
    axes.add_artist(drawn).set_clip_on(False)
    for text in drawn.get_texts():
        text.set_parse_math(False)
    return drawn


class MarginEngine(LayoutEngine):
    """One axes under its legend, with a column of text on either side for a bar chart."""

    _adjust_compatible = False
    _colorbar_gridspec = False

    def __init__(self, figure: Figure, axes: Axes, theme: Colours, title: Text | None) -> None:
        super().__init__()
        self.keys: list[tuple[Artist, str]] = []
        self.names: list[tuple[Text, str]] = []
        self.values: list[Text] = []
        self.caption: tuple[Text, str] | None = None
        self.fitters: list[Callable[[], None]] = []
        """Called once the axes have their size, to place what depends on it."""
        self.controls: list[object] = []
        """What the user works the plot with, such as a timeline. It lasts as long as the drawing."""
        self.left: float | None = None
        """A fixed margin, for axes that must stay put while their labels change."""
        self.below, self.gap, self.names_share = _BELOW_AXES, GAP, _NAMES_SHARE
        self._figure, self._axes, self._theme, self._title = figure, axes, theme, title
        self._legend: Legend | None = None
        self._fitted: tuple[float, ...] = ()

    def refit(self) -> None:
        """Call the fitters again: at once if the axes have their size, and otherwise when they get it."""
        for fit in self.fitters if self._fitted else ():
            fit()

    def execute(self, fig: Figure) -> None:
        width, height = fig.get_size_inches() * 72
        if self._axes not in fig.axes or self._fitted == (width, height):
            return
        self._fitted = (width, height)
        top = EDGE
        if self._title:
            self._title.set_position((EDGE / width, 1 - EDGE / height))
            top += _TITLE
        if self.caption:
            self.caption[0].set_position((EDGE / width, 1 - top / height))
            self.shorten(*self.caption, width - 2 * EDGE)
            top += _LINE
        top += self._wrap_legend(width, 1 - top / height) + GAP
        if self.left is not None:
            left = self.left
        elif self.names:
            for text, name in self.names:
                self.shorten(text, name, self.names_share * width)
            left = EDGE + self._widest(text for text, _name in self.names) + self.gap
        else:
            left = EDGE + _LINE + GAP + self._widest(self._axes.get_yticklabels()) + GAP
        right = self._widest(self.values) + self.gap + EDGE if self.values else _RIGHT_OF_AXES
        inner_width, inner_height = max(width - left - right, 1), max(height - top - self.below, 1)
        self._axes.set_position((left / width, self.below / height, inner_width / width, inner_height / height))
        # Left to itself, an axis measures all its tick labels again to place its own label.
        self._axes.xaxis.set_label_coords(0.5, -(GAP + _LINE + 1) / inner_height)
        self._axes.yaxis.set_label_coords(-(left - EDGE - _LINE) / inner_width, 0.5)
        for fit in self.fitters:
            fit()

    def _size(self, artist: Artist) -> tuple[float, float]:
        box, scale = artist.get_window_extent(), 72 / self._figure.dpi
        return box.width * scale, box.height * scale

    def _widest(self, texts: Iterable[Text]) -> float:
        return max((self._size(text)[0] for text in texts), default=0)

    def _wrap_legend(self, width: float, top: float) -> float:
        """Put the legend on the fewest rows that fit, and give its height."""
        if not self.keys:
            return 0
        count = len(self.keys)
        corner = {"bbox_to_anchor": (1 - EDGE / width, top), "bbox_transform": self._figure.transFigure}
        for columns in sorted({-(-count // rows) for rows in range(1, count + 1)}, reverse=True):
            if self._legend:
                self._legend.remove()
            self._legend = legend(self._axes, self.keys, self._theme, loc="upper right", ncols=columns, **corner)
            legend_width, legend_height = self._size(self._legend)
            if legend_width <= width - 2 * EDGE:
                return legend_height
        assert self._legend
        # Even one column is too wide, and would push every key off the figure.
        texts = self._legend.get_texts()
        room = self._widest(texts) - (legend_width - (width - 2 * EDGE))
        for text, (_artist, label) in zip(texts, self.keys, strict=True):
            self.shorten(text, label, room)
        return self._size(self._legend)[1]

    def shorten(self, text: Text, name: str, room: float) -> None:
        """Drop the middle: a plant's boilers often differ only in the number that ends their names."""
        letters = _letters(name)
        kept = min(len(letters), _LONGEST_NAME)
        while True:
            tail = kept // 3
            parts = letters if kept == len(letters) else [*letters[: kept - tail], "…", *letters[len(letters) - tail :]]
            text.set_text("".join(parts))
            if (needed := self._size(text)[0]) <= room or kept <= 1:
                return
            kept = max(1, min(kept - 1, int(kept * room / needed)))


def _letters(name: str) -> list[str]:
    """The name on one line, each letter with its marks, so that a cut leaves no Thai vowel or tone adrift."""
    letters: list[str] = []
    for character in " ".join(name.split()):
        if letters and (unicodedata.category(character) == "Mn" or character == "\N{THAI CHARACTER SARA AM}"):
            letters[-1] += character
        else:
            letters.append(character)
    return letters
