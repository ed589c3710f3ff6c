"""The report of a deviator's design."""
