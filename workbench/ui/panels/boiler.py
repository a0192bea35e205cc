"""The factors that a boiler could take, as choices: how each differs from it, and what each would give."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout

from workbench.engine.formulas.entries import Entry
from workbench.engine.methods.boiler.choice import Boiler, Boilers
from workbench.engine.methods.boiler.emission import RATINGS
from workbench.engine.methods.boiler.lookup import Candidate, origin_text
from workbench.engine.methods.boiler.wording import boiler_in_words, controls_in_words, differences
from workbench.engine.projects.calculation import calculate
from workbench.engine.quantities.amounts import format_number
from workbench.engine.quantities.units import pretty_unit
from workbench.engine.reference.library import Row
from workbench.engine.studies.study import Study
from workbench.engine.worksheets.worksheet import Worksheet
from workbench.i18n import _
from workbench.line_breaks import breakable
from workbench.ui.panels.panel import Panel
from workbench.ui.results.verdict import FigureLink
from workbench.ui.state.context import Context
from workbench.ui.widgets import theme
from workbench.ui.widgets.cards import Card, MarkLabel, button
from workbench.ui.widgets.controls import DropDown
from workbench.ui.widgets.icons import Mark
from workbench.ui.widgets.text import heading, plain_label

_AT_FIRST, _MORE = 3, 6


def _factor_text(row: Row) -> str:
    try:
        return f"{format_number(float(row['factor']))} {pretty_unit(row['unit'])}"
    except ValueError:  # A row that was kept with the study may be damaged.
        return f"{row['factor']} {row['unit']}"


def _typed(study: Study, boiler: Boiler, **changes: str) -> dict[str, str]:
    typed = {**study.rows("boilers")[boiler.inputs.number - 1], **changes}
    return {name: text for name, text in typed.items() if text}


def _trial(study: Study, boiler: Boiler, candidate: Candidate) -> Worksheet:
    """The boiler with that factor, alone in its own row, so that another boiler's error hides nothing."""
    rows: list[dict[str, str]] = [{}] * (boiler.inputs.number - 1)
    rows.append(_typed(study, boiler, row=candidate.row["id"], factor=""))
    return calculate(replace(study, inputs={"boilers": rows}, attachments=(), signed=None))


class Choice(Card):
    """One factor of the library."""

    def __init__(self, context: Context, take: Callable[[str], None]) -> None:
        super().__init__()
        self._row = ""
        self.emission: Entry | None = None
        self.mark, self.boiler, self.why, self.source = MarkLabel(), heading(""), plain_label(), plain_label(muted=True)
        self.gives = FigureLink(theme.HEADING)
        self.gives.linkActivated.connect(lambda: context.explain.emit(self.emission, True))
        self.take = button(_("Use this factor"), lambda: take(self._row), "small")
        words, outcome, row = QVBoxLayout(), QVBoxLayout(), QHBoxLayout()
        words.setSpacing(2)
        for label in (self.boiler, self.why, self.source):
            label.setMinimumWidth(1)
            words.addWidget(label)
        for widget in (self.gives, self.take):
            outcome.addWidget(widget, alignment=Qt.AlignmentFlag.AlignRight)
        outcome.addStretch()
        row.setSpacing(8)
        row.addWidget(self.mark, alignment=Qt.AlignmentFlag.AlignTop)
        row.addLayout(words, 1)
        row.addLayout(outcome)
        self.body.addLayout(row)

    def show_candidate(self, worksheet: Worksheet, boiler: Boiler, candidate: Candidate) -> None:
        row, library, is_taken = candidate.row, worksheet.library, candidate is boiler.chosen
        self._row = row["id"]
        theme.dress(self, "notice" if is_taken else "card")
        self.mark.show_mark((Mark.DONE if candidate.matches else Mark.WARNING) if is_taken else Mark.TO_DO)
        title = f"{boiler_in_words(row)}: {controls_in_words(library, row)}"
        self.boiler.setText(breakable(title[0].upper() + title[1:]))
        unlike = differences(library, candidate, _typed(worksheet.study, boiler).get("controls", ""))
        why = [_("What differs: {why}.").format(why="; ".join(unlike)) if unlike else _("It matches this boiler.")]
        trial = _trial(worksheet.study, boiler, candidate)
        self.emission = trial.summary.headline
        if trial.errors:
            why.append(_("No figure yet. {problem}").format(problem=trial.errors[0].message))
        elif row["warning"]:
            why.append(_("Doubtful: {warning}").format(warning=_(row["warning"])))
        self.why.setText(breakable("\n".join(why)))
        rating = f"{_('Rating')} {_(RATINGS.get(row['rating'], row['rating']))}"
        self.source.setText(
            breakable(" · ".join(filter(None, (_factor_text(row), rating, origin_text(row), _(row["firing"])))))
        )
        gives = "" if self.emission is None else _("Gives {emission}").format(emission=self.emission.text(3))
        self.gives.show_figure(gives, title)
        self.take.setText(_("In use") if is_taken else _("Use this factor"))
        self.take.setAccessibleDescription(title)
        self.take.setEnabled(not is_taken and not boiler.inputs.has("factor"))


