import pytest

from workbench.engine.quantities.dates import DateError, iso_text


@pytest.mark.parametrize(("text", "iso"), [("113/02/29", "2024-02-29"), ("099/05/01", "2010-05-01")])
def test_three_digits_are_a_year_of_the_roc_which_began_in_1912(text, iso):
    assert iso_text(text) == iso


@pytest.mark.parametrize("text", ["224-02-28", "202-02-28", "000-01-01"])
def test_a_year_with_a_digit_missing_is_refused(text):
    with pytest.raises(DateError, match="is not a date"):
        iso_text(text)
