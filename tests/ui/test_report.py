import os
import subprocess
import sys
from dataclasses import replace
from datetime import date

import docx
import pypdfium2
import pytest
from PIL import Image
from PySide6.QtCore import Qt
from PySide6.QtPrintSupport import QPrintPreviewWidget

from tests.engine.reports.projects import described, example, project_of, tank_farm, two_years
from workbench.engine.methods.registry import METHODS
from workbench.engine.projects.calculation import calculate
from workbench.engine.reports.blocks import Paragraph, Row, Table
from workbench.engine.studies import evidence
from workbench.engine.studies.study import AuthorsText, Project
from workbench.files.errors import FileError
from workbench.files.opening import open_file
from workbench.files.projects.examples import examples
from workbench.files.projects.project_file import save_project
from workbench.i18n import _, language
from workbench.report import lettering
from workbench.report.contents import report_pages
from workbench.report.layout import HEIGHT, LEFT, TOP, WIDTH, Text, balanced, paginate
from workbench.report.output import write_form_pdf, write_pdf
from workbench.report.typesetting import strips_of

pytestmark = pytest.mark.usefixtures("application")


def pages(path):
    read = subprocess.run(["pdftotext", "-enc", "UTF-8", path, "-"], capture_output=True, check=True, encoding="utf-8")
    return [" ".join(page.split()) for page in read.stdout.split("\f")[:-1]]


def printed(project, folder, brief=True):
    write_pdf(described(project, date=date(2024, 2, 29)), folder / "report.pdf", brief=brief)
    return pages(folder / "report.pdf")


def texts(page):
    return [mark for mark in page if isinstance(mark, Text)]


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.exhaustive
def test_a_report_has_its_verdict_method_page_numbers_and_one_signature_block(method, tmp_path):
    study = example(method)
    found = printed(Project((study,), "The client", "The preparer", job="25-014"), tmp_path, brief=False)
    assert all(text in found[0] for text in ("The client", "The preparer", "25-014", "2024-02-29"))
    assert calculate(study).summary.verdict in found[1]
    assert f"Page 2 of {len(found)}" in found[1]
    assert METHODS[method].load().in_words[:60] in " ".join(found)
    assert [number for number, page in enumerate(found) if "Signature and date" in page] == [0]


@pytest.mark.parametrize(
    ("project", "most"),
    [
        pytest.param(lambda: project_of("opacity/1-epri"), 6, id="EPRI"),
        pytest.param(lambda: project_of("opacity/projects/three-runs"), 9, id="three runs and a what-if"),
        pytest.param(lambda: tank_farm(12), 9, id="12 tanks"),
        pytest.param(lambda: tank_farm(120), 16, id="120 tanks", marks=pytest.mark.exhaustive),
        pytest.param(lambda: project_of("prtr/2-made-up-plant"), 9, id="a plant", marks=pytest.mark.exhaustive),
    ],
)
def test_a_brief_report_is_short_with_a_summary_of_one_page_and_no_page_nearly_empty(project, most):
    report = report_pages(described(project()), brief=True)
    assert len(report) <= most
    firsts = [next(text.text for text in texts(page) if text.y > TOP) for page in report[1:3]]
    assert firsts == ["Executive summary", "Scope and method"]
    for page in report[1:]:
        assert max(text.y for text in texts(page) if text.y < TOP + HEIGHT) > TOP + HEIGHT / 4


@pytest.mark.parametrize("lines", range(36, 52))
def test_a_few_lines_are_never_left_on_a_page_of_their_own(lines):
    filled = balanced([strip for line in range(lines) for strip in strips_of(Paragraph(f"Line {line}"))])
    assert sum(bool(strip.marks) for page in filled for strip in page) == lines
    assert sum(strip.height for strip in filled[-1]) > HEIGHT / 4


def test_the_cover_gives_the_page_of_each_chapter():
    report = report_pages(described(project_of("opacity/projects/three-runs")), brief=True)
    cover = [text.text for text in texts(report[0])]
    for chapter in ("Executive summary", "Results", "Cause and options", "Sources"):
        page = report[int(cover[cover.index(chapter) + 1]) - 1]
        assert any(text.text == chapter and text.style.size > 15 for text in texts(page))


