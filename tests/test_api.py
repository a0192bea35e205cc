import re
import shutil

import pytest

from workbench import api
from workbench.paths import MANUAL, RESOURCES

EPRI = RESOURCES / "examples" / "opacity" / "1-epri.toml"


def test_the_manuals_script_prints_what_the_manual_says(tmp_path, monkeypatch, capsys):
    script, printed = re.findall(r"```\w*\n(.*?)```", (MANUAL / "scripting.md").read_text(encoding="utf-8"), re.DOTALL)
    shutil.copy(EPRI, tmp_path)
    monkeypatch.chdir(tmp_path)
    exec(script, {})
    assert capsys.readouterr().out == printed


def test_a_study_is_never_changed():
    (study,) = api.load(EPRI)
    before = api.calculate(study).results
    study.inputs["stages"].clear()
    assert api.calculate(study.with_inputs({"no2": "0 ppmv"})).results["od.no2"].value == 0
    assert api.calculate(study).results == before
    assert api.calculate(api.Study(study.method, study.inputs)).results == before


def test_rows_take_the_place_of_a_log():
    """Ten minutes of the same flow hold twice the methane of five."""
    (study,) = api.load(RESOURCES / "examples" / "flare" / "3-open.toml")

    def emitted(minutes):
        row = {"flow": "100 Nm3/h", "ch4": "50 %", "flame": "1"}
        rows = [{"timestamp": f"2024-01-01 00:{minute:02}", **row} for minute in range(minutes)]
        return next(iter(api.calculate(study.with_inputs({"log": rows})).results.values())).value

    assert emitted(10) == pytest.approx(2 * emitted(5))


def test_bad_input_raises_with_its_place(tmp_path):
    (study,) = api.load(EPRI)
    with pytest.raises(api.StudyError, match=r"^stack_diameter: ") as raised:
        api.calculate(study.with_inputs({"stack_diameter": "3 kg"}))
    assert "error" in {each.level for each in raised.value.findings}
    with pytest.raises(TypeError, match="stack_diameter"):
        study.with_inputs({"stack_diameter": 3.6})
    with pytest.raises(api.FileError, match=r"none\.toml"):
        api.load(tmp_path / "none.toml")


def test_the_inventory_and_a_studys_results_come_as_frames():
    report, _boiler = api.load(RESOURCES / "examples/prtr/5-boiler-link.toml")
    calculation, frame = api.calculate(report), api.inventory([report])
    assert list(frame.columns) == ["year", "pollutant", "name", "medium", "value", "unit", "complete", "studies"]
    [dioxins] = frame[(frame.pollutant == "dioxins") & (frame.medium == "air")].itertuples()
    assert (dioxins.year, dioxins.value) == (report.year, calculation.results["substance.107.air"].value)
    results = calculation.to_frame().set_index("name")
    assert results.loc["substance.107.air", ["value", "unit"]].tolist() == [dioxins.value, "kg"]
    assert api.inventory([]).empty
