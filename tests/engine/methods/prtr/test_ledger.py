"""Purchases and stock from a ledger and a stock sheet."""

from dataclasses import replace

import pytest

from tests.engine.methods.prtr.ledgers import HEAD, STOCK_HEAD, THINNER, doubts, plant, told, used, with_records
from workbench.engine.methods.prtr.ledger.decisions import as_ignored, as_materials, as_undecided, with_pack_size
from workbench.engine.methods.prtr.ledger.items import Decision, read_items
from workbench.engine.methods.prtr.ledger.words import guess, size_in_name
from workbench.engine.projects.calculation import calculate
from workbench.engine.projects.links import joined
from workbench.engine.projects.next_year import with_next_year
from workbench.engine.studies.lines import LineSum
from workbench.engine.studies.study import Project

KILOS = HEAD + "2025-01-05,G1,T1,Thinner,100,kg,900\n2025-02-05,G2,T1,Thinner,2,t,18000\n"
DRUMS = HEAD + "2025-01-05,G1,T1,Thinner,10,drum,900\n2025-02-05,G2,T1,Thinner,-1,drum,-90\n"
OTHERS = (
    "2025-03-01,G3,SP-1,Bolt M8,500,pcs,100\n2025-03-01,G3,SP-2,Gloves,20,pair,700\n"
    "2025-03-02,G4,A1,Acid 25kg/bag,400,bag,50\n"
)


def test_packs_returns_and_measures_are_summed():
    lines = [{"item": "T1", "quantity": text} for text in ("10 drum", "5 pails", "-1 drum", "100 L")]
    packs = [{"item": "T1", "pack": "drum", "size": "200 L"}, {"item": "t1", "pack": "pail", "size": "15 kg"}]
    study = plant(ledger=lines, packs=packs, materials=[THINNER | {"density": "0.8 kg/L"}])
    assert used(study) == pytest.approx((9 * 200 + 100) * 0.8 + 5 * 15)


def test_files_and_typed_lines_make_one_ledger():
    study = plant(KILOS, ledger=[{"name": "thinner", "quantity": "7 kg", "date": "05/03/2025"}])
    study = with_records(study, "品名,數量,單位\nThinner,30,公斤\n", name="more.csv")
    assert (used(study), doubts(study)) == (2137, [])


@pytest.mark.parametrize("size", ["180 kg", "180 กก./ถัง", "180kg/drum"])
def test_the_stock_sheet_gives_stock_and_pack_size(size):
    assert used(plant(DRUMS, STOCK_HEAD + f"T1,Thinner,ถัง,{size},4,6\n")) == (4 + 9 - 6) * 180


@pytest.mark.parametrize("pack", ["drum", "แกลลอน", "gr", "m"])
def test_a_pack_with_no_size_is_an_error_at_its_cell(pack):
    [error] = calculate(plant(DRUMS.replace("drum", pack))).errors
    assert (error.code, error.field) == ("pack-size", "ledger")
    assert "ledger.csv, E2" in error.message


def test_a_size_in_the_name_is_only_suggested():
    [error] = calculate(plant(DRUMS.replace("Thinner", "Thinner (200L/drum)"))).errors
    assert "200 L" in error.message


def test_two_sizes_of_one_pack_are_not_chosen_between():
    stock = STOCK_HEAD + "T1,Thinner,drum,180 kg,1,1\nT1,Thinner,drum,200 kg,1,1\n"
    assert "180 kg, 200 kg" in told(plant(DRUMS, stock), "pack-size")[0].message


def test_a_typed_size_wins_over_the_stock_sheet_with_a_warning():
    packs = [{"item": "T1", "pack": "drum", "size": "200 kg"}]
    study = plant(DRUMS, STOCK_HEAD + "T1,Thinner,drum,180 kg,0,0\n", packs=packs)
    assert (used(study), doubts(study)) == (1800, ["pack-size"])