@pytest.mark.parametrize("code", ["en", "th", "zh-TW"])
def test_a_plot_is_no_picture_and_its_text_can_be_searched(code, tmp_path):
    with language(code):
        found = printed(project_of("opacity/1-epri"), tmp_path)
        assert _("Limit: {limit} % opacity").format(limit="20").replace(" ", "") in found[1].replace(" ", "")
    with pypdfium2.PdfDocument(tmp_path / "report.pdf") as document:
        assert not list(document[1].get_objects([pypdfium2.raw.FPDF_PAGEOBJ_IMAGE]))


def test_a_long_wide_table_repeats_its_header_and_fits_the_page():
    rows = [Row([f"longcell{n}x{row}" for n in range(12)]) for row in range(120)]
    report = paginate(strips_of(Table([f"Heading{n}" for n in range(12)], rows)))
    found = [{text.text for text in texts(page)} for page in report]
    for n in range(12):
        holding = [page for page in found if any(text.startswith(f"longcell{n}x") for text in page)]
        assert len(holding) > 1
        assert all(f"Heading{n}" in page for page in holding)
    ends = (text.x + lettering.width_of(text.text, text.style) for page in report for text in texts(page))
    assert max(ends) < LEFT + WIDTH + 1


def test_the_parts_of_a_wide_table_number_their_rows_when_its_first_column_repeats():
    table = Table(["Heading"] * 13, [Row(["Toluene", *(f"longcell{n}x{row}" for n in range(12))]) for row in "abc"])
    lines = [[text.text for text in texts(strip.marks)] for strip in strips_of(table)]
    rows = [line[:2] for line in lines if line and line[-1].startswith("longcell")]
    assert rows == [["1", "Toluene"], ["2", "Toluene"], ["3", "Toluene"]] * 2


def test_a_number_stays_on_the_line_of_its_unit():
    text = "The opacity is 22.8 %, above the limit of 20 %."
    for room in range(120, 240, 5):
        assert not any(line.startswith("%") for line in lettering.wrapped(text, lettering.BODY, room))


def test_the_thai_form_can_be_searched(tmp_path):
    write_form_pdf([calculate(example("prtr"))], tmp_path / "form.pdf")
    first = pages(tmp_path / "form.pdf")[0]
    assert all(text in first for text in ("ชื่อโรงงาน", "ข้าพเจ้าขอรับรอง", "ตำแหน่ง", "ข้อมูลทั่วไป"))


def test_a_users_text_stays_text_and_chinese_can_be_searched(tmp_path):
    markup, chinese = '<img src="icon.png"><b>x</b> &amp; {0}', "一月使用量"
    study = evidence.with_note(replace(example("opacity"), title=markup, notes=chinese), "moisture", "<i>Lab</i>")
    own = {0: AuthorsText("<u>A", "<s>Summary", "<p>Conclusions")}
    found = " ".join(printed(Project((study,), authors_texts=own), tmp_path))
    assert all(text in found for text in (markup, chinese, "<i>Lab</i>", "<u>A", "<s>Summary", "<p>Conclusions"))


def test_thai_breaks_at_syllables_without_libthai(monkeypatch):
    monkeypatch.setattr(lettering, "knows_thai_words", lambda: False)
    monkeypatch.setattr(lettering, "split", lambda text, boundary: [text])
    assert lettering.words("น้ำเสียจากโรงงาน") == ["น้ำ", "เสียจาก", "โรงงาน"]


def test_a_study_with_an_error_has_no_result_and_no_form(tmp_path):
    worksheet = calculate(example("prtr").with_input("no_such_input", "1"))
    found = printed(Project((worksheet.study,)), tmp_path, brief=False)
    assert all("There is no result" in page and "Draft" in page for page in found[:2])
    assert "Official forms" not in found[0]
    with pytest.raises(FileError, match="has no result"):
        write_form_pdf([worksheet], tmp_path / "form.pdf")


