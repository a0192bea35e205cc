from tests.engine.calculating import example, results
from workbench.engine.projects.calculation import calculate


def test_roc_years_give_what_buddhist_years_give():
    buddhist = roc = example("grid/1-thailand-2016")
    for table in ("years", "fuels"):
        roc = roc.with_input(table, [{**row, "year": str(int(row["year"]) - 543 - 1911)} for row in roc.rows(table)])
    assert results(calculate(roc)) == results(calculate(buddhist))
