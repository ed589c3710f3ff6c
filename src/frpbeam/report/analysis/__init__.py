"""The report of a nonlinear analysis."""
