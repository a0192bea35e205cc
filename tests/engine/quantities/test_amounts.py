import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.engine.calculating import seeded
from workbench.engine.quantities.amounts import Amount, AmountError, format_number, parse_amount, split_unit, with_unit


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (" 11.8ft ", Amount(11.8, "ft")),
        ("1,234,567.5 t", Amount(1234567.5, "t")),
        ("1.07E-10 kg/t", Amount(1.07e-10, "kg/t")),
        (".5", Amount(0.5)),
        ("−5 °C", Amount(-5, "°C")),
        ("๒๕๐ ตัน", Amount(250, "ตัน")),
        ("１２．５ ％", Amount(12.5, "%")),
        ("250 tonne", Amount(250, "tonne")),
        ("≤0.002 ng/Nm3", Amount(0.002, "ng/Nm3", "<")),
        ("10–20 %", Amount(10, "%", upper=20)),
        ("12 mg/Am3 ± 15 %", Amount(12, "mg/Am3", interval="15 %")),
        ("12 t +- 1 t", Amount(12, "t", interval="1 t")),
    ],
)
def test_typed_text_is_split_into_its_parts(text, expected):
    assert parse_amount(text) == expected


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        *(
            (text, "not a number")
            for text in ("", "ten", "nan", "inf", "=A1+1", "1 000 t", "1.2.3", "1.234,5", "10² t")
        ),
        *((text, "comma") for text in ("1,5 t", "0,125 t", "12,34,567")),
        ("1e999", "too large"),
        ("5 t ±", "after ±"),
    ],
)
def test_doubtful_text_is_refused_and_not_guessed(text, cause):
    with pytest.raises(AmountError, match=cause):
        parse_amount(text)


def test_a_unit_comes_off_and_goes_back_before_the_interval():
    assert split_unit("12 mg/Am3 ± 15 %") == ("12 ± 15 %", "mg/Am3")
    assert with_unit("12 ± 15 %", "mg/Am3") == "12 mg/Am3 ± 15 %"


def test_a_typed_unit_and_unreadable_text_are_left_alone():
    assert with_unit("12 ft", "m") == "12 ft"
    assert with_unit("about 12", "m") == "about 12"
    assert split_unit("about 12 m") == ("about 12 m", "")


@pytest.mark.parametrize(
    ("number", "text"),
    [(0, "0"), (8.44491, "8.445"), (999.96, "1,000"), (91250, "91,250"), (-0.5, "-0.5"), (9.9999e-7, "1×10⁻⁶")],
)
def test_numbers_are_rounded_for_reading(number, text):
    assert format_number(number) == text


@seeded
@given(st.from_regex(r"[0-9]{1,4}(\.[0-9]{1,3})?( (%|(to|x|e|kg|m)[23]?(/(h|m3|2))?))?", fullmatch=True))
def test_a_plain_amount_reads_as_it_does_with_a_space_before_it(text):
    """The space keeps it off the quick path."""

    def outcome(typed):
        try:
            return parse_amount(typed)
        except AmountError:
            return None

    assert outcome(text) == outcome(f" {text}")
