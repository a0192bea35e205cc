"""A year and ten years of minutes under option B.2, as whole processes."""

import json
import statistics
import sys
import tempfile
from collections.abc import Generator, Iterator, Sequence
from datetime import datetime
from functools import partial
from importlib.util import find_spec
from pathlib import Path

from benchmarks.measure import Result, process
from workbench.paths import RESOURCES

_YEAR = 525_600
_EDITS = {
    "gwp": ("25", "27", "28"),
    "temperature_min": ("810 degC", "820 degC", "830 degC"),
    "period_start": ("2015-01-02", "2015-01-03", "2015-01-04"),
    "standby_flow": ("3 Nm3/h", "4 Nm3/h", "5 Nm3/h"),
    "option": ("A", "B.2") * 3,
    "type": ("open", "enclosed") * 3,
}
"""The first moves only the totals. With the last two, a return to option B.2 works out every minute's exhaust."""
_WET_EDITS: dict[str, tuple[str, ...]] = {"wet_gas": ("saturated", "dry") * 3}
"""It moves nothing unless the log has an actual flow, and then every step of every minute."""
_THAI_HEADINGS = {"timestamp": "วันเวลา", "flow (Nm3/h)": "อัตราการไหล (Nm3/h)", "ch4 (%)": "มีเทน (%)", "flame": "เปลวไฟ"}


def _study(*logs: Path) -> Path:
    example = (RESOURCES / "examples" / "flare" / "1-measured.toml").read_text(encoding="utf-8")
    study = logs[0].with_name(f"{logs[0].name}.toml")
    study.write_text(example.replace('"made-up-log.csv"', json.dumps([log.name for log in logs])), encoding="utf-8")
    return study


def _ours(log: Path, *options: str, repeats: int = 5, later: Sequence[Path] = ()) -> tuple[float, float]:
    arguments = ["run", str(_study(log, *later)), "--json", *options]
    return process(f"from workbench.cli import main; sys.argv[1:] = {arguments!r}; sys.exit(main())", repeats)


def edit_in_window(study: Path, edits: dict[str, tuple[str, ...]], report: Path) -> None:
    """Opens the study in the window, draws every page, and writes the seconds that each input's edits take."""
    from benchmarks.window import close, seconds_until_calculated, shown_window, wait_for_plots

    window, times = shown_window(), {}
    seconds_until_calculated(window, lambda: window.files.add_from(study))
    for page in ("log", "quality", "efficiency", "result"):
        window.workspace.wizard.go_to_page(page)
        wait_for_plots(window)
    for name, texts in edits.items():
        window.workspace.wizard.go_to_field(name)
        seconds = []
        for text in texts:
            wait_for_plots(window)
            seconds.append(seconds_until_calculated(window, partial(window.document.set_input, name, text, name)))
        times[name] = statistics.median(sorted(seconds)[-3:])  # Of edits there and back, the slower way counts.
    report.write_text(json.dumps(times), encoding="utf-8")
    close(window)


def _in_window(study: Path, edits: dict[str, tuple[str, ...]], detail: str) -> Generator[Result, None, float]:
    """Gives the edits' times, and returns the peak memory."""
    report = study.with_name("edits.json")
    arguments = f"pathlib.Path({str(study)!r}), {edits!r}, pathlib.Path({str(report)!r})"
    _seconds, memory = process(f"from benchmarks.flare import edit_in_window; edit_in_window({arguments})", 1)
    for name, seconds in json.loads(report.read_text(encoding="utf-8")).items():
        yield Result(f"Flare, ten years: an edit of `{name}`", seconds, 0.5, "s", False, detail)
    return memory


def _ten_years(folder: Path, year: float) -> Iterator[Result]:
    decade, on_command_line = folder / "decade.csv", "Flare, ten years: peak memory, command line"
    seconds, memory = _ours(decade, repeats=2)
    yield _ratio("ten years against one", seconds, year, 12)
    yield Result(on_command_line, memory, 800, "MB", False, "5,256,000 rows in one file")
    _seconds, memory = _ours(folder / "marked.csv", repeats=1)
    yield Result(on_command_line, memory, 800, "MB", False, "with a byte-order mark and Thai headings")
    documents = "--pdf", str(folder / "out.pdf"), "--xlsx", str(folder / "out.xlsx")
    first, *later = sorted(folder.glob("20??.csv"))
    _seconds, memory = _ours(first, *documents, repeats=1, later=later)
    yield Result(on_command_line, memory, 800, "MB", False, "from ten yearly files, with a report and a workbook")
    memory = yield from _in_window(_study(decade), _EDITS, "median of 3")
    yield Result("Flare, ten years: peak memory, window", memory, 1200, "MB", False, "every page, and those edits")
    yield from _in_window(_study(folder / "wet.csv"), _WET_EDITS, "median of 3, with an actual flow of hot gas")


def _write_logs(folder: Path) -> None:
    from tools.flare_log import made_up_log  # It brings pandas, which must not count in the window's memory.

    decade = made_up_log(datetime(2015, 1, 1), 10 * _YEAR)
    decade.to_csv(folder / "decade.csv", index=False)
    header, *lines = (folder / "decade.csv").read_text(encoding="utf-8").splitlines()
    for number in range(10):
        own = [header, *lines[number * _YEAR : (number + 1) * _YEAR]]
        (folder / f"{2015 + number}.csv").write_text("\n".join(own), encoding="utf-8")
    thai_header = ",".join(_THAI_HEADINGS.get(heading, heading) for heading in header.split(","))
    (folder / "marked.csv").write_text("\n".join([thai_header, *lines]), encoding="utf-8-sig")
    wet_header = f"{header.replace('Nm3/h', 'm3/h')},gas_temperature (degC),gas_pressure (kPa)"
    wet_lines = (f"{line},{55 + number // 60 % 12},125" for number, line in enumerate(lines))
    (folder / "wet.csv").write_text("\n".join([wet_header, *wet_lines]), encoding="utf-8")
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
        yield _ratio("a year from CSV against pandas reading it", year, pandas, 1.3)
        yield Result("Flare, a year from CSV: peak memory", memory, 500, "MB", False, "525,600 rows under option B.2")
        yield _ratio("cp874 with Buddhist dates against the clean file", _ours(folder / "thai.csv")[0], year, 2)
        yield from _ten_years(folder, year)
        if find_spec("fastexcel") and find_spec("pyarrow"):
            reading = f"fastexcel.read_excel({str(folder / 'year.xlsx')!r}).load_sheet(0).to_arrow()"
            fastexcel, _memory = process(f"import fastexcel; {reading}")
            yield _ratio(
                "a year from xlsx against fastexcel reading it", _ours(folder / "year.xlsx")[0], fastexcel, 1.2
            )
        else:
            print("The xlsx row needs `pip install fastexcel pyarrow`, and is left out.", file=sys.stderr)
        seconds, memory = _ours(folder / "year.csv", "--xlsx", str(folder / "out.xlsx"), "--minutes", "all", repeats=1)
        detail = f"{seconds:.0f} s, for a file of {(folder / 'out.xlsx').stat().st_size / 1e6:.0f} MB"
        yield Result("Flare, exporting a year's minute rows: peak memory", memory, 500, "MB", False, detail)
