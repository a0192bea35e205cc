"""One input in a workbook: its cells, their validation, and the check that says whether a change is followed."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field

from workbench.colours import LIGHT
from workbench.engine.formulas.entries import Entry, Origin
from workbench.engine.formulas.notation import excel_literal
from workbench.engine.quantities import units
from workbench.engine.studies.fields import ChoiceField, Field, QuantityField, TextField
from workbench.engine.studies.inputs import Inputs
from workbench.files.workbook.excel_limits import LONGEST_LIST, LONGEST_MESSAGE, fitted, length_of
from workbench.files.workbook.layout import ALARM, CHANGED
from workbench.files.workbook.texts import UNWRITABLE
from workbench.files.workbook.writing.cells import StudyCells, as_value, is_still
from workbench.files.workbook.writing.styles import number_format
from workbench.files.workbook.writing.tab import Tab
from workbench.i18n import _

TAB_COLOUR = LIGHT.second
_MOST_CHARACTERS = 10
_LONGEST_LABEL = 200
"""Excel allows a number format 255 characters."""


@dataclass
class Watch:
    """Excel conditions about the inputs of one row, each true while all is well."""

    valid: list[str] = field(default_factory=list)
    fixed: list[str] = field(default_factory=list)
    """The formulas were built on these, and do not follow a change."""
    followed: list[str] = field(default_factory=list)
    blank: list[str] = field(default_factory=list)
    """Cells that must stay empty."""

    def keep(self, cell: str, content: float | str) -> None:
        if content == "":
            self.blank.append(cell)
        else:
            self.fixed.append(_is_as_typed(cell, content))

    def write(self, cells: StudyCells, tab: Tab, column: int) -> None:
        formula = '""'
        fixed = [*self.fixed, "&".join(self.blank) + '=""'] if self.blank else self.fixed
        for conditions, message in (
            (self.followed, f"{CHANGED} {_('Changed')}"),
            (fixed, f"{ALARM} {_('Change not followed')}"),
            (self.valid, f"{ALARM} {_('Blank or impossible')}"),
        ):
            if conditions:
                holds = cells.long_formulas.all_hold(conditions, tab)
                formula = f"IF(IFERROR({holds},FALSE),{formula},{excel_literal(message)})"
        if formula == '""':
            tab.text(column, "", "detail")
        else:
            tab.formula(column, formula, "", "detail")


def write_value(
    cells: StudyCells, inputs: Inputs, declared: Field, tab: Tab, column: int, watch: Watch, span: int = 1
) -> None:
    """The number or the text. What could not be read goes in as it was typed."""
    entry, cell, typed = inputs.entries.get(declared.name), tab.cell(column), inputs.typed.get(declared.name, "")
    amount = inputs.amounts.get(declared.name)
    numeric = isinstance(declared, QuantityField)
    if entry is None and amount is None and not typed:
        tab.text(column, "", "input" if numeric else "input-text", span)
        if not declared.descriptive:
            watch.keep(cell, "")
        return
    is_default = entry is not None and entry.origin is Origin.DEFAULT
    content: float | str
    if amount is not None and amount.arithmetic:
        content = amount.number
        tab.arithmetic(column, amount.arithmetic, content, "input")
    elif amount is not None:
        content = amount.number
        tab.number(column, content, "default" if is_default else "input", _typed_format(content, amount.unit))
    else:
        content = entry.value if entry is not None and not numeric else typed if isinstance(typed, str) else ""
        style = "input" if numeric else "default-text" if is_default else "input-text"
        tab.text(column, str(content), style, span, in_words(declared, str(content)))
    if entry is not None:
        cells.place(entry, tab, column)
    if declared.descriptive:
        return
    if entry is None or entry.key not in cells.worksheet.reachable or declared.name in inputs.consulted:
        if isinstance(content, str) and (label := in_words(declared, content)) != content:
            watch.fixed.append(f"OR({is_still(cell, content)},{is_still(cell, label)})")
        else:
            watch.keep(cell, content)
        return
    if isinstance(declared, ChoiceField):
        cells.meanings[entry.key] = {_(choice.label): choice.value for choice in declared.choices}
        cell = as_value(cell, cells.meanings[entry.key])
    watch.followed.append(_is_as_typed(cell, content))
    valid = _is_valid(declared, entry, cell)
    watch.valid.append(valid if content != "" else f'OR({cell}="",{valid})')


def _is_as_typed(cell: str, content: float | str) -> str:
    """As `is_still`, but shorter: a typed number has no rounding error to allow for."""
    if isinstance(content, str) or not content or float(literal := excel_literal(content)) != content:
        return is_still(cell, content)
    return f"{cell}={literal}"


def _typed_format(number: float, unit: str) -> str:
    """A number format that shows every digit that there is room for."""
    if unit and 1000 <= number < 1e9 and number == round(number):  # A year has no unit, and no separator.
        return "#,##0"
    if len(f"{number:.15g}") <= _MOST_CHARACTERS:
        return ""
    return "0.000000" if 0.01 <= abs(number) < 100 else number_format(number)


def in_words(declared: Field, text: str) -> str:
    """What the window shows for a choice's value or a library's id."""
    return declared.label_of(text) if text and isinstance(declared, ChoiceField | TextField) else text


def show_in_words(tab: Tab, column: int, rows: range, declared: Field, texts: Iterable[object]) -> None:
    """A cell keeps its value, which scripts read by its defined name, and shows the label while it holds that."""
    for text in dict.fromkeys(each for each in texts if isinstance(each, str)):
        label = in_words(declared, text)
        if label != text and len(label) <= _LONGEST_LABEL and not UNWRITABLE.search(text + label):
            look = tab.book.label_style(label)
            rule = {"type": "cell", "criteria": "==", "value": excel_literal(text), "format": look}
            tab.sheet.conditional_format(rows[0], column, rows[-1], column, rule)


def _suggested(declared: TextField) -> list[str]:
    """In words, where these lead back to the same text."""
    texts = list(declared.suggestions()) if declared.suggestions else []
    labels = [declared.label_of(text) for text in texts]
    uses = Counter(label.casefold() for label in labels)
    return [label if uses[label.casefold()] == 1 else text for text, label in zip(texts, labels, strict=True)]


def write_upper(cells: StudyCells, top: Entry | None, tab: Tab, column: int, watch: Watch) -> None:
    """The top of a range."""
    if top is None:
        write_part(tab, column, "", watch, "input")
        return
    tab.number(column, top.value, "input")
    cells.place(top, tab, column)
    watch.followed.append(is_still(tab.cell(column), top.value))
    watch.valid.append(f"ISNUMBER({tab.cell(column)})")


def _is_valid(declared: Field, entry: Entry, cell: str) -> str:
    if isinstance(declared, QuantityField):
        return _in_range(declared, entry.unit, cell)
    if isinstance(declared, ChoiceField):
        values = excel_literal(f"|{'|'.join(choice.value for choice in declared.choices)}|")
        return f'ISNUMBER(FIND("|"&{cell}&"|",{values}))'
    return "TRUE"


def _in_range(declared: QuantityField, unit: units.Unit, cell: str) -> str:
    bounds = [(limit.relation, limit.number_in(unit)) for limit in declared.valid_limits]
    tests = [f"{cell}{relation}{excel_literal(bound)}" for relation, bound in bounds if bound is not None]
    return f"AND({','.join([f'ISNUMBER({cell})', *tests])})"


def write_part(tab: Tab, column: int, text: str, watch: Watch | None, style: str = "input-text") -> None:
    """A unit, a sign or an interval."""
    tab.text(column, text, style)
    if watch is not None:
        watch.keep(tab.cell(column), text)


def offer(tab: Tab, column: int, rows: range, options: list[str], strict: bool) -> None:
    """A drop-down list."""
    if options := [option for option in dict.fromkeys(options) if option]:
        is_plain = not any("," in each or '"' in each or UNWRITABLE.search(each) for each in options)
        fits = is_plain and length_of(",".join(options)) <= LONGEST_LIST
        offer_from(tab, column, rows, options if fits else tab.book.long_list(tuple(options)), strict)


def unit_options(declared: QuantityField) -> list[str]:
    return list(map(units.pretty_unit, declared.units))


def offer_from(tab: Tab, column: int, rows: range, source: list[str] | str, strict: bool) -> None:
    rule = {"validate": "list", "source": source, "show_error": strict}
    tab.sheet.data_validation(rows[0], column, rows[-1], column, rule)


def help_of(declared: Field, *, with_default: bool = False) -> str:
    text = _(declared.help)
    if with_default and declared.default:
        text = f"{text.strip()} {_('If blank: {default}.').format(default=in_words(declared, declared.default))}"
    return text.strip()


def offer_help(tab: Tab, column: int, declared: Field) -> None:
    """A tip that shows while the heading is selected."""
    if text := help_of(declared, with_default=True):
        tab.sheet.data_validation(
            tab.row, column, tab.row, column, {"validate": "any", "input_message": fitted(text, LONGEST_MESSAGE)}
        )


def validate(tab: Tab, column: int, rows: range, declared: Field, unit: str | None) -> None:
    """Drop-downs for choices, and a range for numbers. `unit` is None where it differs from row to row."""
    if isinstance(declared, ChoiceField):
        offer(tab, column, rows, [_(choice.label) for choice in declared.choices], strict=True)
    elif isinstance(declared, TextField) and declared.suggestions:
        offer(tab, column, rows, _suggested(declared), strict=False)
    elif isinstance(declared, QuantityField):
        known = units.unit(unit) if unit is not None else units.Unit("", 1, frozenset({("[any]", 1)}))
        limits = _(" and ").join(str(limit) for limit in declared.valid_limits)
        message = _("Enter a number that is {limits}.").format(limits=limits) if limits else _("Enter a number.")
        rule = {
            "validate": "custom",
            "value": "=" + _in_range(declared, known, tab.cell(column, rows[0])),
            "error_type": "warning",
            "error_message": fitted(message, LONGEST_MESSAGE),
        }
        tab.sheet.data_validation(rows[0], column, rows[-1], column, rule)