@pytest.mark.parametrize(
    ("line", "cell"),
    [
        ("2025-03-01,G9,{},X,tbc,kg,1", "E4"),
        ("2025-03-01,G9,{},X,,kg,1", "E4"),
        ("2025-03-01,G9,{},X,5,,1", "E4"),
        ("2025-03-01,G9,{},X,5-10,kg,1", "E4"),
        ("2025-03-01,G9,{},X,#REF!,kg,1", "E4"),
        ("31/02/2025,G9,{},X,5,kg,1", "A4"),
    ],
)
def test_a_bad_line_stops_only_a_material(line, cell):
    [error] = calculate(plant(KILOS + line.format("T1"))).errors
    assert error.field == "ledger"
    assert f"ledger.csv, {cell}" in error.message
    study = plant(KILOS + line.format("SP-1"), ignored=[{"item": "SP-*"}])
    assert (used(study), doubts(study)) == (2100, [])


def test_a_bad_typed_line_stops_only_a_material():
    lines = [{"item": "T1", "quantity": "3 t"}, {"item": "X", "quantity": "many"}]
    assert used(plant(ledger=lines, ignored=[{"item": "X"}])) == 3000
    [error] = calculate(plant(ledger=[lines[0], lines[1] | {"item": "T1"}])).errors
    assert error.field == "ledger[2].quantity"


def test_a_misspelt_typed_column_is_an_error():
    assert "unknown-input" in doubts(plant(ledger=[{"item": "T1", "quantity": "3 t", "dat": "2024-01-01"}]))


def test_a_line_of_no_item_is_an_error():
    [error] = calculate(plant(KILOS + "2025-03-01,G9,#N/A,,5,kg,1")).errors
    assert "ledger.csv, C4" in error.message


def test_other_years_are_left_out_and_counted():
    study = plant(KILOS + "2024-12-31,G0,T1,Thinner,5,kg,1\n2026-01-01,G9,T1,Thinner,bad,kg,1\n")
    assert used(study) == 2100
    assert told(study, "other-year")[0].figures["count"] == "2"
    assert calculate(plant(KILOS, year="2024")).errors[0].code == "other-year"


def test_a_repeated_line_counts_with_a_warning():
    study = plant(KILOS + "2025-01-06,G1,T1,Thinner,100,kg,900\n2025-01-05,G7,T1,Thinner,100,kg,900\n")
    assert (used(study), doubts(study)) == (2300, ["repeated"])


def test_files_that_overlap_are_told():
    january = "Date,Item code,Qty (kg)\n2025-01-05,T1,100\n2025-01-05,T1,100\n"
    assert doubts(plant(january)) == []
    assert doubts(with_records(plant(january), january + "2025-02-05,T1,7\n", name="year.csv")) == ["repeated"]
    assert "duplicate" in doubts(with_records(plant(january), january, name="copy.csv"))


@pytest.mark.parametrize("column", ["opening", "purchased", "closing"])
def test_typed_as_well_is_an_error(column):
    study = plant(KILOS, STOCK_HEAD + "T1,Thinner,kg,,1,1\n", materials=[THINNER | {column: "1 kg"}])
    assert [error.field for error in calculate(study).errors] == [f"materials[1].{column}"]


def test_an_item_counts_once():
    assert doubts(plant(KILOS, materials=[THINNER, THINNER | {"name": "Again"}])) == ["duplicate"]
    two = KILOS + "2025-03-01,G9,T2,Thinner,5,kg,1"
    assert doubts(plant(two, materials=[{"name": "Thinner"}])) == ["ambiguous"]
    assert used(plant(two, materials=[{"name": "Thinner"}], ignored=[{"item": "T2"}])) == 2100


def test_a_material_that_the_ledger_lacks_is_not_zero():
    assert "unknown-item" in doubts(plant(KILOS, materials=[{"item": "T9", "name": "Paint"}], contents=[]))


