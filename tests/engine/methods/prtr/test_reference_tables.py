"""The PRTR reference tables agree with themselves and with the shape of the manual's tables."""

import csv
import math
import re
from collections import Counter, defaultdict
from pathlib import Path

import pytest
from molmass import Formula

DATA = Path(__file__).resolve().parents[4] / "resources" / "data" / "prtr"

ROW_COUNTS = {
    "substances": 107,  # appendix ก
    "compounds": 20,  # appendix ก: 18 member lines, and the metals on the lines of groups 18 and 58
    "expected": 37,  # table 2-1: its ticks
    "release-points": 13,  # table 2-3: 2 + 2 + 3 + 3 + 3 destinations
    "allocations": 8,  # section 4.2.2 (1), table 4-1 (2), table 4-2 (5)
    "treatments": 38,  # table ฉ-1 (6 devices × 3 classes), table ฉ-2 (5 × 4)
    "factors": 201,  # tables ช-1 to ช-10
    "zinc-vapour": 3,  # example 4.2.1 (3)
    "fuels": 32,  # appendix ข: 4 fuels × 8 components
    "measuring-methods": 13,  # appendix จ: 14 items, Method 24 twice
    "limits": 5,  # table 2-2, and the four class edges of appendix ง
}
CHECKED_WITH_THE_COMPOUNDS = ("registered-compounds", "unlisted", "rules")
FACTOR_COUNTS = {
    "foundry-binders": 77,  # table ช-1: 11 binders × 7 pollutants
    "binder-solvent": 3,  # table ช-2
    "iron-furnaces": 4,  # table ช-3: the cells that hold a figure
    "copper-furnaces": 23,  # table ช-4
    "lead-casting": 2,  # table ช-5
    "chromium-plating": 13,  # table ช-6
    "chromic-anodising": 9,  # table ช-7
    "other-plating": 9,  # table ช-8
    "plating-effluent": 29,  # table ช-9
    "vehicle-coating": 32,  # table ช-10: 9 coats × 4 columns, less 4 without data
}
PROCESSES = {
    "casting",
    "die-casting",
    "cutting",
    "cleaning",
    "plating",
    "anodising",
    "chemical-treatment",
    "painting",
    "bonding",
    "other",
}
DESTINATIONS = {"air", "water", "land", "waste", "wastewater", "product"}
FACTOR_UNITS = {"g/kg", "%", "kg/t", "mg/(A*h)", "mg/m3", "mg/(h*m2)", "kg/m2", "kg/vehicle", "kg/h"}


