"""The step “Processes”. Every expected figure is worked out beside it."""

import pytest
from PySide6.QtCore import Qt

from tests.ui.driver import plain
from tests.ui.process_driver import add_process, answer, tick
from workbench.engine.studies.study import Study
from workbench.ui.inputs.editors import TicksEditor

CONTENTS = {
    "Top coat": ("20 t", {"Xylene": "20 %"}),
    "Primer": ("10 t", {"Xylene": "10 %", "Zinc": "5 %"}),
    "Thinner": ("4 t", {"Toluene": "50 %", "Acetone": "5 %"}),
    "Anode": ("25 t", {"Zinc": "100 %"}),
}
PLANT = {
    "year": "2025",
    "materials": [{"name": name, "purchased": bought} for name, (bought, _held) in CONTENTS.items()],
    "contents": [
        {"material": name, "substance": substance, "content": content}
        for name, (_bought, held) in CONTENTS.items()
        for substance, content in held.items()
    ],
    "manifests": [
        {"waste": "Paint sludge", "amount": "1 t"},
        {"waste": "Paint sludge", "amount": "2 t"},
        {"waste": "Filter cake", "amount": "10 t"},
    ],
    "samples": [{"series": "Outfall Zn", "concentration": "2 mg/L", "flow": "100 m3/day"}],
}


@pytest.fixture
def panel(user):
    user.window.document.add_studies(Study("prtr", "Plant", PLANT))
    assert user.worksheet
    user.go("processes")
    return user.page.panel


@pytest.fixture
def painting(user, panel):
    answers = {"to": "air", "manifest": "Paint sludge", "in_waste": "top coat\nprimer"}
    add_process(user, "painting", "remainder", material="Top coat\nPrimer\nThinner", **answers)
    return panel.card


def kg(user, *names):
    return [user.result(f"substance.{name}") for name in names]


def lines(card):
    rows = card.table.rows
    return [[rows.text(row, column) for column in range(rows.columnCount())] for row in range(rows.rowCount())]


def test_many_materials_share_a_waste_in_one_step_of_undo(user, painting):
    # 3 t of sludge: 2 t of top coat at 20 %, and 1 t of primer at 10 % and 5 %.
    assert kg(user, "103.waste", "103.air", "104.waste", "96.air") == pytest.approx([500, 4500, 50, 2000])
    assert lines(painting)[1] == ["Xylenes", "20 %", "4,000", "3,600", "400", "–"]
    assert lines(painting)[-1][3:] == ["6,500", "550", "450"]
    user.window.document.history.undo()
    assert not user.study.rows("streams")


def test_zinc_is_still_to_estimate_while_the_anodes_have_no_stream(user, panel, painting):
    assert plain(panel.to_do.text()) == "Still to estimate: Anode (Zinc and its compounds)"
    answers = {"series": "Outfall Zn", "to": "water", "operating_time": "300", "manifest": "Filter cake"}
    add_process(user, "wastewater", "effluent-and-sludge", **answers, **{"in_waste.104": "6 %"})
    assert "Anode" in panel.to_do.text()
    panel.to_do.linkActivated.emit("0")
    user.choose(panel.dialog.process, "plating")
    answer(user, "remainder", to="product")
    assert panel.to_do.text() == ""
    # 2 mg/L × 100 m³ × 300 days, and 10 t × 6 %. The primer adds 50 kg of waste and 450 kg of product.
    assert kg(user, "104.water", "104.waste", "104.product") == pytest.approx([60, 650, 25000 - 660 + 450])


def test_only_the_techniques_of_the_ticked_substances_are_offered(user, panel):
    user.click(panel.add)
    dialog = panel.dialog
    user.choose(dialog.process, "plating")
    assert dialog.case.findData("allocation") >= 0
    tick(user, dialog.materials, "Anode")  # The manual has plating shares for nickel and chromium only.
    assert dialog.case.findData("allocation") < 0 <= dialog.case.findData("series")
    dialog.reject()


def test_kilograms_follow_each_key_and_the_typing_is_one_step(user, panel):
    add_process(
        user, "painting", "remainder", material="Top coat\nPrimer", to="air", waste="3", in_waste="top coat\nprimer"
    )
    [editor] = panel.card.outlets[1].editors.values()
    editor.line.setFocus()
    editor.line.selectAll()
    for key, waste in (("1", "133.3"), ("2", "1,600")):  # Two thirds of it is top coat, at 20 %.
        user.keys(key)
        assert user.worksheet
        assert editor.line.hasFocus()
        assert lines(panel.card)[1][4] == waste
    user.window.document.history.undo()
    assert kg(user, "103.waste") == pytest.approx([500])
    assert next(iter(panel.card.outlets[1].editors.values())).line.text() == "3"