def test_a_locked_output_is_left_as_it_was(tmp_path):
    (path := tmp_path / "report.pdf").write_bytes(b"old")
    path.chmod(0o444)
    with pytest.raises(FileError, match="read-only"):
        write_pdf(described(project_of("opacity/1-epri")), path, brief=True)
    assert [each.read_bytes() for each in tmp_path.iterdir()] == [b"old"]


@pytest.mark.exhaustive
def test_the_command_needs_no_display(tmp_path):
    bare = {name: value for name, value in os.environ.items() if "DISPLAY" not in name and name != "QT_QPA_PLATFORM"}
    command = [sys.executable, "-m", "workbench", "run", examples("boiler")[0].path, "--pdf", tmp_path / "out.pdf"]
    subprocess.run(command, env=bare, check=True, capture_output=True)
    assert "Page 2 of" in pages(tmp_path / "out.pdf")[1]


def test_the_window_exports_previews_and_prints_the_same_pages(user, tmp_path):
    def print_to_file(dialog):
        dialog.printer().setOutputFileName(str(tmp_path / "printed.pdf"))
        dialog.done(1)

    def count_pages(dialog):
        counted.append(dialog.findChild(QPrintPreviewWidget).pageCount())
        dialog.reject()

    counted, files = [], user.window.files
    files.add_from(examples("boiler")[0].path)
    user.answers += [lambda dialog: dialog.accept(), tmp_path / "exported.pdf", print_to_file, count_pages]
    files.export_report()
    files.print_report()
    files.preview_report()
    assert pages(tmp_path / "printed.pdf") == pages(tmp_path / "exported.pdf")
    assert counted == [len(pages(tmp_path / "exported.pdf"))]


@pytest.mark.exhaustive
def test_the_dialog_keeps_the_authors_part_and_exports_the_ticked_studies_for_word(user, tmp_path):
    def fill_in(dialog):
        dialog.studies.item(0).setCheckState(Qt.CheckState.Unchecked)
        dialog.lines["approver"].setText("Plant manager")
        dialog.revision.setText("B")
        dialog.conclusions.setPlainText("Paint the tanks white.")
        dialog.logo.click()
        dialog.kind.setCurrentIndex(1)
        assert not dialog.appendix.isEnabled()
        dialog.accept()

    Image.new("CMYK", (3000, 1000)).save(tmp_path / "logo.jpg")
    user.window.document.load(tank_farm(3), None)
    user.answers += [fill_in, tmp_path / "logo.jpg", tmp_path / "report.docx"]
    user.window.files.export_report()
    paragraphs = [each.text for each in docx.Document(tmp_path / "report.docx").paragraphs]
    assert {"Paint the tanks white.", "Studies: TK-2; TK-3"} <= set(paragraphs)
    save_project(user.window.document.project, tmp_path / "kept.ewb")
    kept = open_file(tmp_path / "kept.ewb")
    assert (kept.approver, kept.authors_texts) == (
        "Plant manager",
        {2025: AuthorsText("B", "", "Paint the tanks white.")},
    )
    assert kept.logo.startswith(b"\x89PNG")


def test_each_year_has_its_own_text_and_closing_the_dialog_loses_none(user, tmp_path):
    def write_both(dialog):
        dialog.summary.setPlainText("This year")
        dialog.year.setCurrentIndex(1)
        assert not dialog.summary.toPlainText()
        dialog.summary.setPlainText("Last year")
        dialog.logo.click()
        dialog.reject()

    (tmp_path / "logo.png").write_text("no picture", encoding="utf-8")
    user.window.document.load(two_years(), None, at_overview=True)
    user.answers += [write_both, tmp_path / "logo.png", "ok"]
    user.window.files.export_report()
    assert "is not a PNG" in user.questions[-1]
    own = user.window.document.project.authors_texts
    assert {year: text.summary for year, text in own.items()} == {2025: "This year", 2024: "Last year"}
