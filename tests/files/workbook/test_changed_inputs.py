"""A verifier changes the workbook. Its figures follow as the engine's do, or it says that they do not."""

from functools import cache

import pytest

from tests.files.studies import BOILER, EPRI, ONE_OF_EACH, OTHERS, SHORTENED
from tests.files.workbook.exported import export, input_cell, numbers, rescaled, same, scaled, shown_entries, status
from tests.quick_run import exhaustive_unless
from tests.spreadsheet import cached, editable, named, saved_again
from workbench.engine.formulas import notation
from workbench.engine.formulas.entries import Column, Entry, Origin
from workbench.engine.projects.calculation import calculate
from workbench.files.workbook.layout import ALARM, result_name

WORKSHEETS = {name: calculate(study) for name, study in SHORTENED.items() if study.on_its_own() == study}
"""Intervals and comparisons are values, which any change puts out of date: see UNFOLLOWED_EDITS."""
CONGENERS = OTHERS["stack-test/congeners"]


def behind_computed_steps(worksheet):
    waiting = [entry for entry in worksheet.reachable.values() if entry.origin is Origin.COMPUTED]
    found = set()
    for entry in waiting:
        if entry.key not in found:
            found.add(entry.key)
            waiting += entry.basis
            if entry.formula is not None:
                waiting += notation.operands(entry.formula, unused_branches=True)
            if isinstance(entry, Column):
                waiting += [cell for row in range(len(entry)) if isinstance(cell := entry.cell(row), Entry)]
    return found


def followed(worksheet):
    """The numbers whose change the formulas must follow."""
    hidden = behind_computed_steps(worksheet)
    return [
        place
        for place, inputs in numbers(worksheet).items()
        if (inputs.field(place[2]), True) in worksheet.reachable
        and inputs.entries[place[2]].key not in hidden
        and place[2] not in inputs.consulted
    ]


def valid_factors(worksheet):
    """Each number gets its own, so that two changes cannot cancel. Parts of a whole, for one, cannot all shrink."""
    factors = {place: 0.99 - 0.05 / n for n, place in enumerate(followed(worksheet), 1)}
    if not rescaled(worksheet, factors).errors:
        return factors
    kept = {}
    for place, factor in factors.items():
        if not rescaled(worksheet, kept | {place: factor}).errors:
            kept[place] = factor
    return kept


TOGETHER = {name: valid_factors(worksheet) for name, worksheet in WORKSHEETS.items()}
ALONE = {
    f"{name}:{inputs.field(place[2])}": (name, {place: 0.9})
    for name, worksheet in WORKSHEETS.items()
    for tried in [numbers(worksheet) if name in ONE_OF_EACH else followed(worksheet)]
    for place, inputs in numbers(worksheet).items()
    if place in tried and place not in TOGETHER[name] and place[1] <= 1
}
FOLLOWED_EDITS = {
    "reading": (EPRI, "coarse_k", 0.9, "0.9 cm3/m2"),
    "choice": (CONGENERS, "non_detects", "zero", "zero"),
    "default": (CONGENERS, "pressure", 95, "95 kPa"),
}
UNFOLLOWED_EDITS = {
    "blank": (EPRI, lambda book: named(book, "input.particulate"), None),
    "text for a number": (EPRI, lambda book: named(book, "input.no2"), "n/a"),
    "impossible": (EPRI, lambda book: named(book, "input.moisture"), 120),
    "unit": (EPRI, lambda book: named(book, "input.stack_diameter").offset(column=1), "ft"),
    "rising curve": (EPRI, lambda book: input_cell(book, "stages", 3, "below"), 90),
    "regime": (EPRI, lambda book: named(book, "input.temperature"), 140),
    "overwritten result": (EPRI, lambda book: named(book, "result.opacity"), 5),
    "overwritten lesser result": (EPRI, lambda book: named(book, "result.fine.mmd"), 5),
    "interval": (OTHERS["opacity/sampled"], lambda book: named(book, "input.no2"), 80),
    "comparison": (SHORTENED["opacity/9-taichung-before-and-after"], lambda book: named(book, "input.nox"), 150),
    "mie": (EPRI, lambda book: named(book, "input.coarse_mmd"), 7),
    "fuel": (BOILER, lambda book: input_cell(book, "boilers", 1, "fuel"), "lignite"),
    "column's unit": (BOILER, lambda book: input_cell(book, "boilers", 0, "fuel_use"), "t/h"),
    "new row": (BOILER, lambda book: input_cell(book, "boilers", 2, "fuel_use"), 100),
    "non-detect": (CONGENERS, lambda book: input_cell(book, "congeners", 1, "concentration:sign"), "<"),
    "scheme": (CONGENERS, lambda book: named(book, "input.tef"), "WHO-2005"),
}
SCALINGS = {name: (name, factors) for name, factors in TOGETHER.items()} | ALONE


