"""The expected values are worked by hand."""

import pytest

from workbench.engine.quantities.amounts import Amount, AmountError, parse_amount, split_unit, with_unit


@pytest.mark.parametrize(
    ("text", "number", "unit"),
    [
        ("10605/3", 3535, ""),
        ("12*200 L", 2400, "L"),
        ("(5+7)*18 kg", 216, "kg"),
        ("=(5 + 7) × 18kg", 216, "kg"),
        ("2+3*4", 14, ""),
        ("5*(20-12)", 40, ""),
        ("1,200+300-50 t/yr", 1450, "t/yr"),
        ("=20-12 kg", 8, "kg"),
        ("=2018/19", 2018 / 19, ""),
        ("=5", 5, ""),
        ("2000/16", 125, ""),
        ("8760/24/5", 73, ""),
        ("-10/4 degC", -2.5, "degC"),
        ("0.1+0.2", 0.3, ""),
        ("1.5x10^-3 kg/t", 0.0015, "kg/t"),
        ("๑๒*２", 24, ""),
    ],
)
def test_arithmetic_is_worked_out(text, number, unit):
    amount = parse_amount(text)
    assert (amount.number, amount.unit, amount.upper, amount.interval) == (number, unit, None, "")


@pytest.mark.parametrize(
    ("text", "amount"),
    [
        ("10-20", Amount(10, upper=20)),
        ("10 - 20 %", Amount(10, "%", upper=20)),
        ("5 +/- 1", Amount(5, interval="1")),
        ("5+-1", Amount(5, interval="1")),
        ("5 x/ 2", Amount(5, interval="factor 2")),
        ("12 (9-20)", Amount(12, interval="(9-20)")),
        ("1e+3 kg", Amount(1000, "kg")),
        ("=<5", Amount(5, sign="<")),
        ("1,200/4 kg ± 5 %", Amount(300, "kg", interval="5 %", arithmetic="1200/4")),
    ],
)
def test_ranges_and_intervals_keep_their_meaning(text, amount):
    assert parse_amount(text) == amount


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        *(
            (date, "date")
            for date in ("2018/19", "2567/2568", "5/3/2024", "31/12/67", "2024/3/5", "113/5/1", "2024/05")
        ),
        ("2-3*10^4", "range"),
        ("1/3-1/2", "range"),
        ("5/(2-2)", "zero"),
        ("1,5*2", "comma"),
        ("1e300*1e300", "too large"),
        *((text, "cannot be worked out") for text in ("(5+7*18", "5+7)", "2*3*", "2*3^2", "2*3 4", "2*(3)(4)")),
        ("=__import__('os')", "not a number"),
    ],
)
def test_what_is_doubtful_is_refused_with_its_cause(text, cause):
    with pytest.raises(AmountError, match=cause):
        parse_amount(text)


def test_the_unit_goes_after_the_brackets():
    assert with_unit("5*(20-12)", "kg") == "5*(20-12) kg"
    assert split_unit("5*(20-12) kg ± 5 %") == ("5*(20-12) ± 5 %", "kg")
