"""The flare wizard, from an empty study to its workbook, and its plots under the mouse."""

from datetime import datetime

import openpyxl
import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QImage, QWheelEvent
from PySide6.QtWidgets import QApplication

from tests.ui.driver import CONTROL, LEFT
from workbench import plots
from workbench.engine.quantities.clock import DAY, seconds
from workbench.ui.results.step_results import ResultTable

LIMITS = {
    "height": "12 m",
    "diameter": "1 m",
    "temperature_min": "800 degC",
    "temperature_max": "1200 degC",
    "flow_min": "100 Nm3/h",
    "flow_max": "600 Nm3/h",
}
COLD = "2024-02-01 13:05"
# 300 Nm³/h × 50 % × 0.716 kg/m³ (the tool's density of methane) ÷ 60, in tonnes. The density has three digits.
A_MINUTE, DIGITS = 300 * 0.5 * 0.716 / 60 / 1000, 1e-3


def write_day(path, day):
    times = [f"{day} {minute // 60:02}:{minute % 60:02}" for minute in range(1440)]
    rows = [f"{time},300,50,{700 if time == COLD else 900},1" for time in times]
    path.write_text("\n".join(["timestamp,flow (Nm3/h),ch4 (%),temperature (degC),flame", *rows]), encoding="utf-8")
    return path


def point(canvas, time, height):
    canvas.draw()
    x, y = canvas.figure.axes[0].transData.transform((seconds(datetime.fromisoformat(time)), height))
    return QPoint(round(x / canvas.device_pixel_ratio), canvas.height() - round(y / canvas.device_pixel_ratio))


def drag(user, canvas, start, end, button=LEFT):
    user.qtbot.mousePress(canvas, button, pos=start)
    user.qtbot.mouseMove(canvas, end)
    user.qtbot.mouseRelease(canvas, button, pos=end)


def page_id(user):
    return user.wizard.method.pages[user.window.document.state.page].id


def test_two_monthly_files_become_a_workbook(user, tmp_path):
    files = [write_day(tmp_path / "january.csv", "2024-01-31"), write_day(tmp_path / "february.csv", "2024-02-01")]
    user.start("flare")
    assert not user.input("height").isVisible()
    user.type("type", "enclosed")
    user.type("gwp", "28")
    assert user.worksheet and user.input("height").isVisible()
    for name, text in {"option": "A", **LIMITS}.items():
        user.type(name, text)
    user.next()
    for file in files:
        user.answers += [[file], lambda dialog: user.click(dialog.confirm)]
        user.click(user.input("log").add)
    assert user.input("log").files.count() == 2
    # Option A: 10 % of 2,879 minutes is unburnt, and all of the cold one.
    assert user.result("emissions") == pytest.approx(28 * A_MINUTE * (287.9 + 1), rel=DIGITS)

    user.go("efficiency")
    canvas = user.plots()[0].canvas
    user.qtbot.mouseClick(canvas, LEFT, pos=point(canvas, COLD, 0.3))
    assert user.study.text("minute") == COLD
    user.click_figure("minute.read.temperature")
    assert "february.csv, D787" in user.window.workspace.explanation.browser.toPlainText()  # 13 × 60 + 5, + 2

    readings, before = [each.readings for each in user.study.attachments], user.result("emissions")
    for file in files:
        file.unlink()
    user.go("flare")
    user.type("temperature_min", "650 degC")
    assert user.result("emissions") == pytest.approx(before * 288 / 288.9)
    assert all(each.readings is old for each, old in zip(user.study.attachments, readings, strict=True))

    user.go("result")
    book = openpyxl.load_workbook(user.export(tmp_path / "flare.xlsx"), data_only=True)
    ((sheet, cell),) = book.defined_names["result.emissions"].destinations
    assert book[sheet][cell].value == pytest.approx(user.result("emissions"))


