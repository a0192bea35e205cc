"""Showing what was calculated."""
