"""The pages of form PRTR 01, with the labels of appendix ง. The form is in Thai whatever the program's language."""

from collections.abc import Sequence

from workbench.engine.formulas.entries import Entry
from workbench.engine.methods.prtr.form_boxes import outlet_boxes, technique_boxes
from workbench.engine.methods.prtr.records import Balance
from workbench.engine.reference.substances import Substance
from workbench.engine.studies.inputs import Inputs
from workbench.engine.worksheets.forms import COLUMNS, Block, FormCell, FormPage, FormRow, Style

DIOXINS = "dioxins"
_HALF = COLUMNS // 2
_Blank = tuple[str, int, str | Entry, int]
"""A label and its span, then the answer and its span."""
_CLASSES = (
    "หมายเหตุ * ปริมาณการถือครอง  ก. เท่ากับหรือมากกว่า 1 - 10 ตัน/ปี  ข. มากกว่า 10 - 100 ตัน/ปี  ค. มากกว่า 100 - 500 ตัน/ปี\n"
    "ง. มากกว่า 500 - 1,000 ตัน/ปี  จ. มากกว่า 1,000 ตัน/ปี"
)
_ALWAYS_REPORTED = "SOx, NOx และไดออกซินและฟิวแรน แสดงไว้เมื่อมีการประเมิน แม้ปริมาณน้อยกว่า 1 ตัน/ปี"
"""Not on the official form. Model-written."""
_DESTINATIONS = {
    "air": "ปริมาณการปลดปล่อยสู่อากาศ",
    "water": "ปริมาณการปลดปล่อยสู่น้ำ\nระบุแหล่งรองรับ",
    "land": "ปริมาณการปลดปล่อยสู่ดิน",
    "waste": "ปริมาณการเคลื่อนย้ายของเสีย\nออกนอกสถานประกอบการ",
    "wastewater": "ปริมาณการเคลื่อนย้ายน้ำเสีย\nออกนอกสถานประกอบการ",
    "onsite": "ปริมาณการบำบัด/กำจัด\nภายในสถานประกอบการ",
}


def _line(text: str, style: Style) -> FormRow:
    return (FormCell(text, style),)


def _blanks(*blanks: _Blank) -> FormRow:
    pairs = ((FormCell(label, "label", lead), FormCell(answer, "answer", span)) for label, lead, answer, span in blanks)
    return tuple(cell for pair in pairs for cell in pair if cell.span)


def _identity(inputs: Inputs) -> tuple[FormRow, ...]:
    return (
        _blanks(("ชื่อโรงงาน/สถานประกอบการ", 6, inputs.or_blank("facility.name"), 18)),
        _blanks(("หมายเลขทะเบียนสถานประกอบการ (เลขทะเบียนโรงงาน)", 12, inputs.or_blank("facility.registration"), 12)),
    )


def general(inputs: Inputs, year: Entry) -> Block:
    """Part 1."""

    def row(*blanks: tuple[str, int, str, int]) -> FormRow:
        return _blanks(
            *((label, lead, name and inputs.or_blank(f"facility.{name}"), span) for label, lead, name, span in blanks)
        )

    rows = (
        _line("แบบ PRTR 01 หน้า 1", "corner"),
        _line("(ร่าง) แบบรายงานข้อมูลการปลดปล่อยและเคลื่อนย้ายมลพิษ\nจากแหล่งกำเนิดที่มีการถือครองสารเคมีเป้าหมาย", "title"),
        _line("ส่วนที่ 1 ข้อมูลทั่วไป", "heading"),
        *_identity(inputs),
        row(("ลักษณะการประกอบกิจการ", 6, "business", 18)),
        row(("ที่ตั้ง เลขที่", 3, "number", 3), ("หมู่ที่", 2, "moo", 1), ("ตรอก/ซอย", 3, "soi", 4), ("ถนน", 2, "road", 6)),
        row(("แขวง/ตำบล", 3, "subdistrict", 5), ("เขต/อำเภอ", 3, "district", 5), ("จังหวัด", 2, "province", 6)),
        row(("รหัสไปรษณีย์", 3, "postcode", 5), ("เขตการปกครอง (เทศบาล/อบต.)", 7, "authority", 9)),
        row(
            ("พิกัดตำแหน่งที่ตั้งสถานประกอบการ ละติจูด", 9, "latitude", 5),
            ("N  ลองจิจูด", 3, "longitude", 6),
            ("E", 1, "", 0),
        ),
        row(("หรือพิกัด UTM (WGS84)  X", 6, "utm_x", 6), ("Y", 1, "utm_y", 6), ("โซน", 2, "utm_zone", 3)),
        row(("ผู้ประสานงาน", 3, "contact", 10), ("ตำแหน่ง", 2, "position", 9)),
        row(("โทรศัพท์", 2, "phone", 4), ("โทรสาร", 2, "fax", 4), ("Email address", 4, "email", 8)),
        _blanks(("ระบุปีที่ประเมิน (ตามรอบปีปฏิทิน นับตั้งแต่ 1 ม.ค. - 31 ธ.ค.)  พ.ศ.", 14, year, 10)),
    )
    return Block(rows)


