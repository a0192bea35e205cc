"""Studies to test with, and short ways to read their worksheets."""

from hypothesis import HealthCheck, settings

from workbench.engine.projects.calculation import calculate
from workbench.engine.studies.study import Study
from workbench.files.projects.study_file import read_study
from workbench.paths import RESOURCES

seeded = settings(
    derandomize=True, database=None, deadline=None, max_examples=25, suppress_health_check=[HealthCheck.too_slow]
)

BOILER = {"use": "power", "capacity": "55 MW", "fuel": "bituminous", "controls": "FGD+ESP", "fuel_use": "1000 t"}
RUN = {"name": "A", "concentration": "0.1 ng/Nm3", "flow": "50000 Nm3/h", "fuel_rate": "5 t/h"}


def example(name, /, **changes):
    """A shipped example with some inputs changed. An empty text removes an input."""
    study = read_study(RESOURCES / "examples" / f"{name}.toml")
    for field, typed in changes.items():
        study = study.with_input(field, typed)
    return study


def epri(**changes):
    return calculate(example("opacity/1-epri", **changes))


def epri_stages():
    return [dict(row) for row in example("opacity/1-epri").rows("stages")]


def curve(*points):
    return [{"cut": f"{cut} um", "below": f"{below} %"} for cut, below in points]


def boilers(*changes):
    """One boiler for each set of changes."""
    return calculate(Study("boiler", inputs={"boilers": [BOILER | change for change in changes]}))


def stack_test(*changes, **inputs):
    """One run for each set of changes."""
    return calculate(Study("stack-test", inputs={"runs": [RUN | change for change in changes], **inputs}))


def value(worksheet, name):
    assert not worksheet.errors
    return worksheet.find(name).value


def results(worksheet):
    assert not worksheet.errors
    return {name: entry.value for name, entry in worksheet.results.items()}


def only_error(worksheet):
    (error,) = worksheet.errors
    assert worksheet.results == {}
    return error


def findings(worksheet, level):
    return {(finding.code, finding.field) for finding in worksheet.findings if finding.level == level}


def words(worksheet, code):
    return " ".join(finding.message for finding in worksheet.findings if finding.code == code)
