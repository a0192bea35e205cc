import pytest

from workbench.engine.folding import folded
from workbench.engine.projects.calculation import calculate
from workbench.engine.studies import evidence
from workbench.engine.studies.study import Study
from workbench.files.reports import as_json, as_text
from workbench.i18n import language


def study(names):
    materials = [{"name": f"M{row}", "purchased": "5 t"} for row in range(len(names))]
    contents = [{"material": f"M{row}", "substance": name, "content": "50 %"} for row, name in enumerate(names)]
    return Study("prtr", inputs={"year": "2024", "materials": materials, "contents": contents})


def unlisted(worksheet):
    return [finding for finding in worksheet.findings if finding.code == "unlisted"]


def test_json_has_every_finding_and_text_folds_them_without_hiding_a_name():
    worksheet = calculate(study([*["Toluen"] * 40, "Tolune", *["Toluen"] * 9]))
    assert sum(finding["code"] == "unlisted" for finding in as_json("", worksheet)["findings"]) == 50
    assert "47 more like the above: “Toluen” in row 4–40, 42–50; “Tolune” in row 41." in as_text("", worksheet)


@pytest.mark.parametrize("code", ["en", "th", "zh-TW"])
def test_many_names_fold_into_short_lines_that_keep_each(code):
    names = [f"Additive {number}x" for number in range(300)]
    with language(code):
        lines = [finding.message for finding in folded(unlisted(calculate(study(names))))]
    assert len(lines) < 25 and max(map(len, lines)) < 800
    assert all(name in "".join(lines) for name in names)


def test_a_few_findings_and_another_wording_stay_whole():
    few = unlisted(calculate(study(["Toluen"] * 10)))
    assert folded(few) == few
    many = unlisted(calculate(study([*["Toluen"] * 30, "Benzne"])))
    assert folded(many)[-1] == many[-1]


def test_a_reason_that_was_stored_with_a_count_holds_for_its_warning_and_can_be_withdrawn():
    typed = study(["Toluen"] * 25)
    finding = unlisted(calculate(typed))[19]
    message = finding.message.replace(finding.subject, "")
    stored = typed.with_input(f"@acknowledged:{message} 5 more are like this one.", "Checked")
    assert [row for row, finding in enumerate(unlisted(calculate(stored)), 1) if finding.reason] == [20]
    assert not evidence.reasons(evidence.with_reason(stored, finding, ""))
