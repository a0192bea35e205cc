"""Writes project.ewb, and workbooks with and without the logs' rows. Run it with version 0.1.0 on the path."""

import tempfile
from pathlib import Path

from workbench.cli import main

PRTR = """method = "prtr"
[inputs]
year = 2024
materials = [{{ name = "Paint", purchased = "40 t" }}]
contents = {{ file = "{file}" }}
"""
FLARE = """method = "flare"
[inputs]
type = "open"
gwp = 28
log = {{ file = "{file}" }}
"""
LOG = "Time,Flow,CH4,Flame,Gas temperature,{}\n,m3/h,%,,°C,kPa\n2024-03-01 00:00,90,55,1,30,110\n"
FILES = {
    "percent": (PRTR, "Material,Substance,Percent\nPaint,Toluene,0.4\n"),
    "plain": (PRTR, "Material,Substance,Content (%)\nPaint,Toluene,0.4\n"),
    "gauge": (FLARE, LOG.format("Gas pressure (g)")),
    "absolute": (FLARE, LOG.format("Gas pressure")),
}

with tempfile.TemporaryDirectory() as folder:
    for name, (study, table) in FILES.items():
        Path(folder, f"{name}.csv").write_text(table, encoding="utf-8")
        text = f'title = "{name}"\n' + study.format(file=f"{name}.csv")
        Path(folder, f"{name}.toml").write_text(text, encoding="utf-8")
    studies = [str(Path(folder, f"{name}.toml")) for name in FILES]
    main(["run", *studies, "--json", "--save", str(Path(__file__).with_name("project.ewb"))])
    for minutes in ("all", "none"):
        main(["run", *studies, "--minutes", minutes, "--xlsx", str(Path(__file__).with_name(f"{minutes}.xlsx"))])
