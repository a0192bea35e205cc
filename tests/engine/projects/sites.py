"""A small site. The boiler is example 1 of the PCD guide, and the paint shop is that of the PRTR manual's 4.2.5.2."""

from dataclasses import replace

from workbench.engine.projects.calculation import Calculator
from workbench.engine.projects.inventory import inventory
from workbench.engine.projects.links import joined
from workbench.engine.studies.study import Project, Study, new_id
from workbench.files.projects.study_file import read_study
from workbench.paths import RESOURCES

DIOXINS_KG = 7.373e-6
TOLUENE_TO_AIR_KG = 78_000 * 0.57 - 17_000 * 0.57
_RAYONG = read_study(RESOURCES / "examples/tank/1-rayong.toml")


def boiler(title="Boiler house", fuel_use="500 m3/day", **place):
    row = {"name": "B1", "use": "industrial", "fuel": "fuel oil grade C", "controls": "WS", "fuel_use": fuel_use}
    return Study("boiler", title, {"boilers": [row]}, **place)


def tank(title="TK-2001", **place):
    return replace(_RAYONG, title=title, id=new_id(), **place)


def report(title="Report 2025", year="2025", links=("Boiler house",)):
    stream = {"process": "Painting", "material": "Paint"}
    inputs = {
        "year": year,
        "materials": [{"name": "Paint", "purchased": "78 t"}],
        "contents": [{"material": "Paint", "substance": "Toluene", "content": "57 %"}],
        "streams": [
            stream | {"to": "waste", "by": "measurement", "amount": "17 t"},
            stream | {"to": "air", "by": "remainder"},
        ],
    }
    return Study("prtr", title, inputs).with_input("links", [{"study": each} for each in links])


def site(*studies):
    return joined(Project(studies))


def titled(project, title):
    [study] = [each for each in project.studies if each.title == title]
    return study


def with_study(project, study):
    return joined(replace(project, studies=tuple(study if each.id == study.id else each for each in project.studies)))


def with_fuel(study, fuel_use):
    return study.with_input("boilers", [{**study.rows("boilers")[0], "fuel_use": fuel_use}])


def totals(project):
    found = inventory(project, Calculator().calculate)
    return {(line.year, line.pollutant.id, line.medium): line for line in found.lines}, found.findings
