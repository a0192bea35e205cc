"""Whether an input applies, by the choices that a study has made."""

from workbench.engine.methods.registry import METHODS
from workbench.engine.studies.fields import ChoiceField, Field, FieldError
from workbench.engine.studies.study import Study


def applies(field: Field, study: Study) -> bool:
    """Whether its `when` holds. A blank choice counts as its default, and one that does not apply itself as none."""
    if field.when is None:
        return True
    name, values = field.when
    choice = METHODS[study.method].load().fields[name]
    assert isinstance(choice, ChoiceField)
    try:
        return choice.read(study.text(name).strip() or choice.default) in values and applies(choice, study)
    except FieldError:
        return False
