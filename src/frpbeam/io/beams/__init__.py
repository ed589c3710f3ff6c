"""Beam files, changes to them, and tables of cases and products."""
