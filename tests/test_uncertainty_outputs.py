"""Intervals and comparisons reach the command line and the workbook."""

import json
from dataclasses import replace

import pytest

from tests.engine.calculating import example
from workbench.cli import main
from workbench.engine.methods.registry import METHODS
from workbench.engine.projects.calculation import calculate
from workbench.engine.studies.study import Project
from workbench.files.opening import open_file
from workbench.files.projects.project_file import save_project
from workbench.files.reports import as_json

UNCERTAIN = {
    "opacity": ("opacity/1-epri", "particulate", ""),
    "boiler": ("boiler/example-1", "boilers", "fuel_use"),
    "stack-test": ("stack-test/plant-a", "runs", "flow"),
    "prtr": ("prtr/1-case-study", "materials", "purchased"),
    "tank": ("tank/1-rayong", "diameter", ""),
    "flare": ("flare/2-default", "flow_error", ""),
    "grid": ("grid/1-thailand-2016", "", ""),
}


def uncertain(method):
    name, field, column = UNCERTAIN[method]
    study = example(name)
    if column:
        return study.with_input(field, [{**row, column: f"{row[column]} ± 5 %"} for row in study.rows(field)])
    return study.with_input(field, f"{study.text(field)} ± 5 %" if study.text(field) else "5 %") if field else study


def run(capsys, *arguments):
    assert main(["run", "--json", *map(str, arguments)]) == 0
    return json.loads(capsys.readouterr().out)["studies"][0]


@pytest.mark.parametrize("method", METHODS)
def test_samples_give_low_and_high_and_survive_a_workbook(method, tmp_path, capsys):
    project, workbook = tmp_path / "a.ewb", tmp_path / "a.xlsx"
    save_project(Project((replace(uncertain(method), title="A"),)), project)
    plain = run(capsys, project)
    sampled = run(capsys, project, "--samples", 2000, "--seed", 3, "--xlsx", workbook)
    assert not any("low" in result for result in plain["results"].values())
    assert any(each["low"] < each["high"] for each in sampled["results"].values() if "low" in each)
    assert [each["value"] for each in sampled["results"].values()] == [
        each["value"] for each in plain["results"].values()
    ]
    again = as_json("", calculate(open_file(workbook).studies[0]))
    assert again["uncertainty"]["seed"] == 3
    for name, result in sampled["results"].items():
        assert again["results"][name] == pytest.approx(result)


@pytest.mark.parametrize("arguments", [["--samples", "0"], ["--samples", "many"], ["--samples", "500", "--seed", "-1"]])
def test_a_wrong_number_of_samples_is_a_wrong_call(arguments):
    with pytest.raises(SystemExit) as stopped:
        main(["run", "any.toml", *arguments])
    assert stopped.value.code == 2
