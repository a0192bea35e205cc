"""Form PRTR 01. The expected figures are worked out by hand from the inputs beside them."""

from dataclasses import replace

import pytest

from workbench.engine.methods.prtr.form import FACILITY
from workbench.engine.projects.calculation import calculate
from workbench.engine.studies.study import Study
from workbench.engine.worksheets.forms import COLUMNS

PAINT = {"process": "Painting", "material": "Paint", "substance": "Toluene"}
SLUDGE = {**PAINT, "to": "waste", "by": "measurement", "amount": "1 t"}
DRAIN = {**PAINT, "to": "water", "by": "share", "share": "1 %"}
REST = {**PAINT, "to": "air", "by": "remainder"}
STUDY = Study(
    "prtr",
    "Paint shop",
    {
        "year": "2024",
        "materials": [{"name": "Paint", "purchased": "100 t"}],
        "contents": [
            {"material": "Paint", "substance": "Toluene", "content": "20 %"},
            {"material": "Paint", "substance": "Acetone", "content": "0.5 %"},
        ],
        "streams": [SLUDGE, DRAIN, REST],
    },
)


def filled(**inputs):
    worksheet = calculate(replace(STUDY, inputs=STUDY.inputs | inputs))
    assert not worksheet.errors
    return worksheet


def lines(worksheet, page):
    blocks = worksheet.forms[0].pages[page].blocks
    return [[cell.text for cell in row] for block in blocks for row in (*block.head, *block.rows)]


def ticked(worksheet, start):
    [row] = [row for row in lines(worksheet, 1) if row[0].startswith(start)]
    boxes = (box for text in row for line in text.split("\n") for box in line.split("  "))
    return [box[2:] for box in boxes if box.startswith("☑")]


def fields_with(worksheet, code):
    return [finding.field for finding in worksheet.findings if finding.code == code]


def test_part_2_sorts_the_substances_by_the_threshold():
    worksheet = filled()
    toluene, acetone = (next(row for row in lines(worksheet, 0) if cas in row) for cas in ("108-88-3", "67-64-1"))
    assert toluene[4:] == ["ข", "19,800.00", "200.00", "20,000.00"]
    assert acetone == ["1", "Acetone (อะซีโตน)", "67-64-1", "2", "500.00"]
    assert len(worksheet.forms[0].pages) == 2


@pytest.mark.parametrize(("content", "shown"), [("0.99996 %", "999.96"), ("0.999996 %", "999.996")])
def test_an_amount_just_below_the_threshold_does_not_read_as_one_tonne(content, shown):
    worksheet = filled(contents=[{"material": "Paint", "substance": "Acetone", "content": content}], streams=[])
    assert worksheet.results["substance.2.handled"].number_text() == shown
    assert next(row for row in lines(worksheet, 0) if "67-64-1" in row)[-1] == shown


def test_every_row_fills_the_grid():
    pages = filled().forms[0].pages
    rows = [row for page in pages for block in page.blocks for row in (*block.head, *block.rows)]
    assert {sum(cell.span for cell in row) for row in rows} == {COLUMNS}


@pytest.mark.parametrize("year", ["2024", "2567"])
def test_the_year_is_buddhist(year):
    assert [row[1] for row in lines(filled(year=year), 0) if row[0].startswith("ระบุปี")] == ["2567"]


def test_every_field_of_part_1_is_on_the_form_as_typed():
    typed = {field.name: f"00{number}" for number, field in enumerate(FACILITY)}
    worksheet = filled(**typed)
    assert set(typed.values()) <= {text for row in lines(worksheet, 0) for text in row}
    assert not fields_with(worksheet, "form-incomplete")
    assert fields_with(filled(), "form-incomplete") == ["facility.name"]


def test_an_unanswered_box_stays_unticked_and_is_asked_for():
    worksheet = filled()
    assert ticked(worksheet, "ปริมาณการปลดปล่อยสู่น้ำ") == ["สมดุลมวล (Mass Balance)"]
    assert ticked(worksheet, "ปริมาณการเคลื่อนย้ายของเสีย") == ["สมดุลมวล (Mass Balance)"]
    assert fields_with(worksheet, "unanswered") == ["receiving_water", "waste_disposal"]


