"""The command line. Each command imports what it needs, so that `run` loads no Qt and the window opens quickly."""

import argparse
import io
import os
import sys
from collections.abc import Callable, Sequence
from importlib import import_module
from pathlib import Path

from workbench import __version__, collector
from workbench.engine.methods.registry import METHODS
from workbench.files.console import complain, show
from workbench.i18n import LANGUAGES, _, language

_OUTPUTS = {"xlsx": (".xlsx",), "out": (".xlsx",), "save": (".ewb",), "summary": (".xlsx", ".csv")}
_OUTPUTS |= {"pdf": (".pdf",), "form": (".pdf",), "questions": (".txt",), "docx": (".docx",)}


def _minutes(text: str) -> str:
    from workbench.files.workbook.writing.contents import MinuteChoice

    try:
        MinuteChoice(text).period(0)
    except ValueError as problem:
        raise argparse.ArgumentTypeError(str(problem)) from None
    return text


def _year(text: str) -> int:
    from workbench.engine.quantities.dates import written_year

    if (year := written_year(text)) is None:
        raise argparse.ArgumentTypeError(_("give a year, such as 2025"))
    return year


def _between(least: int, most: int) -> Callable[[str], int]:
    def whole_number(text: str) -> int:
        if not text.isdecimal() or not least <= int(text) <= most:
            raise argparse.ArgumentTypeError(
                _("give a whole number from {least} to {most}").format(least=least, most=most)
            )
        return int(text)

    return whole_number


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="workbench",
        description=_("Emission estimates in which every number explains itself."),
        epilog=_("With no command, or with a FILE alone, the window opens."),
    )
    parser.add_argument("--version", action="version", version=f"Emission Workbench {__version__}")
    commands = parser.add_subparsers(dest="command", required=True)
    run = commands.add_parser("run", help=_("compute studies"))
    run.add_argument("files", nargs="+", metavar="FILE", help=_("a study (.toml), a project (.ewb) or a workbook"))
    run.add_argument("--json", action="store_true", help=_("print results and findings as JSON"))
    run.add_argument("--inventory", action="store_true", help=_("add up the releases of all files, as one project"))
    run.add_argument("--xlsx", type=Path, metavar="OUT", help=_("write a workbook with live formulas"))
    run.add_argument("--pdf", type=Path, metavar="OUT.pdf", help=_("write a report to print and sign"))
    run.add_argument("--brief", action="store_true", help=_("leave the appendix and the form out of the report"))
    run.add_argument("--docx", type=Path, metavar="OUT.docx", help=_("write the report for Word, with no appendix"))
    run.add_argument("--year", type=_year, help=_("the report's year, if it is not a project's latest"))
    run.add_argument(
        "--study", action="append", default=[], metavar="TITLE", help=_("report on this study; repeatable")
    )
    run.add_argument("--form", type=Path, metavar="OUT.pdf", help=_("write form PRTR 01 alone"))
    run.add_argument("--save", type=Path, metavar="OUT.ewb", help=_("save the studies as a project"))
    run.add_argument("--summary", type=Path, metavar="OUT", help=_("list every result in one .xlsx or .csv file"))
    run.add_argument("--questions", type=Path, metavar="OUT.txt", help=_("save the questions about filled templates"))
    run.add_argument(
        "--samples", type=_between(100, 10**6), metavar="N", help=_("give results an interval, from this many samples")
    )
    run.add_argument("--seed", type=_between(0, 10**9), metavar="S", help=_("the seed of those samples"))
    run.add_argument("--minutes", type=_minutes, help=_("a log's rows for --xlsx: all, none or FIRST..LAST"))
    run.add_argument("--log", type=Path, action="append", default=[], help=_("a log that a workbook left out"))
    sds = commands.add_parser("sds", help=_("read safety data sheets"))
    sds.add_argument("files", nargs="+", metavar="FILE.pdf")
    sds.add_argument("--json", action="store_true", help=_("print results and findings as JSON"))
    template = commands.add_parser("template", help=_("write a blank workbook for a client to fill in"))
    template.add_argument("method", choices=list(METHODS), metavar="METHOD", help=", ".join(METHODS))
    template.add_argument("out", type=Path, metavar="OUT.xlsx")
    selftest = commands.add_parser("selftest", help=_("recompute every shipped example"))
    selftest.add_argument("--pdf", type=Path, metavar="OUT", help=_("write the validation report"))
    selftest.add_argument(
        "--full",
        action="store_true",
        default=getattr(sys, "frozen", False),
        help=_("also try the window and every kind of file"),
    )
    for command in (run, sds, template, selftest):
        command.add_argument("--lang", choices=list(LANGUAGES), default="en", help=_("the language of the output"))
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    _supply_missing_streams()
    is_whole_process = arguments is None
    arguments = sys.argv[1:] if arguments is None else arguments
    if not arguments or (len(arguments) == 1 and not arguments[0].startswith("-") and Path(arguments[0]).suffix):
        collector.pause_until_frozen()
        from workbench.ui.shell.application import open_window

        status: int = open_window(Path(arguments[0]) if arguments else None)
        return status

    if is_run := is_whole_process and arguments[0] == "run":
        # Nothing gains by numpy's threads, which spin as they start.
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
        collector.pause_until_frozen()
        import_module("workbench.batch")
        collector.freeze()
    _tolerate_any_console()
    parser = _parser()
    options = parser.parse_args(arguments)
    with language(options.lang):
        try:
            return _command(parser, options)
        except Exception as problem:
            from workbench.files.fault_log import explained

            complain(explained(problem))
            return 1
        finally:
            if is_run:
                collector.freeze()  # Python would search everything once more on its way out.


