"""Every text that the program translates can be extracted for a translator."""

import ast

import pytest
from babel.messages.pofile import read_po

from tools import CHECKOUT, messages
from workbench import i18n
from workbench.engine.methods.registry import METHODS
from workbench.engine.projects.calculation import calculate
from workbench.files.projects.examples import examples
from workbench.files.projects.study_file import read_study


@pytest.fixture(scope="module")
def template(tmp_path_factory):
    path = tmp_path_factory.mktemp("messages") / "workbench.pot"
    messages.write_template(path)
    with path.open("rb") as file:
        return read_po(file)


@pytest.fixture(scope="module")
def marked():
    """The place and the message argument of each translation call."""
    return [
        (f"{path.relative_to(CHECKOUT)}:{node.lineno}", argument)
        for path in messages.source_files()
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.Call) and isinstance(node.func, ast.Name) and node.func.id in messages.KEYWORDS
        for argument in node.args[: 2 if node.func.id == "ngettext" else 1]
    ]


def texts(template):
    return {text for entry in template for text in (entry.id if entry.pluralizable else [entry.id])}


@pytest.mark.parametrize(
    ("message", "file"),
    [
        ("compute studies", "workbench/cli.py"),
        ("Use a unit such as {units}.", "workbench/engine/studies/fields.py"),  # Inside an f-string.
        ("Stack opacity", "workbench/engine/methods/registry.py"),
        ("Upgrade the mist eliminator", "resources/data/opacity/remedies.csv"),
        ("medium to high", "resources/data/opacity/remedies.csv"),
        ("EPRI workbook example", "resources/examples/opacity/1-epri.toml"),
    ],
)
def test_a_known_message_is_found_with_its_place(template, message, file):
    assert file in [name for name, _line in template[message].locations]


def test_every_marked_literal_is_extracted(template, marked):
    extracted = texts(template)
    literals = [(place, argument.value) for place, argument in marked if isinstance(argument, ast.Constant)]
    assert literals
    assert [(place, text) for place, text in literals if text and text not in extracted] == []


def test_no_message_is_put_together_before_it_is_translated(marked):
    def is_put_together(argument):
        is_formatted = isinstance(argument, ast.Call) and getattr(argument.func, "attr", "") == "format"
        return is_formatted or isinstance(argument, ast.JoinedStr | ast.BinOp)

    assert [place for place, argument in marked if is_put_together(argument)] == []


def test_whatever_the_examples_translate_is_extracted(template, monkeypatch):
    asked, catalogue = set(), i18n._catalogue

    class Listener:
        """It translates truly, since the library's indexes of names keep its answers for later tests."""

        def __init__(self, code):
            self._catalogue = catalogue(code)

        def gettext(self, message):
            asked.add(message)
            return self._catalogue.gettext(message)

        def ngettext(self, singular, plural, count):
            return self.gettext(singular if count == 1 else plural)

    monkeypatch.setattr(i18n, "_catalogue", Listener)
    monkeypatch.setattr(i18n, "_translated", i18n._translated.__wrapped__)
    for example in (example for method in METHODS for example in examples(method)):
        calculate(read_study(example.path))
    assert asked
    assert asked - texts(template) == set()