def edited(key, exported):
    """The changed workbook, and the engine's worksheet of the changed study if there is one."""
    if key in SCALINGS:
        name, factors = SCALINGS[key]
        return scaled(exported(name), WORKSHEETS[name], factors)
    study, where, value, *typed = (FOLLOWED_EDITS | UNFOLLOWED_EDITS)[key]
    book = editable(exported(next(name for name, each in SHORTENED.items() if each is study)))
    (named(book, f"input.{where}") if typed else where(book)).value = value
    return book, calculate(study.with_input(where, *typed)) if typed else None


@pytest.fixture(scope="module")
def changes(selected, tmp_path_factory):
    folder, engine = tmp_path_factory.mktemp("exported"), {}

    @cache
    def exported(name):
        return export([SHORTENED[name]], folder / f"{name.replace('/', ' ')}.xlsx")

    def books():  # One at a time, to keep memory small.
        for key in selected("changed"):
            book, engine[key] = edited(key, exported)
            yield key, book

    return saved_again(books(), tmp_path_factory.mktemp("recalculated")), engine


@pytest.fixture
def changed(request, changes):
    """The change's key, the recalculated workbook, and the engine's worksheet."""
    paths, engine = changes
    return request.param, cached(paths[request.param]), engine[request.param]


def assert_follows(book, worksheet):
    assert not status(book).startswith(ALARM)
    assert worksheet.results, worksheet.errors
    for key, entry in worksheet.results.items():
        value = named(book, result_name(key)).value
        assert same(value, entry.value), f"{key}: {value!r} in the workbook, {entry.value!r} in the engine"


@pytest.mark.parametrize("changed", exhaustive_unless(TOGETHER, lambda name: name == "opacity/1-epri"), indirect=True)
def test_results_follow_changed_numbers(changed):
    name, book, worksheet = changed
    before = WORKSHEETS[name]
    if name == "grid/5-india-2018":  # The change moves four units out of the sample, which formulas cannot follow.
        assert worksheet.results["bm.units"].value != before.results["bm.units"].value
        assert status(book).startswith(ALARM)
        return
    moved = {key for key, entry in worksheet.results.items() if not same(entry.value, before.results[key].value)}
    # PRTR's headline counts the substances to report, which a change of a few per cent leaves alone.
    # Zinc gives nothing at any temperature below 500 °C.
    if name != "prtr/4-2-1-3-zinc":
        assert moved if before.study.method == "prtr" else before.headline.name in moved
    assert_follows(book, worksheet)
    assert status(book).endswith("Inputs were changed")


@pytest.mark.exhaustive
@pytest.mark.parametrize("changed", ALONE, indirect=True)
def test_any_other_number_is_followed_or_raises_the_alarm(changed):
    _key, book, worksheet = changed
    if not status(book).startswith(ALARM):
        assert_follows(book, worksheet)


@pytest.mark.parametrize("changed", FOLLOWED_EDITS, indirect=True)
@pytest.mark.exhaustive
def test_results_follow_a_reading_a_choice_and_a_default(changed):
    key, book, worksheet = changed
    assert not same(worksheet.headline.value, calculate(FOLLOWED_EDITS[key][0]).headline.value)
    assert_follows(book, worksheet)


@pytest.mark.parametrize("changed", UNFOLLOWED_EDITS, indirect=True)
@pytest.mark.exhaustive
def test_a_change_that_formulas_cannot_follow_raises_the_alarm(changed):
    assert status(changed[1]).startswith(ALARM)


@pytest.mark.parametrize("changed", ["mie"], indirect=True)
def test_a_mie_value_is_marked_out_of_date_when_its_own_inputs_change(changed):
    book = changed[1]
    checks = {
        entry.name: [cell.value for cell in book[sheet][row] if cell.value][-1]
        for entry, sheet, row, *_rest in shown_entries(calculate(EPRI))
    }
    assert checks["coarse.k.mie"] == f"{ALARM} Out of date"
    assert checks["fine.k.mie"] == "Up to date"
