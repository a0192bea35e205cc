from tests.engine.calculating import RUN, example, results
from workbench.engine.methods.registry import METHODS
from workbench.engine.projects.calculation import calculate
from workbench.engine.studies.renaming import with_table
from workbench.engine.studies.study import Study


def typed_over(study, table, column, *texts):
    rows = [dict(row) for row in study.rows(table)]
    for row, text in zip(rows, texts, strict=False):
        row[column] = text
    return with_table(study, METHODS[study.method].load().fields, table, rows)


def test_a_renamed_material_keeps_its_contents_and_streams():
    study = example("prtr/1-case-study")
    renamed = typed_over(study, "materials", "name", "สีใหม่")
    assert renamed.rows("contents") != study.rows("contents")
    assert results(calculate(renamed)) == results(calculate(study))


def test_another_list_a_blank_or_another_rows_name_moves_no_contents():
    study = example("prtr/1-case-study")
    first, second = (row["name"] for row in study.rows("materials")[:2])
    for names in (["X", "Y"], [second, first], [second], [""]):
        assert typed_over(study, "materials", "name", *names).rows("contents") == study.rows("contents")


def test_a_process_is_renamed_with_the_last_of_its_streams():
    study = Study("prtr", inputs={"streams": [{"process": "A"}, {"process": "A"}], "uses": [{"process": "a"}]})
    half = typed_over(study, "streams", "process", "B")
    assert half.rows("uses") == [{"process": "a"}]
    for start in (study, half):
        assert typed_over(start, "streams", "process", "B", "B").rows("uses") == [{"process": "B"}]


def test_a_renamed_run_keeps_its_congeners():
    study = Study("stack-test", inputs={"runs": [RUN], "congeners": [{"run": "A"}, {"run": "C"}]})
    assert typed_over(study, "runs", "name", "B").rows("congeners") == [{"run": "B"}, {"run": "C"}]
