import pytest

from workbench.engine.analyses.comparison.page import Comparison
from workbench.engine.analyses.uncertainty.simulation import Simulation
from workbench.ui.state import reviewing


def shown_steps(user):
    steps = user.window.workspace.navigator.steps
    return [page.id for row, page in enumerate(user.wizard.method.pages) if not steps.item(row).isHidden()]


def test_the_two_pages_stay_hidden_until_asked_for(user):
    user.open_example("opacity/1-epri")
    assert not {"uncertainty", "comparison"} & set(shown_steps(user))
    user.go(user.wizard.method.page_of["no2"])
    user.type("no2", "91 +- 10 %")
    reviewing.how_sure(user.window.document)
    outcome = user.worksheet.details[Simulation].outcomes["od.no2"]
    assert outcome.high / outcome.entry.value == pytest.approx(1.1, abs=0.005)
    assert shown_steps(user)[-1] == "uncertainty"
    assert len(user.plots()) == 2


def test_a_scenario_is_compared_with_its_original(user):
    user.open_example("opacity/1-epri")
    reviewing.scenario(user.window.document)
    user.go(user.wizard.method.page_of["no2"])
    user.type("no2", "45")
    user.go("comparison")
    (effect,) = user.worksheet.details[Comparison].effects
    assert effect.after["od.no2"] == pytest.approx(effect.before["od.no2"] * 45 / 91)
    assert len(user.plots()) == 2


def test_last_years_amounts_are_confirmed_in_one_undo_step(user):
    def carried():
        return [each for each in user.worksheet.findings if each.code == "carried"]

    user.open_example("prtr/1-case-study")
    reviewing.following_year(user.window.document)
    marked = carried()
    assert marked
    reviewing.confirm_all(user.window.document)
    assert not carried()
    user.window.document.history.undo()
    assert carried() == marked
