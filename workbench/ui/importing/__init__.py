"""Bringing files into the project."""
