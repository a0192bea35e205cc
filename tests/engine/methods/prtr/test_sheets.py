"""Expected kilograms are worked by hand: 8,000 L at 1.25 kg/L is 10 t, of which 10–20 % is 1,500 kg."""

from dataclasses import replace

import pytest

from tests.engine.methods.prtr.sites import figure
from tests.made_sheets import MISPRINT, PRIMER, kept
from workbench.engine.methods.prtr import METHOD
from workbench.engine.methods.prtr.sheets import settling
from workbench.engine.methods.prtr.sheets.confirming import confirmed, material_of, offered_from, with_sheet, withdrawn
from workbench.engine.methods.prtr.sheets.preview import preview
from workbench.engine.projects.calculation import calculate
from workbench.engine.projects.locks import broken_years
from workbench.engine.projects.next_year import with_next_year
from workbench.engine.projects.signing import signed
from workbench.engine.reference.data_sheets import Doubt, DoubtCode
from workbench.engine.studies.renaming import with_table
from workbench.engine.studies.signed import Signature
from workbench.engine.studies.study import Project, Study
from workbench.engine.worksheets.standing import Standing, step_standings

NAME, XYLENES, TOLUENE = "PT-2002 Epoxy primer grey", 103, 96
NEWER = [PRIMER[0], ("Xylene", "1330-20-7", 20, 30), ("Ethyl acetate", "141-78-6", 1, 5)]


def plant(*sheets, names=(NAME,)):
    materials = [{"name": name, "purchased": "8000 L"} for name in names]
    return Study("prtr", "Site 2024", {"year": "2024", "materials": materials}, sheets=sheets)


def taking(study, row, label):
    offer = next(each for each in preview(study, 0).rows[row].question.offers if label in each.label)
    return with_sheet(study, 0, offer.sheet)


def test_nothing_counts_until_the_sheet_is_confirmed():
    before = calculate(plant(kept()))
    assert not any(name.startswith("substance.") for name in before.results)
    assert "unconfirmed-sheets" in {finding.code for finding in before.findings}
    assert (step_standings(before)["sheets"].standing, step_standings(before)["sheets"].tally) == (
        Standing.BEGUN,
        "0/1",
    )
    after = calculate(confirmed(plant(kept()), 0))
    assert (figure(after, "handled", XYLENES), figure(after, "handled", TOLUENE)) == pytest.approx((1500, 200))
    assert step_standings(after)["sheets"].standing is Standing.DONE


def test_the_preview_gives_the_figures_that_confirming_will():
    shown = preview(plant(kept()), 0)
    assert (shown.material, shown.used.text(), shown.obstacle, shown.percent) == (NAME, "10,000 kg", "", "47")
    assert [[each.amount.value for each in row.listings] for row in shown.rows] == [[], [1500], [200]]
    assert shown.listed.value == pytest.approx(1700)


def test_a_content_cites_its_page_until_it_is_edited():
    study = confirmed(plant(kept()), 0)
    worksheet = calculate(study)
    content, density = worksheet.find(f"contents[2].{XYLENES}.content"), worksheet.find("materials[1].density")
    assert content.note == "From the safety data sheet PT-2002.pdf, revised 2024-03-15, page 2."
    assert (content.place, density.place) == ((study.id, 0, 2, 1), (study.id, 0, 3, None))
    rows = [dict(row) for row in study.rows("contents")]
    rows[1] = {name: text for name, text in rows[1].items() if name != "@content"} | {"content": "12 %"}
    edited = study.with_input("contents", rows)
    assert calculate(edited).find("contents[2].content").place is None
    assert "Xylene: from 10–20 % to 12 %" in preview(edited, 0).changes
    assert withdrawn(edited, 0).rows("contents") == [rows[1]]


def test_a_renamed_material_keeps_its_sheet():
    study = confirmed(plant(kept()), 0)
    study = with_table(study, METHOD.fields, "materials", [{**study.rows("materials")[0], "name": "Primer"}])
    assert calculate(study).find("contents[2].content").place.row == 1


def test_withdrawing_takes_the_contents_and_the_density_back():
    assert withdrawn(confirmed(plant(kept()), 0), 0).inputs == plant().inputs


def test_a_doubt_stops_the_sheet_until_its_fix_is_taken():
    study = plant(kept(rows=[("4-Methylpentan-2-one", "108-10-7", 5, 10, MISPRINT)]))
    assert preview(study, 0).obstacle == "Settle row 1 to confirm this sheet"
    shown = preview(taking(study, 0, "108-10-1"), 0)
    assert (shown.obstacle, shown.listed.value) == ("", 750)


@pytest.mark.parametrize("code", [DoubtCode.BY_VOLUME, DoubtCode.SHARED_CONTENT, DoubtCode.NO_CONTENT])
def test_what_is_no_content_by_mass_must_be_typed_or_left_out(code):
    study = plant(kept(rows=[("Toluene", "108-88-3", 10, 20, Doubt(code, "Look."))]))
    sheet, (row,) = study.sheets[0], preview(study, 0).rows
    assert [listing.amount for listing in row.listings] == [None]
    assert "It is right as read" not in [offer.label for offer in row.question.offers]

    def typed(content):
        row = settling.corrected(sheet.rows[0], "Toluol", "108-88-3", content, "")
        return preview(with_sheet(study, 0, settling.with_row(sheet, 0, row)), 0)

    assert typed("").obstacle and typed("15 % v/v").obstacle and typed("lots").obstacle
    assert (typed("12").obstacle, typed("12").listed.value) == ("", 1200)
    left_out = calculate(confirmed(taking(study, 0, "Leave it out"), 0))
    assert any("Toluene" in each.message for each in left_out.findings if each.code == "left-out")


