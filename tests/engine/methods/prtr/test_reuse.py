"""A calculation that reuses earlier work equals a fresh one, whatever the edit."""

import gc
import weakref
from dataclasses import replace

import pytest

from tests.engine.methods.prtr.editing import edits, mixed_site, whole
from workbench import collector
from workbench.engine.methods.prtr import row_work
from workbench.engine.methods.prtr.by_process.figures import SiteFigures
from workbench.engine.projects.calculation import Calculator, calculate, with_library_kept
from workbench.engine.studies import inputs
from workbench.engine.studies.evidence import NOTE
from workbench.files.projects.study_file import read_study
from workbench.i18n import _, language
from workbench.paths import RESOURCES


@pytest.fixture(autouse=True)
def short_blocks(monkeypatch):
    """So that a small site's tables have several blocks, as a large one's do."""
    monkeypatch.setattr(row_work, "_ROWS_A_BLOCK", 3)
    monkeypatch.setattr(inputs, "_ROWS_A_TICK", 2)


def made_up_plant():
    return read_study(RESOURCES / "examples" / "prtr" / "2-made-up-plant.toml")


def with_cell(study, table, row, **cells):
    rows = list(study.rows(table))
    rows[row] = {**rows[row], **cells}
    return study.with_input(table, rows)


def reused(calculator, study, progress=None):
    return calculator.calculate(study, progress, reusing=True)


def assert_as_fresh(calculator, study):
    again, fresh = whole(reused(calculator, study)), whole(calculate(study))
    for part in fresh:
        assert again[part] == fresh[part], part


def test_the_site_that_is_edited_has_results():
    assert not calculate(mixed_site()).errors


@pytest.mark.parametrize(
    ("start", "seed", "count"),
    [
        (mixed_site, 0, 15),
        *(pytest.param(mixed_site, seed, 80, marks=pytest.mark.exhaustive) for seed in range(1, 5)),
        pytest.param(made_up_plant, 1, 30, marks=pytest.mark.exhaustive),
    ],
)
def test_a_reused_calculation_equals_a_fresh_one(start, seed, count):
    calculator = Calculator()
    for study in edits(start(), seed, count):
        assert_as_fresh(calculator, study)


@pytest.mark.parametrize("ticks", range(0, 28, 3))
def test_a_cancelled_calculation_leaves_nothing_stale(ticks):
    calculator, left = Calculator(), iter(range(ticks))
    reused(calculator, study := mixed_site())

    def cancel(done, parts):
        if next(left, None) is None:
            raise InterruptedError

    edited = with_cell(with_cell(study, "materials", 0, purchased="7 t"), "streams", 7, amount="9000 t")
    with pytest.raises(InterruptedError):
        reused(calculator, edited, cancel)
    assert_as_fresh(calculator, study)
    assert_as_fresh(calculator, edited)


def test_a_change_of_language_or_of_kept_rows_is_followed():
    calculator = Calculator()
    reused(calculator, study := mixed_site())
    with language("th"):
        assert_as_fresh(calculator, study)
    assert_as_fresh(calculator, kept := with_library_kept(study))
    devices = [{**row, "removal": "99.9"} for row in kept.library["prtr/treatments"]]
    assert_as_fresh(calculator, replace(kept, library={**kept.library, "prtr/treatments": devices}))


@pytest.mark.parametrize(
    ("table", "cells"),
    [
        ("produced", {"amount": "3 t"}),
        ("own_substances", {"substance": "Methanol"}),
        ("packs", {NOTE + "size": "Weighed"}),
    ],
)
def test_an_edit_reaches_the_rows_of_other_tables(table, cells):
    styrene = {"process": "Mould", "substance": "Resin 9", "to": "air", "by": "remainder"}
    study = mixed_site().with_input("streams", [styrene]).with_input("uses", [])
    study = study.with_input("own_substances", [{"name": "Resin 9", "substance": "Styrene"}])
    study = study.with_input("produced", [{"substance": "Styrene", "amount": "2 t"}])
    calculator = Calculator()
    assert not reused(calculator, study).errors
    assert_as_fresh(calculator, with_cell(study, table, 0, **cells))


def test_rows_that_waited_for_a_faulty_material_are_refused_once_it_is_deleted():
    calculator = Calculator()
    reused(calculator, faulty := with_cell(mixed_site(), "materials", 0, purchased="much"))
    deleted = faulty.with_input("materials", faulty.rows("materials")[1:])
    assert_as_fresh(calculator, deleted)
    assert "unknown-material" in {error.code for error in reused(calculator, deleted).errors}


def test_the_processes_figures_that_are_taken_over_equal_fresh_ones():
    def totals(figures):
        return {
            key: (part.findings, part.total is not None and part.total.value) for key, part in figures.by_key.items()
        }

    calculator, figures = Calculator(), None
    for study in edits(mixed_site(), 2, 30):
        figures = SiteFigures(reused(calculator, study), figures)
        assert totals(figures) == totals(SiteFigures(calculate(study)))


def test_only_the_edited_material_is_worked_out_again():
    calculator = Calculator()
    before = reused(calculator, study := mixed_site())
    after = reused(calculator, with_cell(study, "materials", 0, purchased="7 t"))
    for name in ("materials[3].used", "contents[5].96.amount", "streams[10].96.estimate"):
        assert after.entries[name] is before.entries[name]
    assert (before.entries["materials[1].used"].value, after.entries["materials[1].used"].value) == (9000, 6000)


def test_a_calculator_s_rows_are_freed_with_it_and_need_no_collection():
    gc.collect()
    with collector.paused():
        calculator = Calculator()
        row = weakref.ref(reused(calculator, mixed_site()).inputs.tables["streams"][0])
        del calculator
        assert row() is None


def test_a_figure_is_found_again_in_the_one_that_uses_it_without_a_search_of_all():
    before = calculate(study := mixed_site())
    after = calculate(with_cell(study, "streams", 0, amount="120 kg"))
    amount = before.inputs.tables["streams"][0]["amount"]
    estimate = after.find_again(before.entries["streams[1].96.estimate"])
    assert after.find_again(amount, estimate).text() == "120 kg"
    assert "reachable" not in vars(after)


def test_a_long_table_is_put_together_later_in_the_language_of_its_calculation():
    with language("th"):
        worksheet, heading = calculate(mixed_site()), _("Material")
    assert "used.name" not in worksheet.steps
    assert worksheet.entries["used.name"].label == heading != "Material"