def _name(substance: Substance) -> str:
    assert substance.row
    thai = f" ({substance.row['name_th']})" if substance.row["name_th"] else ""
    return f"{substance.row['name']}{thai}{' I-TEQ' if substance.pollutant.id == DIOXINS else ''}"


def _cas(substance: Substance) -> str:
    assert substance.row
    return substance.row["cas"] or "-"


def _named(order: int, substance: Substance, name_span: int) -> FormRow:
    return (
        FormCell(str(order), "centred-box", 2),
        FormCell(_name(substance), "box", name_span),
        FormCell(_cas(substance), "centred-box", 3),
        FormCell(str(substance.number), "centred-box", 2),
    )


def _figure(entry: Entry | None, span: int = 3) -> FormCell:
    assert entry is not None
    return FormCell(entry, "figure", span)


def _table(head: tuple[FormRow, ...], rows: Sequence[FormRow]) -> Block:
    return Block(tuple(rows) or (_line("- ไม่มี -", "centred-box"),), head, keeps_next=True)


def reported(totals: Sequence[tuple[Balance, Entry]], *, are_last_figures: bool) -> tuple[Block, Block]:
    """Part 2/1 and its note. The form's last figures stay with the signatures."""
    tall = {"ลำดับที่": 2, "ชื่อสารเคมี": 6, "CAS No.": 3, "PRTR No.": 2, "ปริมาณการ\nถือครอง*": 2}
    head = (
        _line("ส่วนที่ 2 ตารางสรุปข้อมูลปริมาณการถือครอง การปลดปล่อยและการเคลื่อนย้ายมลพิษ", "heading"),
        _line("ส่วนที่ 2/1 ตารางสรุปข้อมูลปริมาณการถือครอง การปลดปล่อยและเคลื่อนย้ายมลพิษ (ปริมาณสารเคมี ≥ 1 ตัน/ปี)", "label"),
        (
            *(FormCell(label, "header", span, down=2) for label, span in tall.items()),
            FormCell("ปริมาณสารเคมี (กก./ปี)", "header", 9),
        ),
        (
            FormCell("", "covered", sum(tall.values())),
            *(FormCell(label, "header", 3) for label in ("การปลดปล่อย", "การเคลื่อนย้าย", "ปริมาณรวม")),
        ),
    )
    rows, notes = [], [_line(_CLASSES, "note")]
    for order, (balance, total) in enumerate(totals, 1):
        figures = map(_figure, (balance.released, balance.transferred, total))
        rows.append((*_named(order, balance.substance, 6), FormCell(balance.size_class, "centred-box", 2), *figures))
    if any(balance.substance.row and balance.substance.row["always_reported"] for balance, _total in totals):
        notes.append(_line(_ALWAYS_REPORTED, "note"))
    return _table(head, rows), Block(tuple(notes), keeps_next=are_last_figures)


