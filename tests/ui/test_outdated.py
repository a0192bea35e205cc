"""Nothing on screen passes for the result of inputs, or of a study, that it does not belong to."""


def test_another_project_shows_none_of_the_last_ones_figures(user, calculations_held):
    user.open_example("boiler/example-1")
    with calculations_held():
        user.window.files.close_project()
        user.click(user.window.start_page.methods["boiler"].start)
        assert user.wizard.header.headline.text() == "" or "Calculating" in user.wizard.header.headline.text()
        assert not user.page.results.views


def test_removing_a_study_takes_its_explanation_and_its_units_along(user):
    document = user.window.document
    user.open_example("boiler/example-1")
    user.open_example("boiler/example-2")
    headings = user.input("boilers").table.rows.headings
    document.go_to_study(0)
    user.input("boilers").table.rows.relabel("fuel_use", "kg/h")
    user.wizard.context.explain.emit(user.worksheet.headline, True)
    document.remove_study()
    assert user.input("boilers").table.rows.headings == headings
    assert "Click any figure" in user.window.workspace.explanation.browser.toPlainText()


def test_the_explanation_drops_its_number_during_a_slow_calculation(user, calculations_held):
    user.open_example("opacity/1-epri")
    user.go("no2")
    user.wizard.context.explain.emit(user.worksheet.headline, True)
    browser = user.window.workspace.explanation.browser
    with calculations_held():
        user.type("no2", "45")
        user.wait_until(user.wizard.header.cancel.isVisible)
        assert "cannot be calculated" in browser.toPlainText()
    assert user.worksheet.headline.text(6) in browser.toPlainText()


def test_a_factor_is_not_taken_for_a_boiler_whose_row_has_moved(user, calculations_held):
    user.open_example("boiler/example-1")
    user.go("factors")
    lookup = user.page.panel
    with calculations_held():
        user.window.document.set_input("boilers", [{"name": "New"}, *user.study.rows("boilers")], "")
        before = user.study
        user.click(lookup.choice.cards[2].take)
        assert user.study is before
        user.wait_until(user.wizard.header.cancel.isVisible)
        assert not lookup.isEnabled()
    assert user.worksheet and lookup.isEnabled()
