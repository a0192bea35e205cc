import csv
from dataclasses import replace

import pytest

from tests.engine.calculating import example, findings, only_error, value
from workbench.engine.projects.calculation import calculate, with_library_kept
from workbench.engine.reference.library import shipped
from workbench.engine.reference.sources import Publication
from workbench.i18n import language
from workbench.paths import RESOURCES

FACTORS = "boiler/factors"


def saved_with(**cells):
    """Example 1, which burns 91,250 t a year at the factor of row P22, as saved with another library."""
    rows = [{**row, **cells} if row["id"] == "P22" else row for row in shipped(FACTORS)]
    return replace(example("boiler/example-1"), library={FACTORS: rows})


def test_a_study_keeps_the_rows_that_it_read_and_no_others():
    study = with_library_kept(example("boiler/example-1"))
    assert set(study.library) == {FACTORS, "boiler/fuels", "boiler/devices", "answers"}
    assert [row["id"] for row in study.library[FACTORS]] == ["P22"]
    assert calculate(study).library.differences() == []


def test_a_newer_library_does_not_change_a_saved_figure_but_is_offered():
    worksheet = calculate(with_library_kept(saved_with(factor="2e-10")))
    assert value(worksheet, "emission") == pytest.approx(91250 * 2e-10)
    assert ("library-changed", "") in findings(worksheet, "note")
    (difference,) = worksheet.library.differences()
    assert (difference.row, difference.description) == ("P22", "factor: 2e-10 → 1.01e-10")


def test_a_column_added_since_saving_comes_from_the_shipped_table():
    rows = [{name: cell for name, cell in row.items() if name != "warning"} for row in shipped(FACTORS)]
    worksheet = calculate(replace(example("boiler/example-1"), library={FACTORS: rows}))
    assert value(worksheet, "emission") == pytest.approx(91250 * 1.01e-10)


@pytest.mark.parametrize("cells", [{"unit": "furlong"}, {"factor": "lost"}, {"size": "large"}])
def test_a_damaged_kept_row_is_an_error(cells):
    assert only_error(calculate(saved_with(**cells))).code == "library"


def test_every_reference_row_cites_a_listed_source():
    cited = set()
    for path in (RESOURCES / "data").glob("*/*.csv"):
        with path.open(encoding="utf-8", newline="") as file:
            cited |= {row["source"] for row in csv.DictReader(file)}
    assert "pcd-boiler" in cited
    assert [source for source in cited if not (Publication(source).reference or Publication(source).caveat)] == []


@pytest.mark.parametrize("code", ["th", "zh-TW"])
@pytest.mark.parametrize("source", ["workbench", "antoine-water", "model-written", "ideal-gas"])
def test_a_source_that_is_no_publication_is_described_in_the_readers_language(source, code):
    english = Publication(source).caveat
    with language(code):
        assert not Publication(source).reference and Publication(source).caveat not in ("", english)


def test_a_citation_names_its_place_once():
    assert str(Publication("tanks-4").cited("chemical table")) == "TANKS 4.09, chemical table"
