import os
import subprocess
import sys
from dataclasses import replace
from datetime import date

import pytest
from PySide6.QtPrintSupport import QPrintPreviewWidget

from workbench.engine.formulas.entries import Column
from workbench.engine.methods.registry import METHODS
from workbench.engine.projects.calculation import calculate
from workbench.engine.studies import evidence
from workbench.engine.worksheets.worksheet import Section, Table
from workbench.files.errors import FileError
from workbench.files.opening import open_file
from workbench.files.projects.examples import examples
from workbench.files.workbook import Cover
from workbench.report import lettering, report_pages, write_form_pdf, write_pdf
from workbench.report.layout import LEFT, WIDTH, Text

pytestmark = pytest.mark.usefixtures("application")


def example(method):
    return open_file(examples(method)[0].path).studies[0]


def pages(path):
    read = subprocess.run(["pdftotext", "-enc", "UTF-8", path, "-"], capture_output=True, check=True, encoding="utf-8")
    return [" ".join(page.split()) for page in read.stdout.split("\f")[:-1]]


def printed(worksheet, folder, **options):
    write_pdf([worksheet], folder / "report.pdf", **options)
    return pages(folder / "report.pdf")


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.exhaustive
def test_a_report_has_its_headline_page_numbers_and_signature_lines(method, tmp_path):
    worksheet = calculate(example(method))
    found = printed(worksheet, tmp_path, cover=Cover("The client", "The preparer", date(2024, 2, 29)))
    assert all(text in found[0] for text in ("The client", "The preparer", "2024-02-29"))
    assert worksheet.headline_text in found[1]
    assert f"Page 2 of {len(found)}" in found[1]
    assert any("Reviewed by" in page and "Signature" in page for page in found)


def test_a_long_wide_table_repeats_its_header_fits_the_page_and_says_that_it_is_cut(tmp_path):
    worksheet = calculate(example("boiler"))
    columns = [
        Column.of_cells(f"c{n}", f"Heading{n}x", "", [f"cell{n}x{row}" for row in range(2000)]) for n in range(12)
    ]
    worksheet.sections = [Section(worksheet.sections[0].page, [Table("long", "Long", columns)])]
    found = printed(worksheet, tmp_path)
    for n in range(12):
        holding = [page for page in found if f"cell{n}x" in page]
        assert len(holding) > 1
        assert all(f"Heading{n}x" in page for page in holding)
    assert "Only the first 366 of 2,000 rows" in " ".join(found)
    texts = [mark for page in report_pages([worksheet]) for mark in page if isinstance(mark, Text)]
    assert max(text.x + lettering.width_of(text.text, text.style) for text in texts) < LEFT + WIDTH + 1


def test_the_parts_of_a_wide_table_number_their_rows_when_its_first_column_repeats(tmp_path):
    worksheet = calculate(example("boiler"))
    columns = [Column.of_cells("substance", "Substance", "", ["Toluene"] * 3)]
    columns += [Column.of_cells(f"c{n}", "Heading", "", [f"longcell{n}x{row}" for row in "abc"]) for n in range(12)]
    worksheet.sections = [Section(worksheet.sections[0].page, [Table("wide", "Wide", columns)])]
    lines = {}
    for number, page in enumerate(report_pages([worksheet])):
        for mark in (mark for mark in page if isinstance(mark, Text)):
            lines.setdefault((number, mark.y), []).append(mark.text)
    rows = [line[:2] for line in lines.values() if line[-1].startswith("longcell")]
    assert rows == [["1", "Toluene"], ["2", "Toluene"], ["3", "Toluene"]] * 2


def test_a_dash_that_leaves_an_input_to_its_default_prints_the_default():
    def texts(typed):
        report = report_pages([replace(calculate(example("opacity").with_input("limit", typed)), sections=[])])
        return [mark.text for page in report for mark in page if isinstance(mark, Text)]

    assert texts("-") == texts("")


def test_the_thai_form_can_be_searched(tmp_path):
    write_form_pdf([calculate(example("prtr"))], tmp_path / "form.pdf")
    first = pages(tmp_path / "form.pdf")[0]
    assert all(text in first for text in ("ชื่อโรงงาน", "ข้าพเจ้าขอรับรอง", "ตำแหน่ง", "ข้อมูลทั่วไป"))


def test_a_users_text_stays_text_and_chinese_can_be_searched(tmp_path):
    markup, chinese = '<img src="icon.png"><b>x</b> &amp; {0}', "一月使用量"
    study = evidence.with_note(replace(example("opacity"), title=markup, notes=chinese), "moisture", "<i>Lab</i>")
    found = " ".join(printed(calculate(study), tmp_path))
    assert all(text in found for text in (markup, chinese, "<i>Lab</i>"))


def test_thai_breaks_at_syllables_without_libthai(monkeypatch):
    monkeypatch.setattr(lettering, "knows_thai_words", lambda: False)
    monkeypatch.setattr(lettering, "split", lambda text, boundary: [text])
    assert lettering.words("น้ำเสียจากโรงงาน") == ["น้ำ", "เสียจาก", "โรงงาน"]


def test_a_study_with_an_error_has_no_result_and_no_form(tmp_path):
    worksheet = calculate(example("prtr").with_input("no_such_input", "1"))
    assert "This study has no result." in printed(worksheet, tmp_path)[1]
    with pytest.raises(FileError, match="has no result"):
        write_form_pdf([worksheet], tmp_path / "form.pdf")


def test_a_locked_output_is_left_as_it_was(tmp_path):
    (path := tmp_path / "report.pdf").write_bytes(b"old")
    path.chmod(0o444)
    with pytest.raises(FileError, match="read-only"):
        write_pdf([calculate(example("boiler"))], path)
    assert [each.read_bytes() for each in tmp_path.iterdir()] == [b"old"]


def test_the_command_needs_no_display(tmp_path):
    bare = {name: value for name, value in os.environ.items() if "DISPLAY" not in name and name != "QT_QPA_PLATFORM"}
    command = [sys.executable, "-m", "workbench", "run", examples("boiler")[0].path, "--pdf", tmp_path / "out.pdf"]
    subprocess.run(command, env=bare, check=True, capture_output=True)
    assert "Page 1 of" in pages(tmp_path / "out.pdf")[0]


def test_the_window_exports_previews_and_prints_the_same_pages(user, tmp_path):
    def print_to_file(dialog):
        dialog.printer().setOutputFileName(str(tmp_path / "printed.pdf"))
        dialog.done(1)

    def count_pages(dialog):
        counted.append(dialog.findChild(QPrintPreviewWidget).pageCount())
        dialog.reject()

    counted, files = [], user.window.files
    files.add_from(examples("boiler")[0].path)
    user.answers += [tmp_path / "exported.pdf", print_to_file, count_pages]
    files.export_pdf()
    files.print_report()
    files.preview_report()
    assert pages(tmp_path / "printed.pdf") == pages(tmp_path / "exported.pdf")
    assert counted == [len(pages(tmp_path / "exported.pdf"))]
