"""Amounts as labels."""

from workbench.i18n import _
from workbench.plots.style import number


def kilograms(amount: float) -> str:
    """A large amount keeps its tenths of a kilogram, so that a diagram's labels can be added up."""
    # 999.96 kg is not reported, so it must not read as 1,000.
    digits = 9 if 999.9 < amount < 1e3 else 4 if amount >= 1 else 3
    text = f"{amount:,.1f}".removesuffix(".0") if 1e3 <= amount < 1e8 else number(amount, digits)
    return _("{amount} kg").format(amount=text)