def test_an_answer_ticks_nothing_where_no_stream_goes():
    assert ticked(filled(onsite_disposal="landfill"), "ปริมาณการบำบัด") == []


def test_a_streams_receiver_overrides_the_answer():
    worksheet = filled(receiving_water="river", streams=[{**DRAIN, "outlet": "sea"}, REST])
    assert ticked(worksheet, "ปริมาณการปลดปล่อยสู่น้ำ") == ["ทะเล", "สมดุลมวล (Mass Balance)"]


def test_a_receiver_that_does_not_fit_is_a_warning():
    worksheet = filled(streams=[{**SLUDGE, "outlet": "sea"}, REST])
    assert fields_with(worksheet, "outlet") == ["streams[1].outlet"]
    assert fields_with(worksheet, "unanswered") == ["waste_disposal"]


def test_a_receiver_that_cannot_be_read_hides_no_figure_and_no_other_error():
    drain = {**DRAIN, "outlet": "moon"}
    worksheet = calculate(STUDY.with_input("streams", [drain, REST]))
    assert [error.field for error in worksheet.errors] == ["streams[1].outlet"]
    assert worksheet.entries["streams[2].96.air"].value == pytest.approx(19_800)  # 100 t × 20 % × (1 − 1 %)
    worksheet = calculate(STUDY.with_input("streams", [drain, {**DRAIN, "share": "100 %"}]))
    assert "more-out-than-in" in {error.code for error in worksheet.errors}


def test_other_asks_for_its_text():
    assert "waste_disposal_other" in fields_with(filled(waste_disposal="other"), "unanswered")
    assert "อื่นๆ kiln" in ticked(filled(waste_disposal="other", waste_disposal_other="kiln"), "ปริมาณการเคลื่อนย้ายของเสีย")


def test_a_substance_with_no_source_shows_what_its_streams_carry():
    stream = {"process": "Drain", "substance": "Lead", "to": "water", "by": "measurement"}
    worksheet = filled(streams=[{**stream, "amount": "1000 m3", "concentration": "2 mg/L"}])
    assert [row[-1] for row in lines(worksheet, 0) if "58" in row] == ["2.00"]


def test_dioxins_do_not_round_to_zero():
    stream = {"process": "Furnace", "substance": "107", "to": "air", "by": "factor", "formed": "yes"}
    worksheet = filled(streams=[{**stream, "amount": "100 t", "factor": "3 ug/t"}])
    assert ["รวมปริมาณการปลดปล่อย", "3.00E-07", "กิโลกรัม I-TEQ/ปี"] in lines(worksheet, 2)


@pytest.mark.parametrize(
    ("share", "shown"), [("0 %", "0.00"), ("0.00002 %", "4.00E-03"), ("0.0002 %", "4.00E-02"), ("0.002 %", "0.40")]
)
def test_every_figure_has_two_decimals_and_only_nothing_reads_as_zero(share, shown):
    worksheet = filled(streams=[DRAIN | {"share": share}, REST])  # Of 20,000 kg.
    assert [row[1] for row in lines(worksheet, 1) if row[0].startswith("ปริมาณการปลดปล่อยสู่น้ำ")] == [shown]


def test_there_is_no_form_while_there_is_an_error():
    assert calculate(STUDY.with_input("receiving_water", "moon")).forms == []


def test_only_an_analysed_waste_is_a_direct_measurement():
    analysed = filled(streams=[SLUDGE | {"concentration": "5 %"}, REST])
    assert ticked(analysed, "ปริมาณการเคลื่อนย้ายของเสีย") == ["การตรวจวัดโดยตรง (Direct Measurement)"]
    weighed = filled(streams=[SLUDGE, REST])
    assert ticked(weighed, "ปริมาณการเคลื่อนย้ายของเสีย") == ["สมดุลมวล (Mass Balance)"]
