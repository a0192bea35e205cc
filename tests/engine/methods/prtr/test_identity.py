import pytest

from tests.engine.calculating import findings, only_error, results
from workbench.engine.projects.calculation import calculate
from workbench.engine.studies.study import Study

TOLUENE, GLYCOL = 96, 42


def site(**cells):
    contents = [{"material": "M", "content": "45 %", **cells}]
    materials = [{"name": "M", "purchased": "20 t"}]
    return calculate(Study("prtr", inputs={"year": "2024", "materials": materials, "contents": contents}))


def handled(worksheet):
    return {int(name.split(".")[1]): kg for name, kg in results(worksheet).items() if name.endswith(".handled")}


def warnings(worksheet):
    return {code for code, field in findings(worksheet, "warning") if field.startswith("contents")}


@pytest.mark.parametrize(
    ("name", "cas", "counted", "warned"),
    [
        ("Ethanediol", "107-21-1", GLYCOL, set()),
        ("", "107-21-1", GLYCOL, set()),
        ("Toluene", "", TOLUENE, set()),
        ("Toluene", "trade secret", TOLUENE, set()),
        ("Water", "7732-18-5", None, set()),
        ("Toluene", "107-21-1", GLYCOL, {"cas-name"}),
        ("Toluene", "7732-18-5", None, {"cas-name"}),
        ("Toluene", "108-88-4", TOLUENE, {"cas"}),
        ("Toluene", "1950-07-30", TOLUENE, {"cas"}),
        ("30/7/1950", "108-88-3", TOLUENE, {"cas"}),
        ("", "108-88-4", None, {"unlisted"}),
        ("", "1950-07-30 00:00:00", None, {"unlisted"}),
        ("1950-07-30 00:00:00", "", None, {"unlisted"}),
        ("18474", "", None, {"unlisted"}),
    ],
)
def test_name_and_number(name, cas, counted, warned):
    worksheet = site(substance=name, cas=cas)
    assert handled(worksheet) == ({counted: pytest.approx(9000)} if counted else {})  # 20 t × 45 %.
    assert warnings(worksheet) == warned


def test_one_of_the_two_is_needed():
    assert only_error(site()).field == "contents[1].substance"


def test_a_metals_compound_that_no_table_has_is_counted_under_its_group_with_its_formula():
    assert warnings(site(substance="Zinc resinate", cas="9010-69-9")) == {"unlisted"}
    assert (
        handled(site(substance="Zinc", cas="9010-69-9", formula="ZnC40H58O4")).keys()
        == handled(site(substance="Zinc")).keys()
    )


def test_a_name_that_gives_another_form_than_the_number():
    assert "cas-form" in warnings(site(substance="Nickel sulfate (as Ni)", cas="7786-81-4"))