def _command(parser: argparse.ArgumentParser, options: argparse.Namespace) -> int:
    for name, suffixes in _OUTPUTS.items():
        if (path := getattr(options, name, None)) and path.suffix.lower() not in suffixes:
            flag = "OUT" if name == "out" else f"--{name}"
            parser.error(_("{flag} needs a name that ends in {suffix}").format(flag=flag, suffix=" / ".join(suffixes)))
    for first, other in (("xlsx", "summary"), ("pdf", "form")):
        paths = [path.absolute() for name in (first, other) if (path := getattr(options, name, None))]
        if len(set(paths)) < len(paths):
            parser.error(_("{first} and {other} need different names").format(first=f"--{first}", other=f"--{other}"))
    if options.command == "selftest":
        return _selftest(options.pdf, options.full)
    if options.command == "sds":
        return _sds(options.files, options.json)
    if options.command == "template":
        return _template(options.method, options.out)

    given = [name for name in ("brief", "year", "study") if getattr(options, name)]
    if given and not (options.pdf or options.docx):
        parser.error(_("{flag} needs --pdf or --docx").format(flag=f"--{given[0]}"))

    from workbench.batch import Request, run

    return run(
        Request(
            options.files,
            options.json,
            options.log,
            options.xlsx,
            options.save,
            options.summary,
            options.minutes or "",
            pdf=options.pdf,
            docx=options.docx,
            brief=options.brief,
            year=options.year,
            titles=options.study,
            form=options.form,
            samples=options.samples,
            seed=options.seed,
            inventory=options.inventory,
            questions=options.questions,
        )
    )


def _sds(files: Sequence[str], as_json: bool) -> int:
    import json

    from workbench.engine.findings import Level
    from workbench.files.console import counted, expanded
    from workbench.files.sheets import listing
    from workbench.files.sheets.reading import read_sheets

    files = list(expanded(files))
    sheets = [sheet for _file, sheet in zip(counted(files), read_sheets(files), strict=True)]
    if as_json:
        show(json.dumps({"sheets": [listing.as_json(sheet) for sheet in sheets]}, indent=1))
    else:
        show("\n\n".join("\n".join(listing.as_lines(sheet)) for sheet in sheets))
    return int(any(finding.level is Level.ERROR for sheet in sheets for finding in sheet.findings))


def _template(method: str, path: Path) -> int:
    from workbench.files.errors import FileError
    from workbench.files.workbook import write_template

    try:
        write_template(method, path)
    except FileError as problem:
        complain(str(problem))
        return 1
    return 0


def _supply_missing_streams() -> None:
    """A windowed build has none, and libraries write to them without looking."""
    for name in ("stdout", "stderr"):
        if getattr(sys, name) is None:
            setattr(sys, name, Path(os.devnull).open("w", encoding="utf-8"))  # noqa: SIM115


def _tolerate_any_console() -> None:
    """Redirected output is UTF-8. A console's code page cannot write every unit, and must not stop the run."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=stream.encoding if stream.isatty() else "utf-8", errors="replace")


def _selftest(pdf: Path | None, full: bool) -> int:
    from workbench.files.projects.example_checks import compare_examples, tally
    from workbench.selftest import check_installation

    comparisons = compare_examples()
    show("\n".join(map(str, comparisons)))
    outcomes = []
    for outcome in check_installation() if full else ():
        show(str(outcome))
        outcomes.append(outcome)
    show(tally([*comparisons, *outcomes]))
    if pdf:
        from workbench.files.errors import FileError
        from workbench.ui.help.validation import write_without_window

        try:
            write_without_window(comparisons, pdf)
        except FileError as problem:
            complain(str(problem))
            return 1
    return int(not comparisons or not all(each.passed for each in comparisons) or any(each.fault for each in outcomes))