def test_a_figure_opens_its_explanation(user, painting):
    with user.qtbot.waitSignal(user.wizard.context.explain, check_params_cb=lambda _entry, asked: asked) as told:
        user.click_cell(painting.table, 1, 4)
    assert told.args[0].value == pytest.approx(400)


def test_materials_are_added_and_removed_many_at_once(user, panel):
    add_process(user, "painting", "remainder", material="Top coat", to="air", manifest="Paint sludge")
    user.click(panel.card.add_materials)
    answer(user, material="Primer")
    assert kg(user, "103.waste", "104.air", "104.product") == pytest.approx([500, 0, 450])

    def remove_both(dialog):
        tick(user, dialog.findChild(TicksEditor), "Top coat\nPrimer")
        dialog.accept()

    user.answers.append(remove_both)
    panel.card.remove_materials.trigger()
    assert not user.study.rows("streams")


def test_an_outlet_is_changed_added_and_removed(user, painting):
    painting.outlets[1].change.trigger()
    answer(user, **{"in_waste.103": "2 %"})
    assert kg(user, "103.waste", "103.air") == pytest.approx([60, 4940])  # The whole 3 t, once.
    painting.outlets[1].remove.trigger()
    assert kg(user, "103.waste") == [0]
    user.click(painting.add_outlet)
    answer(user, "shares", land="1")
    assert kg(user, "103.land", "103.air") == pytest.approx([50, 4950])


def change_drain(user, panel, *own_cells):
    samples = [*PLANT["samples"], {"series": "Outfall Toluene", "concentration": "1 mg/L", "flow": "100 m3/day"}]
    drain = {"process": "Drain", "to": "water", "by": "measurement"}
    streams = [
        drain | {"substance": name, "samples": f"Outfall {name}"} | cells
        for name, cells in zip(("Zn", "Toluene"), own_cells, strict=True)
    ]
    user.window.document.change_study("", user.study.with_input("samples", samples).with_input("streams", streams))
    assert user.worksheet
    panel.card.outlets[0].change.trigger()


def test_a_changed_outlet_keeps_what_the_dialog_does_not_ask(user, panel):
    own = {"operating_time": "300 day", "@note:operating_time": "Log book", "density": "1.1 kg/L", "outlet": "sea"}
    change_drain(user, panel, own, {"operating_time": "200 day", "removal": "50 %"})
    answer(user)
    assert own.items() <= user.study.rows("streams")[0].items()
    # 2 mg/L × 100 m³ × 300 days, and half of 1 mg/L × 100 m³ × 200 days.
    assert kg(user, "104.water", "96.water") == pytest.approx([60, 10])
    panel.card.outlets[0].change.trigger()
    answer(user, to="wastewater", operating_time="100 day")
    assert kg(user, "104.wastewater") == pytest.approx([20])
    assert own.keys() - user.study.rows("streams")[0].keys() == {"outlet"}


def test_a_blanked_operating_time_says_that_it_means_all_year(user, panel):
    change_drain(user, panel, {"operating_time": "300 day"}, {"operating_time": "300 day"})
    time = panel.dialog.fields.inputs["operating_time"]
    assert "all year" not in time.findings.text()
    time.editor.line.selectAll()
    user.qtbot.keyClick(time.editor.line, Qt.Key.Key_Delete)
    assert "all year" in time.findings.text()
    answer(user)
    assert kg(user, "104.water") == pytest.approx([73])


def test_a_process_is_renamed_and_removed(user, panel, painting):
    user.answers.append("Booth <b>2</b>")
    painting.rename.trigger()
    assert user.worksheet
    assert {row["process"] for row in user.study.rows("streams")} == {painting.title.text()} == {"Booth <b>2</b>"}
    painting.remove.trigger()
    assert user.worksheet
    assert panel.list.count() == 1


def test_a_stream_that_makes_no_sense_shows_and_opens_its_form(user, panel):
    user.paste("streams", "process\tto\tby\tdevices\n\tmoon\tguess\tcyclone\n")
    user.page.parts.tabs.choose(panel)
    assert user.worksheet.errors
    [card] = panel.card.outlets
    assert (card.outlet.title, panel.list.item(0).data(Qt.ItemDataRole.AccessibleDescriptionRole)) == (
        "moon",
        "has an error",
    )
    card.show_streams.trigger()
    assert user.input("streams").form.editors["devices"].line.text() == "Cyclone"
