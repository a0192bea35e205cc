"""Entering single inputs and tables."""
