"""Pastes with totals or warnings, and wide and turned sheets, in the window."""

import pytest

from workbench.ui.importing.actions import import_tables


@pytest.fixture
def materials(user):
    user.start("prtr")
    user.go("materials")


def codes(user):
    return [finding.code for finding in user.worksheet.findings]


def test_a_paste_leaves_out_its_total_and_is_undone_in_one_step(user, materials):
    user.paste("materials[1].name", "รายการ\tซื้อ (กก.)\nA\t1\nB\t2\nรวม\t3\n")
    assert [row["name"] for row in user.study.rows("materials")] == ["A", "B"]
    user.window.document.history.undo()
    assert not user.study.rows("materials")


def test_a_paste_with_an_unknown_heading_uses_the_others_and_its_warning_is_undone_with_it(user, materials):
    user.paste("materials[1].name", "Material\tSold (kg)\tPurchased (t)\nA\t1\t2\n")
    assert user.study.rows("materials") == [{"name": "A", "purchased": "2 t"}]
    assert "unread" in codes(user)
    user.window.document.history.undo()
    assert not user.study.rows("materials") and not user.study.attachments and "unread" not in codes(user)


def test_a_pasted_headings_warning_lasts_until_its_last_figure_is_retyped(user, materials):
    user.paste("materials[1].name", "Material\tPurchased, gross (kg)\nA\t10\nB\t20\n")
    rows = user.input("materials").table.rows
    rows.write(0, [{"name": "Paint", "purchased": "9"}])
    assert "heading" in codes(user)
    rows.write(1, [{"purchased": "18"}])
    assert "heading" not in codes(user)


def bring(user, table, path, text, work):
    path.write_text(text, encoding="utf-8")
    user.answers.append(work)
    import_tables(user.window, user.window.document, user.input(table).field, [path])


def test_a_wide_sheet_shows_its_columns_and_can_be_given_a_unit(user, tmp_path):
    def work(dialog):
        assert not dialog.confirm.isEnabled()
        assert dialog.mapping.columns["run"].currentText() == "in the headings"
        assert dialog.mapping.columns["concentration"].currentText() == "C, D"
        assert dialog.preview.lines.headings == ["A → Congener", "B", "C → Concentration", "D → Concentration"]
        user.choose(dialog.mapping.columns["run"], dialog.mapping.columns["run"].currentData())
        assert dialog.mapping.units["concentration"].isEnabled()
        user.choose(dialog.mapping.units["concentration"], "pg/Nm3")
        user.click(dialog.confirm)

    user.start("stack-test")
    user.go("congeners")
    bring(user, "congeners", tmp_path / "lab.csv", "Congener,TEF,Run 1,Run 2\nOCDD,0.001,1,2\n", work)
    found = [(row["run"], row["concentration"]) for row in user.study.rows("congeners")]
    assert found == [("Run 1", "1 pg/Nm3"), ("Run 2", "2 pg/Nm3")]


def test_a_turned_sheet_is_mapped_by_its_rows(user, materials, tmp_path):
    def work(dialog):
        assert dialog.mapping.columns["purchased"].currentText() == "Row 3: Purchased (kg)"
        assert dialog.preview.lines.headings == ["Row 1 → Name", "Row 2 → Opening stock", "Row 3 → Purchased", "Row 4"]
        user.choose(dialog.mapping.columns["closing"], "$D")
        user.click(dialog.confirm)

    text = "Material,Paint,Thinner\nOpening (kg),1,2\nPurchased (kg),10,20\nLeft (kg),3,4\n"
    bring(user, "materials", tmp_path / "stock.csv", text, work)
    assert [(row["name"], row["closing"]) for row in user.study.rows("materials")] == [
        ("Paint", "3 kg"),
        ("Thinner", "4 kg"),
    ]
