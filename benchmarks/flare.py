"""A year of minutes under option B.2, as whole processes."""

import tempfile
from collections.abc import Iterator
from datetime import datetime
from pathlib import Path

from benchmarks.measure import Result, process
from tools.flare_log import made_up_log
from workbench.paths import RESOURCES

_YEAR = 525_600
_THAI_HEADINGS = {"timestamp": "วันเวลา", "flow (Nm3/h)": "อัตราการไหล (Nm3/h)", "ch4 (%)": "มีเทน (%)", "flame": "เปลวไฟ"}


def _ours(log: Path, *options: str, repeats: int = 5) -> tuple[float, float]:
    example = (RESOURCES / "examples" / "flare" / "1-measured.toml").read_text(encoding="utf-8")
    (study := log.with_name(f"{log.name}.toml")).write_text(
        example.replace("made-up-log.csv", log.name), encoding="utf-8"
    )
    return process(
        f"from workbench.cli import main; sys.exit(main({['run', str(study), '--json', *options]!r}))", repeats
    )


def _write_logs(folder: Path) -> None:
    decade = made_up_log(datetime(2015, 1, 1), 10 * _YEAR)
    decade.to_csv(folder / "decade.csv", index=False)
    year = decade[:_YEAR]
    year.to_csv(folder / "year.csv", index=False)
    year.to_excel(folder / "year.xlsx", index=False, engine="xlsxwriter")
    thai = year.assign(
        timestamp=year["timestamp"].dt.strftime("%d/%m/2558 %H:%M"), flame=year["flame"].map({1: "ติด", 0: "ดับ"})
    )
    thai.rename(columns=_THAI_HEADINGS).to_csv(folder / "thai.csv", index=False, encoding="cp874")


def _ratio(name: str, one: float, other: float, target: float, *, at_least: bool = False) -> Result:
    return Result(f"Flare, {name}", one / other, target, "×", at_least, f"{one:.2f} s against {other:.2f} s")


def run() -> Iterator[Result]:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        _write_logs(folder)
        pandas, _memory = process(f"import pandas; pandas.read_csv({str(folder / 'year.csv')!r}, parse_dates=[0])")
        year, memory = _ours(folder / "year.csv")
        yield _ratio("a year from CSV against pandas reading it", year, pandas, 2)
        yield Result("Flare, a year from CSV: peak memory", memory, 500, "MB", False, "525,600 rows under option B.2")
        yield _ratio("cp874 with Buddhist dates against the clean file", _ours(folder / "thai.csv")[0], year, 2)
        yield _ratio("ten years against one", _ours(folder / "decade.csv", repeats=2)[0], year, 12)
        openpyxl, _memory = process(
            f"import pandas; pandas.read_excel({str(folder / 'year.xlsx')!r}, engine='openpyxl')", 1
        )
        yield _ratio(
            "pandas with openpyxl against a year from xlsx", openpyxl, _ours(folder / "year.xlsx")[0], 15, at_least=True
        )
        seconds, memory = _ours(folder / "year.csv", "--xlsx", str(folder / "out.xlsx"), "--minutes", "all", repeats=1)
        detail = f"{seconds:.0f} s, for a file of {(folder / 'out.xlsx').stat().st_size / 1e6:.0f} MB"
        yield Result("Flare, exporting a year's minute rows: peak memory", memory, 500, "MB", False, detail)
