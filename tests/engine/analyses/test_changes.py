from workbench.engine.analyses.changes import changes
from workbench.engine.methods.registry import METHODS
from workbench.engine.studies.study import Study

PRTR = METHODS["prtr"].load()


def materials(*names):
    return Study("prtr", "A", {"materials": [{"name": name, "purchased": f"{len(name)} t"} for name in names]})


def test_an_inserted_row_is_one_change():
    [change] = changes(PRTR, materials("a", "b", "c"), materials("a", "new", "b", "c"))
    assert (change.field, change.before, change.after) == ("materials[2]", "", "new, 3 t")


def test_an_edited_row_names_its_cells_and_an_origin_is_no_change():
    old = materials("a", "b")
    new = old.with_input(
        "materials", [{**old.rows("materials")[0], "@name": "x.csv, A2"}, {"name": "b", "purchased": "2 t"}]
    )
    assert [(change.field, change.after) for change in changes(PRTR, old, new)] == [("materials[2].purchased", "2 t")]
