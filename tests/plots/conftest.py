import logging
import warnings

import pytest
from matplotlib.figure import Figure
from matplotlib.legend import Legend
from matplotlib.text import Text

from workbench import plots
from workbench.engine.projects.calculation import calculate
from workbench.engine.worksheets.worksheet import Plot
from workbench.files.projects.study_file import read_study
from workbench.paths import RESOURCES


class Drawn:
    """A plot, painted at the size that the window gives it."""

    def __init__(self, worksheet, name, dark=False, width=560, view=""):
        self.figure = Figure(figsize=(width / 100, 3), dpi=100)
        self.handle = plots.draw(self.figure, worksheet, name, view=view, dark=dark)
        self.figure.canvas.draw()
        (self.axes,) = self.figure.axes
        self.artists = {artist.get_gid(): artist for artist in self.axes.get_children() if artist.get_gid()}

    def x(self, gid):
        return self.artists[gid].get_xydata()[:, 0]

    def y(self, gid):
        return self.artists[gid].get_xydata()[:, 1]

    @property
    def legends(self):
        return self.figure.findobj(Legend)

    @property
    def pixels(self):
        return bytes(self.figure.canvas.buffer_rgba())

    @property
    def texts(self):
        return [text.get_text() for text in self.figure.findobj(Text)]

    @property
    def clipped(self):
        labels = [text for text in (*self.axes.texts, *self.figure.texts) if text.get_visible()] + self.legends
        for axis in (self.axes.xaxis, self.axes.yaxis):
            if axis.get_visible() and self.axes.axison:
                low, high = axis.get_view_interval()
                labels += [axis.label, *(t.label1 for t in axis.get_major_ticks() if low <= t.get_loc() <= high)]
        corners = {label: label.get_window_extent().corners() for label in labels}
        return [label for label in labels if not all(self.figure.bbox.contains(*at) for at in corners[label])]


@pytest.fixture
def drawn():
    return Drawn


@pytest.fixture
def plot_names():
    return lambda worksheet: [item.name for s in worksheet.sections for item in s.items if isinstance(item, Plot)]


@pytest.fixture
def example():
    """The worksheet of a shipped example, with some inputs changed. An empty text removes an input."""

    def worksheet(name, **changes):
        study = read_study(RESOURCES / "examples" / f"{name}.toml")
        for field, typed in changes.items():
            study = study.with_input(field, typed)
        return calculate(study)

    return worksheet


@pytest.fixture(autouse=True)
def no_warnings(caplog):
    """Matplotlib warns of a missing glyph, but logs a missing font."""
    with warnings.catch_warnings():
        warnings.simplefilter("error", UserWarning)
        warnings.simplefilter("error", RuntimeWarning)
        yield
    logged = [record.getMessage() for record in caplog.get_records("call") if record.levelno >= logging.WARNING]
    assert not logged
