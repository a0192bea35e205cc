"""A process is a view of its streams: it loses none of them, and counts none twice."""

import pytest

from tests.engine.methods.prtr.test_recipes import added, drafted, kg, stock
from workbench.engine.methods.prtr.by_process import editing
from workbench.engine.methods.prtr.by_process.figures import ALL, SiteFigures
from workbench.engine.methods.prtr.by_process.grouping import processes_of, settings_of
from workbench.engine.methods.prtr.by_process.remaining import still_to_estimate
from workbench.engine.methods.prtr.records import Balances
from workbench.engine.projects.calculation import calculate
from workbench.files.projects.study_file import read_study
from workbench.paths import RESOURCES


@pytest.mark.parametrize("path", sorted((RESOURCES / "examples" / "prtr").glob("*.toml")), ids=lambda path: path.stem)
def test_an_examples_processes_hold_each_stream_once_and_add_up_to_its_balance(path):
    study = read_study(path)
    processes, report = processes_of(study), calculate(study)
    assert sorted(place for each in processes for place in each.places) == list(range(len(study.rows("streams"))))
    figures = SiteFigures(report)
    reported = [each for each in report.recall(Balances).by_substance.values() if each.reportable.value]
    expected = pytest.approx(sum(each.released.value + each.transferred.value for each in reported))
    assert figures.by_key[ALL].total.value == expected
    assert sum(part.total.value for key, part in figures.by_key.items() if key != ALL) == expected
    for key in figures.by_key:
        assert not any("?" in line.cells for line in figures.table(key, with_unreported=True).lines)


def with_streams(study, *rows):
    return study.with_input("streams", [{"process": "P", **row} for row in rows])


def test_a_stream_of_the_whole_site_settles_a_material_only_if_it_takes_most_of_it():
    study, zinc = stock("25 t", Zinc="100 %"), {"substance": "Zinc", "to": "product"}
    assert list(still_to_estimate(calculate(with_streams(study, zinc | {"by": "share", "share": "10 %"})))) == ["M"]
    assert not still_to_estimate(calculate(with_streams(study, zinc | {"by": "remainder"})))


def test_a_process_with_an_error_has_no_total():
    rest = {"material": "M", "to": "air", "by": "remainder"}
    study = with_streams(stock("2 t", Toluene="100 %"), rest, rest | {"to": "waste", "by": "share"})
    figures = SiteFigures(calculate(study))
    assert figures.by_key["p"].total is figures.by_key[ALL].total is None
    assert list(figures.table("p").lines[1].cells[2:]) == ["?", "?"]


def test_a_second_process_must_say_its_share_of_a_material_which_goes_with_it():
    study = added(stock("10 t", Toluene="100 %"), "cleaning", "remainder", material="M", to="air")
    refused = drafted(study, "bonding", "remainder", material="M", to="product")
    assert [finding.field for finding in refused.findings] == ["use"]
    shared = added(study, "bonding", "remainder", material="M", to="product", use="70 %")
    shared = editing.renamed(shared, processes_of(shared)[1], "Gluing")
    assert kg(shared, "96.air", "96.product") == pytest.approx([3000, 7000])
    assert editing.without_streams(shared, processes_of(shared)[1].places) == study


def test_a_waste_that_was_analysed_for_one_process_is_not_analysed_again():
    study = stock("10 t", Zinc="100 %").with_input("manifests", [{"waste": "Sludge", "amount": "1 t"}])
    answers = {"material": "M", "manifest": "Sludge", "in_waste.104": "5 %"}
    made = drafted(added(study, "plating", "waste", **answers), "anodising", "waste", **answers)
    assert not made.streams
    assert [finding.code for finding in made.findings] == ["twice"]


def test_a_series_is_offered_once_and_warns_if_it_is_pasted_twice():
    samples = [{"series": "Boiler SO2", "concentration": "100 mg/Nm3@25C", "flow": "1000 Nm3@25C/h"}]
    answers = {"series": "Boiler SO2", "to": "air", "operating_time": "5000 h"}
    study = added(stock(Zinc="1 %").with_input("samples", samples), "combustion", "series", **answers)
    assert kg(study, "105.air", "105.handled") == pytest.approx([500, 500])
    assert not drafted(study, "other", "series", **answers).streams
    [row] = study.rows("streams")
    twice = calculate(study.with_input("streams", [row, {**row, "process": "Oven"}]))
    assert "streams[2].samples" in [finding.field for finding in twice.findings if finding.code == "counted-twice"]


def test_typing_over_an_imported_figure_drops_its_origin_and_keeps_its_note():
    row = {"material": "M", "to": "air", "by": "share", "share": "5 %", "@share": "a.csv, B2", "@note:share": "Trial"}
    study = with_streams(stock(Toluene="100 %"), row)
    [setting] = settings_of(study, processes_of(study)[0].outlets[0])
    [edited] = editing.with_setting(study, setting, "6 %").rows("streams")
    assert (edited["share"], edited["@note:share"], "@share" in edited) == ("6 %", "Trial", False)
