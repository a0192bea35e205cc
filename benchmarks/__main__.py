"""Run benchmarks and print a Markdown table. The exit status is 1 when a target is missed."""

import argparse
import compileall
import io
import os
import pkgutil
import platform
import re
import sys
from importlib import import_module
from pathlib import Path

from benchmarks.measure import Result
from workbench.engine.quantities.amounts import format_number


def _names() -> list[str]:
    modules = pkgutil.iter_modules([str(Path(__file__).parent)])
    return [module.name for module in modules if module.name != "measure" and not module.name.startswith("_")]


def _hardware() -> str:
    cpuinfo = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.+)", cpuinfo.read_text(encoding="utf-8")) if cpuinfo.exists() else None
    processor = model[1] if model else platform.processor() or platform.machine()
    return f"{processor}, {os.cpu_count()} logical cores, {platform.system()}, Python {platform.python_version()}"


def _row(result: Result) -> str:
    measured = f"{format_number(result.measured, 3)} {result.unit}".strip()
    target = f"{'at least' if result.at_least else 'at most'} {result.target:g} {result.unit}".strip()
    return f"| {result.name} | {measured} | {target} | {'yes' if result.met else '**no**'} | {result.detail} |"


def main() -> int:
    known = _names()
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"any of {', '.join(known)}; all when none is given")
    names = parser.parse_args().names or known
    if unknown := [name for name in names if name not in known]:
        parser.error(f"no benchmark is named {', '.join(unknown)}; there are: {', '.join(known)}")
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")

    # An installed program has its bytecode, as the libraries that it is compared with do.
    compileall.compile_dir(Path(__file__).parent.parent / "workbench", quiet=1)
    results = [result for name in names for result in import_module(f"benchmarks.{name}").run()]
    print("| Benchmark | Measured | Target | Met | Detail |", "| --- | --- | --- | --- | --- |", sep="\n")
    print(*map(_row, results), sep="\n")
    print(f"\nHardware: {_hardware()}.")
    return int(not all(result.met for result in results))


if __name__ == "__main__":
    raise SystemExit(main())
