"""The sources, tables and units that the steps share."""

from workbench.engine.reference.sources import Publication

TGO = Publication("grid-tgo")
TOOL07 = Publication("tool07")

CONSTANTS = "grid/constants"
CALORIFIC_VALUES = "grid/calorific-values"
CO2_FACTORS = "grid/co2-factors"
FUEL_FREE = "grid/fuel-free"
DEFAULT_LAMBDA = "grid/default-lambda"

MARGIN_UNIT = "tCO2/MWh"
LEAST_MARGIN = 0.01
"""The least that is plausible with renewables counted in. A fuel in a unit 1,000 times too small gives less."""
