"""The cases of chapter 4 make streams that give the manual's figures."""

import pytest

from workbench.engine.methods.prtr.recipes import PROCESSES, draft, plant_of
from workbench.engine.methods.prtr.recipes.fuels import fuel_names, with_fuel
from workbench.engine.methods.prtr.records import AmountsHandled
from workbench.engine.projects.calculation import calculate
from workbench.engine.reference.library import shipped
from workbench.engine.studies.fields import ChoiceField, QuantityField
from workbench.engine.studies.study import Study


def stock(purchased="1 t", **contents):
    rows = [{"material": "M", "substance": name, "content": content} for name, content in contents.items()]
    return Study("prtr", "", {"year": "2558", "materials": [{"name": "M", "purchased": purchased}], "contents": rows})


def drafted(study, process, case, **answers):
    [found] = [each for each in PROCESSES[process].cases if each.id == case]
    return draft(found, plant_of(calculate(study)), {"process": process, **answers})


def added(study, process, case, **answers):
    made = drafted(study, process, case, **answers)
    assert made.streams, made.findings
    return made.added_to(study)


def kg(study, *names):
    worksheet = calculate(study)
    assert not worksheet.errors
    return [worksheet.results[f"substance.{name}"].value for name in names]


def test_cutting():  # Example 4.2.2 (1).
    study = added(stock("17 t", Boron="8.4 %"), "cutting", "allocation", material="M", to="water")
    assert kg(study, "14.waste", "14.water") == pytest.approx([142.8, 1285.2])


def test_what_a_binder_forms_does_not_upset_the_balance_of_a_thinner():  # Example 4.2.1 (1).
    study = added(stock(Toluene="100 %"), "cleaning", "remainder", material="M", to="air")
    study = added(study, "casting", "binder", source="Phenolic no-bake binder", amount="2 t")
    assert kg(study, "96.air", "96.handled", "96.unaccounted") == pytest.approx([1001.388, 1001.388, 0])


def test_lead_casting_takes_both_of_its_factors():  # Example 4.2.1 (2).
    study = added(stock("12 t", Lead="100 %"), "casting", "furnace", source="Lead casting", amount="12 t", material="M")
    assert kg(study, "58.air") == pytest.approx([0.0888])


def test_a_paints_metal_stays_on_the_product_and_only_its_solvent_is_treated():
    study = stock("10 t", Toluene="50 %", Lead="10 %")
    study = added(study, "painting", "remainder", material="M", waste="2 t", to="air", device="activated-carbon")
    assert kg(study, "96.air", "58.air", "58.product") == pytest.approx([4000 * 0.13, 0, 800])


def test_a_material_is_shared_between_two_processes():
    study = added(stock("10 t", Toluene="100 %"), "cleaning", "remainder", material="M", use="30 %", to="air")
    study = added(study, "bonding", "remainder", material="M", use="70 %", to="product")
    assert kg(study, "96.air", "96.product") == pytest.approx([3000, 7000])


def test_a_factors_unit_decides_the_activity():
    def activity(factor):
        made = drafted(stock(Zinc="1 %"), "other", "own-factor", factor=factor)
        return next(question for question in made.questions if question.name == "amount").units[0]

    assert [activity(factor) for factor in ("2 g/kg", "1 mg/(A*h)", "3 kg/vehicle")] == ["t", "A*h", "vehicle"]


def test_shares_that_the_manual_lacks_are_refused():
    made = drafted(stock(Toluene="5 %"), "plating", "allocation", material="M", to="water")
    assert not made.streams
    assert "only for Nickel" in made.findings[0].message


@pytest.mark.exhaustive
def test_every_case_computes_and_together_they_reach_every_row_of_the_library():
    metals = dict.fromkeys(("Ni", "Cr", "Zn", "Mn", "Pb", "Cu", "Cd", "52", "91", "99", "Toluene"), "5 %")
    study, reached = stock("100000 t", **metals), set()
    materials = plant_of(calculate(study))
    for case in (case for process in PROCESSES.values() for case in process.cases_for(materials, {})):
        first = case.ask(materials, {})[0]
        for source in [choice.value for choice in first.choices] if first.name == "source" else [""]:
            answers = {
                "process": "P",
                "source": source,
                "substance": "Toluene",
                "temperature": "450 degC",
                "air": "5 %",
            }
            answers |= {"material": "M", "waste": "5 %" if case.id == "shares" else "1 t", "in_waste.104": "1 %"}
            for _round in range(2):
                for question in case.ask(materials, answers):
                    if question.required and isinstance(question, ChoiceField):
                        answers.setdefault(question.name, question.choices[0].value)
                    elif question.required and isinstance(question, QuantityField):
                        answers.setdefault(question.name, f"1 {question.units[0]}")
            made = draft(case, materials, answers)
            assert made.streams, (case.id, source, made.findings)
            assert not calculate(made.added_to(study)).errors, (case.id, source)
            reached |= {stream.get("row") for stream in made.streams}
    rows = [*shipped("prtr/allocations"), *(row for row in shipped("prtr/factors") if float(row["factor"]))]
    assert {row["id"] for row in rows} <= reached


@pytest.mark.parametrize("fuel", fuel_names())
def test_a_fuels_make_up_is_all_listed_substances(fuel):
    study = with_fuel(Study("prtr", "", {"year": "2024"}), fuel)
    assert [error.field for error in calculate(study).errors] == ["materials[1].purchased"]
    study = study.with_input("materials", [{**study.rows("materials")[0], "purchased": "1000 L"}])
    assert len(calculate(study).recall(AmountsHandled).by_substance) == len(study.rows("contents"))
