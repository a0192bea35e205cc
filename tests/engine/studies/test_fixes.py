import pytest

from tests.engine.calculating import BOILER, RUN, example
from workbench.engine.projects.calculation import calculate
from workbench.engine.studies.fixes import with_fixes
from workbench.engine.studies.study import Study
from workbench.i18n import language


def report(content=(), stream=()):
    content = {"material": "Paint", "substance": "Toluene", "content": "5 %", **dict(content)}
    stream = {"process": "P", "material": "Paint", "to": "air", "by": "remainder", **dict(stream)}
    materials = [{"name": "Paint", "purchased": "90 t"}]
    return Study("prtr", inputs={"year": "2024", "materials": materials, "contents": [content], "streams": [stream]})


def boiler(**cells):
    return Study("boiler", inputs={"boilers": [BOILER | cells]})


def grid(fuel):
    study = example("grid/2-plants-and-units")
    return study.with_input("plants", [{**study.rows("plants")[0], "fuel": fuel}, *study.rows("plants")[1:]])


CONGENER = {"congener": "2,3,7,9-TCDD", "concentration": "1 ng/Nm3"}
CASES = [
    (report({"substance": "Toluen"}), "contents[1].substance", "Toluene"),
    (report({"material": "Piant"}), "contents[1].material", "Paint"),
    (report({"substance": "zinc sulfate"}), "contents[1].formula", "ZnSO4"),
    (report(stream={"to": "wastwater"}), "streams[1].to", "wastewater"),
    (report(stream={"devices": "scruber"}), "streams[1].devices", "scrubber"),
    (boiler(fuel="natral gas"), "boilers[1].fuel", "natural gas"),
    (example("tank/1-rayong", liquid="Toluen"), "liquid", "Toluene"),
    (grid("natral gas"), "plants[1].fuel", "Natural gas"),
    (Study("stack-test", inputs={"runs": [RUN], "congeners": [CONGENER]}), "congeners[1].congener", "2,3,7,8-TCDD"),
]


def fixes(study):
    return [finding.fix for finding in calculate(study).findings if finding.fix]


@pytest.mark.parametrize(("study", "field", "text"), CASES)
def test_a_known_answer_is_offered_and_settles_its_finding(study, field, text):
    [fix] = fixes(study)
    assert fix.cells == {field: text} and text.casefold() in fix.label.casefold()
    assert not [later for later in fixes(with_fixes(study, [fix])) if field in later.cells]


def test_a_near_boiler_factor_is_offered_and_taking_it_still_asks_for_judgement():
    study = boiler(controls="none")
    worksheet = calculate(with_fixes(study, fixes(study)))
    assert not worksheet.errors and "near-miss" in [finding.code for finding in worksheet.findings]


def test_many_fixes_are_made_at_once_in_any_language():
    study = report({"substance": "Toluen", "@substance": "a.csv, B2"}, {"to": "airr"})
    with language("th"):
        fixed = with_fixes(study, fixes(study))
    assert calculate(fixed).results["substance.96.air"].value == pytest.approx(4500)  # 5 % of 90 t.
    assert "@substance" not in fixed.rows("contents")[0]
