"""Predictions beside tests."""