def test_option_b1_opens_its_tests(user):
    user.open_example("flare/2-default")
    user.go("efficiency")
    assert user.input("tests") not in [tab.widget for tab in user.page.parts.tabs.shown]
    user.go("flare")
    user.type("option", "B.1")
    user.go("efficiency")
    assert user.input("tests") in [tab.widget for tab in user.page.parts.tabs.shown]


@pytest.fixture
def view(user):
    user.open_example("flare/1-measured")
    user.go("efficiency")
    return user.plots()[0]


def test_a_dragged_range_survives_an_error_and_is_what_is_copied(user, view):
    canvas = view.canvas
    drag(user, canvas, point(canvas, "2024-02-29 00:00", 1), point(canvas, "2024-02-29 12:00", 1))
    span, day = canvas.timeline.span, seconds(datetime(2024, 2, 29))
    assert span == pytest.approx((day, day + DAY / 2), abs=3 * DAY / canvas.figure.axes[0].bbox.width)
    assert not user.study.text("minute")
    for text in ("hot", "850 degC"):
        user.window.document.set_input("temperature_min", text, "")
        assert bool(user.worksheet.errors) == (text == "hot")
    (view,) = user.plots()
    assert view.canvas.timeline.span == span
    view.copy()
    copied = QApplication.clipboard().image()
    assert copied == QImage.fromData(plots.image(user.worksheet, "readings", "png", span=span))
    assert copied != QImage.fromData(plots.image(user.worksheet, "readings", "png"))


def test_buttons_keys_wheel_and_panning(user, view):
    canvas, timeline = view.canvas, view.canvas.timeline
    first = timeline.whole[0]
    user.click(view.moves["in"])
    assert timeline.span == (first + DAY, first + 2 * DAY)
    user.qtbot.keyClick(canvas, Qt.Key.Key_Left)
    assert timeline.span == (first + DAY / 2, first + 1.5 * DAY)
    drag(user, canvas, QPoint(100, 100), QPoint(5000, 100), Qt.MouseButton.RightButton)
    assert timeline.span == (first, first + DAY)
    user.qtbot.keyClick(canvas, Qt.Key.Key_Home)
    for held, length in ((Qt.KeyboardModifier.NoModifier, 3 * DAY), (CONTROL, 2 * DAY)):
        at, phase = QPointF(200, 100), Qt.ScrollPhase.NoScrollPhase
        canvas.wheelEvent(QWheelEvent(at, at, QPoint(), QPoint(0, 120), Qt.MouseButton.NoButton, held, phase, False))
        assert timeline.span[1] - timeline.span[0] == length


def test_the_calendar_opens_a_missing_minute_and_the_readings_move_to_it(user, view):
    for move in ("in", "earlier", "earlier"):
        user.click(view.moves[move])
    user.go("result")
    canvas = user.plots()[1].canvas
    # The example's logger was off from 09:20 to 09:39.
    user.qtbot.mouseClick(canvas, LEFT, pos=point(canvas, "2024-02-29 12:00", 9.5 * 60))
    assert "2024-02-29 09:20" <= user.study.text("minute") <= "2024-02-29 09:39"
    assert page_id(user) == "efficiency"
    assert "no row" in user.message("minute")
    timeline = user.plots()[0].canvas.timeline
    assert timeline.zoomed[0] < timeline.marked < timeline.zoomed[1]


def test_an_episode_opens_its_first_minute(user, view):
    user.go("result")
    tables = [each for each in user.page.results.views if isinstance(each, ResultTable)]
    table = next(each for each in tables if each.rows.table.name == "episodes")
    start = table.rows.text(1, 0)
    user.qtbot.mouseClick(table.grid.viewport(), LEFT, pos=table.grid.visualRect(table.rows.index(1, 0)).center())
    assert (user.study.text("minute"), page_id(user)) == (start, "efficiency")
    assert user.worksheet.entries["minute.efficiency"].value == 0
