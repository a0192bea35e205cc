"""A study as it was typed, and its inputs read against their declarations."""
