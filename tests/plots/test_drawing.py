"""What holds for every plot."""

import subprocess
import sys
from io import BytesIO
from xml.etree import ElementTree

import matplotlib
import pytest
from matplotlib.colors import to_hex
from matplotlib.image import imread
from matplotlib.legend import Legend

from tests.quick_run import one_for_each_branch
from workbench import plots
from workbench.colours import DARK, LIGHT
from workbench.paths import RESOURCES
from workbench.plots.style import number

EXAMPLES = sorted(f"{path.parent.name}/{path.stem}" for path in (RESOURCES / "examples").glob("*/*.toml"))
ONE_OF_EACH = ["opacity/1-epri", "boiler/example-2", "stack-test/plant-a", "prtr/1-case-study"]


@pytest.mark.parametrize("name", one_for_each_branch(EXAMPLES))
def test_every_plot_of_every_example_fits_a_narrow_pane(name, example, plot_names, drawn):
    worksheet = example(name)
    assert plot_names(worksheet)
    for plot in plot_names(worksheet):
        shown = drawn(worksheet, plot, width=400)
        assert not shown.clipped, plot
        assert not [text for text in shown.texts if "$" in text], plot
        assert (shown.handle is not None) == (plot == "cumulative")
        assert plots.title(worksheet.study.method, plot)


@pytest.mark.parametrize("name", ONE_OF_EACH)
def test_redrawing_in_the_dark_replaces_the_plot_and_changes_no_global_setting(name, example, plot_names, drawn):
    worksheet, settings = example(name), matplotlib.rcParams.copy()
    figure = drawn(worksheet, plot_names(worksheet)[0]).figure
    assert to_hex(figure.get_facecolor()) == LIGHT.page.lower()
    for plot in plot_names(worksheet):
        plots.draw(figure, worksheet, plot, dark=True)
        figure.canvas.draw()
        assert to_hex(figure.get_facecolor()) == DARK.page.lower()
        assert len(figure.axes) == 1
        assert len(figure.findobj(Legend)) <= (2 if plot.startswith("k-") else 1)
    assert matplotlib.rcParams.copy() == settings


def test_the_legend_wraps_when_the_figure_narrows(example, drawn):
    shown = drawn(example("opacity/1-epri"), "probability")
    one_row = shown.legends[0].get_window_extent().height
    shown.figure.set_size_inches(3.4, 3)
    shown.figure.canvas.draw()
    (legend,) = shown.legends
    assert legend.get_window_extent().height > one_row
    assert legend.get_window_extent().y0 > shown.axes.bbox.y1
    assert not shown.clipped


@pytest.mark.parametrize("resized", [False, True])
def test_the_first_paint_at_a_size_already_has_the_legend(resized, example, drawn):
    shown = drawn(example("opacity/1-epri"), "probability")
    if resized:
        shown.figure.set_size_inches(3.4, 3)
        shown.figure.canvas.draw()
    first = shown.pixels
    shown.figure.canvas.draw()
    assert shown.pixels == first
    shown.legends[0].set_visible(False)
    shown.figure.canvas.draw()
    assert shown.pixels != first


def test_a_png_is_as_wide_as_a_page_at_300_dpi_and_white(example):
    pixels = imread(BytesIO(plots.image(example("opacity/1-epri"), "cumulative", "png")))
    assert pixels.shape[:2] == (1110, 1890)
    assert pixels[0, 0].tolist() == [1, 1, 1, 1]
    assert pixels.min() < 0.2


def test_an_svg_has_its_title_and_data(example):
    svg = plots.image(example("opacity/1-epri"), "regime", "svg")
    assert {"HOT", "WARM", "COOL", "study"} <= {element.get("id") for element in ElementTree.fromstring(svg).iter()}
    assert b"Temperature regime" in svg


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (0, "0"),
        (-0.0, "0"),
        (0.25149, "0.251"),
        (-20, "−20"),
        (12345, "12,300"),
        (9.996e-8, "1×10⁻⁷"),
        (2.5e6, "2.5×10⁶"),
    ],
)
def test_numbers_are_written_in_unicode(value, text):
    assert number(value) == text


def test_neither_pyplot_nor_qt_is_imported():
    script = """
import sys
from workbench import plots
from workbench.engine.projects.calculation import calculate
from workbench.files.projects.study_file import read_study
from workbench.paths import RESOURCES
plots.image(calculate(read_study(RESOURCES / "examples/opacity/1-epri.toml")), "cumulative", "png")
plots.title("boiler", "emissions"), plots.title("stack-test", "runs")
print([name for name in sys.modules if "pyplot" in name or "PySide" in name or "PyQt" in name])
"""
    run = subprocess.run([sys.executable, "-c", script], capture_output=True, check=True, cwd=RESOURCES.parent)
    assert run.stdout.strip() == b"[]"