def read(table):
    with (DATA / f"{table}.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def by_id(table):
    return {row["id"]: row for row in read(table)}


def names(row):
    return [name.casefold() for name in (row["name"], row.get("name_th"), *row["synonyms"].split("|")) if name]


def is_valid_cas(cas):
    if not re.fullmatch(r"[1-9]\d{1,6}-\d\d-\d", cas):
        return False
    *digits, check = map(int, cas.replace("-", ""))
    return sum(place * digit for place, digit in enumerate(reversed(digits), 1)) % 10 == check


def is_within_range(row, column):
    low, high = row.get(f"{column}_low"), row.get(f"{column}_high")
    if not low and not high:
        return True
    return float(low) <= float(row[column]) <= float(high)


@pytest.mark.parametrize("table", ROW_COUNTS)
def test_file_is_plain_utf8_with_full_rows(table):
    raw = (DATA / f"{table}.csv").read_bytes()
    assert raw.startswith(b"id,")
    for row in read(table):
        assert None not in row, row["id"]
        assert all(cell is not None and cell == cell.strip() for cell in row.values()), row["id"]


@pytest.mark.parametrize("table", ROW_COUNTS)
def test_ids_are_unique_slugs(table):
    ids = [row["id"] for row in read(table)]
    assert len(set(ids)) == len(ids)
    assert [id_ for id_ in ids if not re.fullmatch(r"[a-z0-9]+(-[a-z0-9]+)*", id_)] == []


@pytest.mark.parametrize("table", ROW_COUNTS)
def test_every_row_says_where_it_came_from(table):
    for row in read(table):
        assert row["source"] in {"prtr-manual", "model-written"}, row["id"]
        assert bool(row["table"]) == (row["source"] == "prtr-manual"), row["id"]
        assert "note" in row
        assert all(row[column] for column in row.get("model_written", "").split("|") if column), row["id"]


@pytest.mark.parametrize("table", ROW_COUNTS)
def test_row_count_matches_the_manual(table):
    assert sum(row["source"] == "prtr-manual" for row in read(table)) == ROW_COUNTS[table]


@pytest.mark.parametrize("table", ROW_COUNTS)
def test_rows_refer_to_known_substances_processes_and_destinations(table):
    substances = by_id("substances")
    for row in read(table):
        assert not row.get("substance") or row["substance"] in substances, row["id"]
        assert "process" not in row or row["process"] in PROCESSES, row["id"]
        assert "to" not in row or row["to"] in DESTINATIONS, row["id"]


def test_substances_are_numbered_as_in_the_list():
    substances = read("substances")
    assert [int(row["id"]) for row in substances] == list(range(1, 108))
    assert [row["id"] for row in substances if row["always_reported"] == "yes"] == ["105", "106", "107"]


def test_every_table_is_checked_here():
    assert {path.stem for path in DATA.glob("*.csv")} == {*ROW_COUNTS, *CHECKED_WITH_THE_COMPOUNDS}


def test_limits_are_those_of_table_2_2_and_the_form():
    limits = [(float(row["value"]), row["unit"]) for row in read("limits")]
    assert limits == [(1, "t"), (10, "t"), (100, "t"), (500, "t"), (1000, "t")]


def test_each_substance_has_a_model_written_kind_and_the_element_groups_are_the_metals():
    kinds = defaultdict(set)
    for row in read("substances"):
        kinds[row["kind"]].add(int(row["id"]))
        assert "kind" in row["model_written"].split("|"), row["id"]
        assert (row["kind"] == "metal") == bool(row["element"]), row["id"]
    assert set(kinds) == {"organic", "inorganic", "inorganic-gas", "metal"}
    assert kinds["inorganic-gas"] == {52, 105, 106}  # HF, SOx, NOx
    assert kinds["inorganic"] == {77, 78, 81, 90, 91}  # H3PO4, P2O5, KClO3, NaClO3, NaCN


def test_check_digit_rejects_the_misprint_in_table_2_1():
    assert is_valid_cas("110-54-3")
    assert not is_valid_cas("100-54-3")


@pytest.mark.parametrize("table", ["substances", "compounds"])
def test_cas_check_digits(table):
    assert [row["id"] for row in read(table) if row["cas"] and not is_valid_cas(row["cas"])] == []


def test_a_name_or_synonym_means_one_substance_or_one_compound():
    # A compound in two groups has two rows, so compounds are told apart by CAS number.
    compounds = {row["cas"]: row for row in read("compounds")}
    counts = Counter(name for row in [*read("substances"), *compounds.values()] for name in names(row))
    assert [name for name, count in counts.items() if count > 1] == []


def test_ambiguous_names_are_not_synonyms():
    known = {name for row in read("substances") + read("compounds") for name in names(row)}
    # เบนซิน is petrol; benzene is เบนซีน.
    assert known.isdisjoint({"cyanide", "ไซยาไนด์", "furan", "tce", "trimethylbenzene", "benzine", "เบนซิน"})


def test_a_cas_number_on_the_list_belongs_to_no_other_substance():
    listed = [(row["cas"], row["id"]) for row in read("substances") if row["cas"]]
    owners = dict(listed)
    assert len(owners) == len(listed)
    for row in read("compounds"):
        assert owners.get(row["cas"], row["substance"]) == row["substance"], row["id"]


def test_rows_of_a_compound_in_two_groups_agree():
    descriptions = defaultdict(set)
    for row in read("compounds"):
        descriptions[row["cas"]].add((row["name"], row["formula"], row["synonyms"]))
    assert [cas for cas, found in descriptions.items() if len(found) > 1] == []


def test_a_compound_is_in_the_group_of_each_listed_element_in_its_formula():
    group_of = {row["element"]: row["id"] for row in read("substances") if row["element"]}
    groups, formulas = defaultdict(list), {}
    for row in read("compounds"):
        if row["formula"]:
            formulas[row["cas"]] = row["formula"]
            if row["substance"] in group_of.values():
                groups[row["cas"]].append(row["substance"])
    for cas, formula in formulas.items():
        expected = [group_of[element] for element in Formula(formula).composition() if element in group_of]
        assert sorted(groups[cas]) == sorted(expected), formula


def test_nickel_sulfate_hexahydrate_is_22_3_percent_nickel():
    formula = Formula(by_id("compounds")["nickel-sulfate-hexahydrate"]["formula"])
    assert formula.composition()["Ni"].fraction == pytest.approx(0.223, abs=0.0005)


def test_allocation_shares_add_to_one_within_their_ranges():
    for row in read("allocations"):
        columns = [column for column in ("product", "water", "waste", "air") if row[column]]
        assert sum(float(row[column]) for column in columns) == pytest.approx(1, abs=1e-9), row["id"]
        assert all(0 <= float(row[column]) <= 1 and is_within_range(row, column) for column in columns), row["id"]


def test_a_device_destroys_no_more_than_it_removes():
    for row in read("treatments"):
        assert 0 <= float(row["decomposition"]) <= float(row["removal"]) <= 100, row["id"]
        assert is_within_range(row, "decomposition"), row["id"]


def test_a_removal_outside_its_range_carries_a_warning():
    outside = {row["id"]: row["warning"] for row in read("treatments") if not is_within_range(row, "removal")}
    assert set(outside) == {
        "air-scrubber-organic-gas",  # table ฉ-1: the range is for water-soluble gases
        "water-coagulation-suspended-organic",  # table ฉ-2: a misprint
        "water-membrane-dissolved-inorganic",  # table ฉ-2: the range is for reverse osmosis
        "water-membrane-dissolved-organic",
    }
    assert all(outside.values())


def test_a_scrubber_takes_inorganic_gas_but_not_organic_gas():
    treatments = by_id("treatments")
    assert float(treatments["air-scrubber-organic-gas"]["removal"]) == 0
    assert float(treatments["air-scrubber-inorganic-gas"]["removal"]) == 93


def test_factor_count_of_each_table():
    assert Counter(row["group"] for row in read("factors")) == FACTOR_COUNTS


def test_factors_are_usable_and_can_be_told_apart():
    factors = read("factors")
    assert len({row["name"] for row in factors}) == len(factors)
    for row in factors:
        assert 0 <= float(row["factor_low"] or row["factor"]) <= float(row["factor"]), row["id"]
        assert row["unit"] in FACTOR_UNITS, row["id"]
        assert row["activity"], row["id"]
        assert row["origin"], row["id"]


def test_doubtful_factors_carry_a_warning():
    for row in read("factors"):
        shares_a_label = row["pollutant"] == "Cadmium" and row["unit"] == "mg/m3"
        if shares_a_label or row["group"] == "chromic-anodising" or not row["substance"]:
            assert row["warning"], row["id"]


@pytest.mark.parametrize(
    ("id_", "factor", "unit"),
    [
        ("phenolic-no-bake-toluene", 0.694, "g/kg"),  # example 4.2.1 (1)
        ("lead-casting", 0.007, "kg/t"),  # example 4.2.1 (2)
        ("lead-casting-fugitive", 0.0004, "kg/t"),  # example 4.2.1 (2)
        ("nickel-scrubber", 0.01534, "mg/m3"),  # example 4.2.4 (3)
        ("bright-nickel-bath-nickel", 0.025, "kg/m2"),  # example 4.2.4 (3)
        ("prime-solvent-car", 6.61, "kg/vehicle"),  # example 4.2.5 (4)
    ],
)
def test_factors_quoted_in_the_worked_examples(id_, factor, unit):
    row = by_id("factors")[id_]
    assert (float(row["factor"]), row["unit"]) == (factor, unit)


def test_hourly_coating_factors_imply_one_line_speed():
    factors = by_id("factors")
    for id_, row in factors.items():
        if row["unit"] == "kg/vehicle":
            speed = 38 if id_.endswith("light-truck") else 55
            hourly = float(factors[f"{id_}-hourly"]["factor"])
            assert hourly == pytest.approx(float(row["factor"]) * speed, abs=1), id_


def test_zinc_factors_follow_the_manuals_formula():
    for row in read("zinc-vapour"):
        if row["applies"] == "at":
            factor = float(row["vapour_pressure"]) / 760 * 65.37 / 0.0224
            assert factor == pytest.approx(float(row["factor"]), abs=0.5), row["id"]


def test_each_fuel_has_one_set_of_properties_and_contents_below_the_whole():
    fuels = defaultdict(list)
    for row in read("fuels"):
        fuels[row["fuel"]].append(row)
    for fuel, rows in fuels.items():
        assert len({(row["rvp_psi"], row["rvp_kpa"], row["molar_mass"], row["density_g_ml"]) for row in rows}) == 1
        assert 0 < math.fsum(float(row["content"]) for row in rows) < 100, fuel