def test_a_shared_content_counts_once():
    shared = Doubt(DoubtCode.SHARED_CONTENT, "Shared.")
    study = plant(kept(rows=[("Toluene", "108-88-3", 10, 20, shared), ("Xylene", "1330-20-7", 10, 20, shared)]))
    rows = confirmed(taking(study, 1, "Count all"), 0).rows("contents")
    assert [(row["substance"], row["content"]) for row in rows] == [("Xylene", "10–20 %")]


@pytest.mark.parametrize("density", ["0", "thick", "3 m"])
def test_a_bad_density_stops_the_sheet(density):
    assert "density" in preview(plant(settling.with_density(kept(), density)), 0).obstacle


def test_litres_with_no_density_give_no_kilograms():
    shown = preview(plant(kept(density=None)), 0)
    assert (shown.listed, shown.obstacle) == (None, "")
    assert "it is needed" in shown.remarks[0]


def test_a_newer_revision_shows_its_changes_and_leaves_the_signed_year_alone():
    project = signed(Project((confirmed(plant(kept()), 0),)), 2024, Signature("Signer", "2025-01-20"))
    project = with_next_year(project, project.studies, 2024)
    old, new = project.studies
    assert new.sheets[0].pdf is old.sheets[0].pdf
    assert calculate(new).find("contents[2].content").place == (new.id, 0, 2, 1)
    new = with_sheet(new, 1, kept("primer 2025.pdf", rows=NEWER, revised="2025-06-01", density=1.5))
    assert preview(new, 1).changes[1:] == (
        "Xylene: from 10–20 % to 20–30 %",
        "Added: Ethyl acetate 1–5 %",
        "Removed: Toluene <4 %",
        "Density: from 1.25 kg/L to 1.5 kg/L",
    )
    new = confirmed(new, 1)
    assert figure(calculate(new), "handled", XYLENES) == pytest.approx(8000 * 1.5 * 0.25)
    assert ([each.file for each in new.sheets], old.sheets[0].file) == (["primer 2025.pdf"], "PT-2002.pdf")
    assert broken_years(project, replace(project, studies=(old, new))) == []
    assert broken_years(project, replace(project, studies=(with_sheet(old, 0), new))) == [2024]


def test_an_older_revision_says_so():
    study = with_sheet(confirmed(plant(kept()), 0), 1, kept(revised="2019-01-01"))
    assert "older" in preview(study, 1).changes[1]


def test_another_product_is_not_suggested_for_a_material_that_has_its_sheet():
    study = confirmed(plant(kept()), 0)
    assert material_of(study, kept("PT-2002 part B.pdf", "Hardener")) == ""


@pytest.mark.parametrize(
    ("file", "product", "names", "expected"),
    [
        ("SDS_PT2002_rev3.pdf", "", ["PT-2002 Primer", "PT-2003 Primer"], 0),
        ("ＰＴ-2003.PDF", "Primer", ["PT-2002 Primer", "PT-2003 Primer"], 1),
        ("PT-2003.pdf", "Primer EP-10", ["PT-2002 Primer EP-10"], None),
        ("PT-2002A.pdf", "Primer", ["PT-2002 Primer"], None),
        ("PT-2002-1.pdf", "", ["PT-2002", "PT-2002-1"], 1),
        ("PT-20021.pdf", "", ["PT-2002"], None),
        ("scan.pdf", "Primer", ["PT-2002 Primer", "PT-2003 Primer"], None),
        ("scan.pdf", "Thinner", ["Thinner", "Thinner slow"], 0),
        ("scan.pdf", "Thinner 2", ["Thinner 1"], None),
        ("scan.pdf", "Ethanol", ["Methanol"], None),
        ("4410023.pdf", "", ["4410023 Coolant", "4410024 Coolant"], 0),
        ("ทินเนอร์.pdf", "", ["TH-11 ทินเนอร์", "สีรองพื้น"], 0),
        ("1.pdf", "環氧底漆", ["面漆", "環氧底漆 20L"], 1),
    ],
)
def test_a_material_is_suggested_by_code_or_name_and_never_a_near_one(file, product, names, expected):
    sheet = replace(kept(file), product=product)
    assert material_of(plant(names=names), sheet) == ("" if expected is None else names[expected])


def test_a_saved_sheet_is_offered_unconfirmed_for_its_code_or_name():
    saved = confirmed(plant(kept()), 0).sheets
    offers = offered_from(
        plant(names=["PT-2003 Epoxy primer grey", "PT2002 รองพื้น", "Epoxy primer grey", "Epoxy"]), saved
    )
    assert [(each.material, each.is_confirmed) for each in offers] == [
        ("PT2002 รองพื้น", False),
        ("Epoxy primer grey", False),
    ]
    assert offered_from(plant(*saved), saved) == []


def test_a_metal_compound_shows_its_share_and_a_copper_salt_asks_its_solubility():
    """Zinc oxide is 65.38 / 81.38 zinc, and copper(I) oxide 127.09 / 143.09 copper."""
    study = plant(kept(rows=[("Cuprous oxide", "1317-39-1", 5, 15), ("Zinc oxide", "1314-13-2", 5, 15)]))
    assert preview(study, 0).rows[1].listings[0].remark == "No. 104 · 80.3 % is Zn"
    assert preview(taking(study, 0, "not soluble"), 0).rows[0].question is None
    worksheet = calculate(confirmed(taking(study, 0, "is soluble"), 0))
    assert figure(worksheet, "handled", 27) == pytest.approx(888.2, abs=0.1)
