"""Small made-up logs, and the flares that burn them."""

from datetime import datetime, timedelta

from workbench.engine.methods.flare.fields import LOG
from workbench.engine.projects.calculation import calculate
from workbench.engine.studies.attachments import ReadOptions
from workbench.engine.studies.study import Study
from workbench.files.projects.attaching import with_file

KG = 1.79
"""Methane in a usual minute: 300 Nm³/h / 60 × 50 % × 0.716 kg/Nm³."""
USUAL = {"flow": 300, "ch4": 50, "flame": 1, "temperature": 900}
EXHAUST = {"exhaust_o2": 10.5, "exhaust_ch4": 1000}
UNITS = {"flow": "Nm3/h", "temperature": "degC", "gas_temperature": "degC", "gas_pressure": "kPa"}
UNITS |= {"exhaust_ch4": "ppmv", "flame": ""}
ENCLOSED = {"type": "enclosed", "option": "A", "gwp": "28", "height": "12 m", "diameter": "1 m"}
ENCLOSED |= {"temperature_min": "800 degC", "temperature_max": "1200 degC"}
ENCLOSED |= {"flow_min": "100 Nm3/h", "flow_max": "600 Nm3/h"}


def log(*changes, start="2024-01-01", step=60, units=None, **every):
    """A file with a row for each set of changes. None leaves the row out."""
    rows = {n: USUAL | every | change for n, change in enumerate(changes or [{}]) if change is not None}
    names, units = list(dict.fromkeys(name for row in rows.values() for name in row)), UNITS | (units or {})
    names = [name for name in names if name != "late"]
    lines = [["timestamp", *(f"{name} ({units.get(name, '%')})".removesuffix(" ()") for name in names)]]
    for n, row in rows.items():
        time = datetime.fromisoformat(start) + timedelta(seconds=n * step + row.get("late", 0))
        lines.append([str(time), *(str(row.get(name, "")) for name in names)])
    return "\n".join(map(",".join, lines))


def flare(*files, **inputs):
    study = Study("flare", inputs={name: typed for name, typed in (ENCLOSED | inputs).items() if typed})
    for n, text in enumerate(files or [log()], 1):
        study = with_file(study, LOG, f"{n}.csv", text.encode(), ReadOptions(decimal="."))
    return calculate(study)


def kg(worksheet, name):
    assert not worksheet.errors
    return worksheet.find(f"methane.{name}").value * 1000


def earned(worksheet):
    return kg(worksheet, "destroyed") / kg(worksheet, "sent")


def measurement(day="2024-01-01", out="1 kg", start="10:00", end="11:00", methane="200 kg"):
    return {"start": f"{day} {start}", "end": f"{day} {end}", "methane_in": methane, "methane_out": out}
