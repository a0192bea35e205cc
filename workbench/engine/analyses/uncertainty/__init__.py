"""How sure a result is: Monte Carlo over the same formulas that gave it."""
