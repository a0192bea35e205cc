"""Whether an input applies, by the choices that a study has made."""

from workbench.engine.studies.fields import ChoiceField, Field, FieldError
from workbench.engine.studies.study import Study
from workbench.engine.worksheets.method import Method


def applies(method: Method, field: Field, study: Study) -> bool:
    """Whether its `when` holds. A blank choice counts as its default, and one that does not apply itself as none."""
    if field.when is None:
        return True
    name, values = field.when
    choice = method.fields[name]
    assert isinstance(choice, ChoiceField)
    try:
        return choice.read(study.text(name).strip() or choice.default) in values and applies(method, choice, study)
    except FieldError:
        return False
