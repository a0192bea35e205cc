"""The streams that a case's answers would add to a study."""

from contextlib import suppress
from dataclasses import dataclass, field

from workbench.engine.findings import Finding, Level, Unavailable
from workbench.engine.methods.prtr.recipes.questions import Answers, Case, Cells, typed
from workbench.engine.methods.prtr.records import Materials
from workbench.engine.studies.fields import Field, TextField
from workbench.engine.studies.inputs import Inputs
from workbench.engine.studies.study import Study
from workbench.i18n import N_, _

_NAME = TextField(name="process", label=N_("Name of the process"), required=True)


@dataclass
class Draft:
    questions: list[Field]
    findings: list[Finding] = field(default_factory=list)
    streams: list[Cells] = field(default_factory=list)
    """Empty until every question has a good answer."""
    uses: list[Cells] = field(default_factory=list)

    def added_to(self, study: Study) -> Study:
        study = study.with_input("streams", [*study.rows("streams"), *self.streams])
        return study.with_input(
            "uses", [*study.rows("uses"), *(use for use in self.uses if use not in study.rows("uses"))]
        )


def draft(case: Case, materials: Materials, answers: Answers) -> Draft:
    """Answers to questions that are no longer asked are passed over."""
    made = Draft([_NAME, *case.ask(materials, answers)])
    asked = {question.name: question for question in made.questions}
    given = {name: text for name, text in answers.items() if name in asked}
    inputs = Inputs(asked, given, made.findings.append)
    if any(finding.level is Level.ERROR for finding in made.findings):
        return made
    with suppress(Unavailable):
        streams = [typed(inputs, "process") | stream for stream in case.make(materials, inputs)]
        if not streams:
            raise inputs.refuse("nothing", "material", _("it holds no listed substance that this case is for."))
        made.streams = [{column: text for column, text in stream.items() if text} for stream in streams]
        if inputs.has("use") and inputs.has("material"):
            made.uses = [typed(inputs, "process", "material", share="use")]
    return made