def _advice(boiler: Boiler) -> str:
    if boiler.inputs.has("factor"):
        return _("This boiler has your own factor. Clear that in step 1 to use one of these.")
    if boiler.chosen:
        return ""
    if any(candidate.matches for candidate in boiler.candidates):
        return _("Complete this boiler in step 1, and the best match is taken.")
    if not any(candidate.is_near for candidate in boiler.candidates):
        return _("The library has no factor for this fuel. Check its name in step 1, or enter your own factor there.")
    return _(
        "No factor matches this boiler. These are the nearest: use one and give your reason, "
        "or enter your own factor in step 1."
    )


class FactorChoices(Panel):
    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self._worksheet: Worksheet | None = None
        self._boilers: list[Boiler] = []
        self._count = _AT_FIRST
        self.choices: list[Choice] = []
        self.boiler = DropDown(_("Boiler"))
        self.boiler.setSizeAdjustPolicy(DropDown.SizeAdjustPolicy.AdjustToContents)
        self.boiler.setMinimumWidth(1)
        self.boiler.activated.connect(lambda: self._list(_AT_FIRST))
        self.advice = plain_label()
        self.automatic = button(_("Take the best match"), lambda: self._choose(""))
        self.more = button(_("Show more factors"), lambda: self._list(self._count + _MORE), "small")
        top, self._cards, layout = QHBoxLayout(), QVBoxLayout(), QVBoxLayout(self)
        top.addWidget(plain_label(_("Boiler")))
        top.addWidget(self.boiler)
        top.addStretch()
        top.addWidget(self.automatic)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addLayout(top)
        layout.addWidget(self.advice)
        layout.addLayout(self._cards)
        layout.addWidget(self.more, alignment=Qt.AlignmentFlag.AlignLeft)

    def show_worksheet(self, worksheet: Worksheet) -> None:
        is_first = not self._boilers
        self._worksheet = worksheet
        self.setEnabled(True)
        self._boilers = boilers.each if (boilers := worksheet.get(Boilers)) else []
        lacking = [n for n, each in enumerate(self._boilers) if not each.chosen and not each.inputs.has("factor")]
        current = next(iter(lacking), 0) if is_first else min(self.boiler.currentIndex(), len(self._boilers) - 1)
        self.boiler.clear()
        for place, boiler in enumerate(self._boilers):
            name = _("{boiler} (no factor yet)").format(boiler=boiler.name) if place in lacking else boiler.name
            self.boiler.addItem(f"{boiler.inputs.number}. {name}")
        self.boiler.setCurrentIndex(current)
        self.setVisible(bool(self._boilers))
        if self._boilers:
            self._list(self._count)

    def mark_outdated(self) -> None:
        self.setEnabled(False)

    def _list(self, count: int) -> None:
        """Shows the best `count` factors, and the one in use wherever it ranks."""
        assert self._worksheet
        self._count, boiler = count, self._boilers[self.boiler.currentIndex()]
        shown = [each for place, each in enumerate(boiler.candidates) if place < count or each is boiler.chosen]
        while len(self.choices) < len(shown):
            self.choices.append(Choice(self.context, self._choose))
            self._cards.addWidget(self.choices[-1])
        for place, choice in enumerate(self.choices):
            choice.setVisible(place < len(shown))
            if place < len(shown):
                choice.show_candidate(self._worksheet, boiler, shown[place])
        self.advice.setText(breakable(_advice(boiler)))
        self.advice.setVisible(bool(self.advice.text()))
        self.more.setVisible(len(shown) < len(boiler.candidates))
        self.automatic.setVisible(boiler.inputs.has("row"))
        has_match = any(candidate.matches for candidate in boiler.candidates)
        self.automatic.setText(_("Take the best match") if has_match else _("Clear the choice"))

    def _choose(self, library_row: str) -> None:
        document = self.context.document
        if self._worksheet is None or self._worksheet.study is not document.study:
            return  # The boiler may be in another row by now.
        boiler, rows = self._boilers[self.boiler.currentIndex()], list(document.study.rows("boilers"))
        rows[boiler.inputs.number - 1] = _typed(document.study, boiler, row=library_row)
        document.set_input("boilers", rows, _("Library row"))


PANELS = {"factors": FactorChoices}
