"""The report of measured tests."""
