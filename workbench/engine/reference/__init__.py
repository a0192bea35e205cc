"""The reference data that ships with the program, and where each figure comes from."""
