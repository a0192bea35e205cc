"""Units, amounts and their limits and spreads, dates and CAS numbers."""
