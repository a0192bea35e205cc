"""The formula tree, its functions and named values, and its notations."""
