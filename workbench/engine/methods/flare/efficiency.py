"""The efficiency that a minute can earn, and every minute of the log worked through (step 2 of the tool)."""

import numpy as np

from workbench.engine.formulas.formula import Expr
from workbench.engine.formulas.functions import larger
from workbench.engine.methods.flare.every_minute import every_minute
from workbench.engine.methods.flare.gas_flow import tool08_option
from workbench.engine.methods.flare.minute import work_through
from workbench.engine.methods.flare.operating_limits import check_limits_against_log
from workbench.engine.methods.flare.records import CONSTANTS, TOOL, Flare, Minutes
from workbench.engine.methods.flare.standby import count_standby
from workbench.engine.methods.flare.testing import check_tests, tested_efficiency
from workbench.engine.methods.flare.working import MinuteWorking
from workbench.engine.quantities.clock import seconds, time_text
from workbench.engine.quantities.dates import moment
from workbench.engine.studies.log import Log
from workbench.engine.worksheets.sheet import Sheet
from workbench.engine.worksheets.worksheet import Plot
from workbench.i18n import _


def earn_efficiency(sheet: Sheet) -> None:
    flare = sheet.recall(Flare)
    if flare.option != "B.1" and sheet.inputs.has("tests"):
        sheet.inputs.note("not-used", "tests", _("they count only under option B.1."))
    if flare.option != "B.2":
        _fixed_efficiency(sheet, flare)
    sheet.stop_on_errors()
    log = sheet.recall(Log)
    minutes = sheet.remember(every_minute(sheet, log))
    sheet.inputs.note(
        "tool08",
        "log",
        _("the mass of methane is worked out as in CDM TOOL08, case {letter}.").format(letter=tool08_option(log)),
    )
    if flare.option != "open":
        check_limits_against_log(sheet, log, minutes)
    if flare.option == "B.1":
        check_tests(sheet, log, minutes)
    count_standby(sheet, log, minutes)
    sheet.add(Plot("readings"))
    _one_minute(sheet, log, minutes)


def _fixed_efficiency(sheet: Sheet, flare: Flare) -> None:
    if flare.option == "B.1":
        efficiency: Expr = tested_efficiency(sheet)
    else:
        efficiency = sheet.constant(CONSTANTS, "open" if flare.option == "open" else "option-a")
    if flare.deduction is not None:
        efficiency = efficiency - flare.deduction
    if flare.deduction is not None or flare.option == "B.1":
        efficiency = larger(efficiency, 0)
    sheet.step(
        "efficiency", _("Efficiency while it burns as specified"), "η_flare", efficiency, "%", TOOL.cited(_("step 2"))
    )


def _one_minute(sheet: Sheet, log: Log, minutes: Minutes) -> None:
    row = None
    if (text := sheet.inputs.text("minute")) and (row := log.row_at(seconds(moment(text)))) is None:
        sheet.inputs.warn("no-row", "minute", _("the log has no row for it within the period."))
        return
    if row is None:
        row = int(np.argmax(minutes.cause == 0))
    working = MinuteWorking(sheet, log, row)
    work_through(working)
    about = _("Every row of the log is worked out in the same way. A dash marks what this one lacks.")
    sheet.say(_("The minute at {time}").format(time=time_text(log.time[row])), about)
    for entry in (*working.readings.values(), *working.steps.values()):
        sheet.add(entry)