def below_threshold(amounts: Sequence[tuple[Substance, Entry]]) -> Block:
    """Part 2/2."""
    labels = {"ลำดับที่": 2, "ชื่อสารเคมี": 11, "CAS No.": 3, "PRTR No.": 2, "ปริมาณการถือครอง (กก./ปี)": 6}
    head = (
        _line("ส่วนที่ 2/2 ตารางสรุปข้อมูลปริมาณการถือครองสารเคมี (ปริมาณสารเคมี < 1 ตัน/ปี)", "label"),
        tuple(FormCell(label, "header", span) for label, span in labels.items()),
    )
    rows = [(*_named(order, each, 11), _figure(amount, 6)) for order, (each, amount) in enumerate(amounts, 1)]
    return _table(head, rows)


def signatures(inputs: Inputs, roles: FormRow | None = None) -> Block:
    def both(label: str, name: str, end: str = "") -> FormRow:
        answers = (name and inputs.or_blank(f"{who}.{name}") for who in ("reporter", "signatory"))
        halves = (
            (FormCell(label, "corner", 3), FormCell(answer, "answer", 8), FormCell(end, "label", 1))
            for answer in answers
        )
        return tuple(cell for half in halves for cell in half)

    usual = ("ผู้รายงาน", "ผู้มีอำนาจลงนาม/ผู้ประกอบการโรงงาน")
    rows = (
        _line("ข้าพเจ้าขอรับรองว่าข้อมูลข้างต้นเป็นจริงทุกประการ", "heading"),
        both("\nลงชื่อ", ""),  # The empty line is room to sign.
        both("(", "name", ")"),
        both("ตำแหน่ง", "position"),
        roles or tuple(FormCell(role, "centred", _HALF) for role in usual),
        (FormCell("วันที่........เดือน....................พ.ศ............", "centred", _HALF),) * 2,
    )
    return Block(rows)


def substance_page(inputs: Inputs, balance: Balance) -> FormPage:
    """Part 3."""
    substance = balance.substance
    unit = "กิโลกรัม I-TEQ/ปี" if substance.pollutant.id == DIOXINS else "กิโลกรัม/ปี"

    def amount(destination: str) -> FormRow:
        label = "\n".join([_DESTINATIONS[destination], *outlet_boxes(inputs, balance, destination)])
        boxes = FormCell(technique_boxes(balance, destination), "ticks", 10)
        return FormCell(label, "box", 8), _figure(balance.to[destination]), FormCell(unit, "box", 3), boxes

    def total(label: str, entry: Entry | None) -> FormRow:
        return FormCell(label, "header", 8), _figure(entry), FormCell(unit, "box", 13)

    top = (
        _line("แบบ PRTR 01", "corner"),
        _line("ส่วนที่ 3 แบบรายงานข้อมูลการปลดปล่อยและเคลื่อนย้ายมลพิษ (แยกรายสารเคมี)", "title"),
        _line("ข้อมูลสารเคมีที่มีปริมาณถือครอง ≥ 1 ตัน/ปี (1 สารเคมี/1 รายงาน)", "centred"),
        *_identity(inputs),
        _blanks(
            ("PRTR ลำดับที่", 3, str(substance.number), 2),
            ("ชื่อสารเคมี", 3, _name(substance), 10),
            ("CAS Number", 3, _cas(substance), 3),
        ),
    )
    amounts = (
        *map(amount, ("air", "water", "land")),
        total("รวมปริมาณการปลดปล่อย", balance.released),
        *map(amount, ("waste", "wastewater")),
        total("รวมปริมาณการเคลื่อนย้าย", balance.transferred),
        amount("onsite"),
        total("รวมปริมาณการบำบัด/กำจัด\nภายในสถานประกอบการ", balance.to["onsite"]),
    )
    roles = (
        FormCell("หน่วยงาน", "corner", 3),
        FormCell(inputs.or_blank("reporter.department"), "answer", 8),
        FormCell("", "label", 1),
        FormCell("ผู้อำนวยการโรงงาน", "centred", _HALF),
    )
    blocks = Block(top), Block(amounts, keeps_next=True), signatures(inputs, roles)
    return FormPage("ส่วนที่ 3", f"ส่วนที่ 3: {substance.number} {_name(substance)}", blocks)