def test_a_blank_stock_and_a_monthly_card_are_warnings():
    assert doubts(plant(KILOS, STOCK_HEAD + "T1,Thinner,kg,,,-\n")) == ["no-stock"]
    assert doubts(plant(KILOS, STOCK_HEAD + "T1,Thinner,kg,,5,6\nT1,Thinner,kg,,6,9\n")) == ["several-rows"]


def test_a_total_lists_its_cells():
    [total] = [
        each
        for each in calculate(plant(DRUMS, STOCK_HEAD + "T1,,drum,9 kg,-,-\n")).entries.values()
        if isinstance(each, LineSum) and each.column == "quantity"
    ]
    assert list(total.each_line()) == [("ledger.csv, E2", "2025-01-05 G1", 10), ("ledger.csv, E3", "2025-02-05 G2", -1)]


def test_items_wait_largest_first():
    study = plant(KILOS + OTHERS)
    items = read_items(study)
    assert [(item.code, item.kilograms) for item in items.all] == [
        ("A1", 10000),
        ("T1", 2100),
        ("SP-2", None),
        ("SP-1", None),
    ]
    assert [item.guess.is_chemical for item in items.having(Decision.UNDECIDED)] == [True, False, False]
    [warning] = told(study, "undecided")
    assert warning.message.index("A1") < warning.message.index("SP-2")


def test_decisions_use_the_same_roll_up_and_can_be_taken_back():
    study = plant(KILOS + OTHERS, ignored=[{"item": "SP-*", "reason": "Parts"}])
    before = read_items(study)
    acid, thinner, gloves, bolt = before.all
    study = with_pack_size(as_materials(study, [acid]), acid, "bag", acid.suggested_size("bag"))
    assert used(study, "acid 25kg/bag") == 10000
    study = as_undecided(as_ignored(study, [thinner]), [gloves])
    after = read_items(study)
    assert [item.decision for item in after.all] == ["material", "ignored", "undecided", "ignored"]
    assert {"item": bolt.code, "reason": "Parts"} in study.rows("ignored")
    assert after.roll_up is before.roll_up


@pytest.mark.parametrize(
    ("name", "pack", "size"),
    [
        ("ทินเนอร์ AAA (200L/drum)", "ถัง", "200 L"),
        ("โซดาไฟ 25 กก./ถุง", "ถุง", "25 กก."),
        ("甲苯 180公斤/桶", "桶", "180 公斤"),
        ("Top coat NX-200 18kg", "pail", "18 kg"),
        ("Thinner 200L/drum", "pail", ""),
        ("Glue 12 x 500 g", "box", ""),
        ("Sheet 1.2mm", "roll", ""),
    ],
)
def test_sizes_in_names(name, pack, size):
    assert size_in_name(name, pack) == size


def test_a_name_of_both_kinds_gets_no_guess():
    assert guess("Oil filter").is_chemical is None


@pytest.mark.parametrize(
    ("opening", "warnings"), [(6, []), (5, ["it is 900 kg, but last year's closing stock was 1,080 kg."])]
)
def test_next_year_keeps_decisions_and_checks_the_stock(opening, warnings):
    last = plant(DRUMS + OTHERS, STOCK_HEAD + "T1,Thinner,drum,180 kg,4,6\n", materials=[{"name": "Thinner"}])
    last = last.with_input("ignored", [{"item": "SP-*"}, {"item": "A1"}])
    last, new = with_next_year(Project((last,)), [last], 2025).studies
    assert new.attachments == ()
    ledger = (DRUMS + OTHERS).replace("2025", "2026").replace("Thinner", "Thinner B") + "2026-05-05,G8,N1,New,1,kg,1\n"
    new = with_records(new, ledger, f"Item code,Unit,Opening,Closing\nT1,drum,{opening},2\n")
    new = joined(replace(Project(), studies=(last, new))).studies[1]
    assert used(new) == (opening + 9 - 2) * 180
    assert [item.code for item in read_items(new).having(Decision.UNDECIDED)] == ["N1"]
    assert [each.said for each in told(new, "last-year")] == warnings
