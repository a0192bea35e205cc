"""The Thai and Chinese catalogues. After changing a text, run `python -m tools.translations`."""

import csv
import datetime
import re
import string

import pytest

from tests.files.studies import EXAMPLES
from tools import messages, translations
from workbench.engine.methods.registry import METHODS
from workbench.engine.projects.calculation import calculate
from workbench.engine.quantities.dates import shown_date, shown_year
from workbench.engine.reference.library import Library, shipped
from workbench.engine.reference.names import name_key, named_row
from workbench.engine.reference.substances import Register
from workbench.engine.studies.fields import ChoiceField
from workbench.i18n import _, in_every_language, language, nearest_language
from workbench.paths import RESOURCES

each_language = pytest.mark.parametrize("code", translations.TRANSLATED)


def first(text):
    return text if isinstance(text, str) else text[0]


def placeholders(text):
    return {(name, spec) for _text, name, spec, _conversion in string.Formatter().parse(text) if name is not None}


@pytest.fixture(scope="module")
def sources():
    return [first(message.id) for message in messages.extract() if message.id]


@each_language
def test_every_text_is_translated_with_its_placeholders(code, sources):
    known = {first(message.id): first(message.string) for message in translations.stored(code)}
    assert [text for text in sources if not known.get(text)] == []
    assert [text for text in sources if placeholders(text) != placeholders(known[text])] == []
    sentences = [text for text in sources if len(re.findall(r"(?<![{\w])[a-z]{3,} ", text)) >= 3]
    assert [text for text in sentences if known[text] == text] == []


@each_language
def test_the_compiled_catalogue_is_current(code):
    assert translations.catalogue_path(code).with_suffix(".mo").read_bytes() == translations.compiled(
        translations.stored(code)
    )


@each_language
@pytest.mark.exhaustive
def test_no_result_or_finding_depends_on_the_language(code):
    for name, study in EXAMPLES.items():
        english = calculate(study)
        with language(code):
            other = calculate(study)
        assert {key: each.value for key, each in other.results.items()} == {
            key: each.value for key, each in english.results.items()
        }, name
        assert [(each.code, each.field) for each in other.findings] == [
            (each.code, each.field) for each in english.findings
        ], name


@each_language
def test_a_translated_name_is_read_back_as_its_own_row_in_any_language(code):
    def translated(text):
        with language(code):
            return _(text)

    register = Register(Library())
    for table, column in (("prtr/substances", "id"), ("prtr/compounds", "substance")):
        for row in shipped(table):
            assert int(row[column]) in [each.number for each in register.find(translated(row["name"])).substances], row[
                "name"
            ]
    for table in ("boiler/fuels", "boiler/devices", "tank/sites"):
        for row in shipped(table):
            assert named_row(Library(), table, translated(row["name"])) is row, row["name"]
    cas_of = {}
    for row in shipped("tank/chemicals"):
        assert cas_of.setdefault(name_key(translated(row["name"])), row["cas"]) == row["cas"], row["name"]
    for declared in (declared for listing in METHODS.values() for declared in listing.load().fields.values()):
        for each in (each for each in getattr(declared, "columns", [declared]) if isinstance(each, ChoiceField)):
            assert [each.read(translated(choice.label)) for choice in each.choices] == [
                choice.value for choice in each.choices
            ]


def test_years_follow_the_custom():
    with language("th"):
        assert (shown_year(2024), shown_date(datetime.date(2024, 2, 29))) == ("2567", "29/2/2567")
    with language("zh-TW"):
        assert shown_date(datetime.date(2024, 2, 29)) == "民國113年2月29日"


@pytest.mark.parametrize(
    ("system", "ours"),
    [(["th-TH"], "th"), (["zh-Hant-TW"], "zh-TW"), (["zh-CN", "en-US"], "en"), (["de-DE", "th"], "th"), ([], "en")],
)
def test_the_systems_language_is_followed(system, ours):
    assert nearest_language(system) == ours


def test_every_former_wording_belongs_to_a_text_of_today(sources):
    with (RESOURCES / "former-wordings.csv").open(encoding="utf-8", newline="") as file:
        assert {row["message"] for row in csv.DictReader(file)} <= set(sources)


@pytest.mark.parametrize(
    ("typed", "number"), [("咪唑喹啉酸銨鹽", 54), ("硫菌威（Prothiocarb）", 87), ("魚尼丁（Ryania）", 89)]
)
def test_a_substance_is_still_found_by_its_name_in_the_first_release(typed, number):
    assert [each.number for each in Register(Library()).find(typed).substances] == [number]


def test_a_label_is_still_known_by_its_wording_in_the_first_release():
    assert {"Wind", "ลม", "風力", "ความเร็วลม", "風速"} <= set(in_every_language("Wind speed"))
    assert {"อัตราการกำจัด", "ประสิทธิภาพการบำบัด"} <= set(in_every_language("Removal"))


@each_language
@pytest.mark.parametrize(
    "terms",
    [
        ("Wind", "Wind speed"),
        ("Formula", "Chemical formula"),
        ("Share", "Content", "fraction"),
        ("Device", "Fitting"),
        ("Class", "Level"),
        ("Location", "Site", "Address"),
        ("Amount", "Quantity", "Count"),
        ("Emission", "Releases"),
        ("heavy fuel oil", "Fuel oil"),
        ("Origin", "Source"),
    ],
)
def test_different_terms_have_different_translations(code, terms):
    with language(code):
        assert len({str(_(term)) for term in terms}) == len(terms)
