"""Bisection. Importing scipy would take longer than the whole calculation."""

from collections.abc import Callable


def bracket(rising: Callable[[float], float], low: float, high: float) -> tuple[float, float]:
    """Close in on where `rising` crosses zero, or on the nearer bound if it does not."""
    for _ in range(50):
        middle = (low + high) / 2
        low, high = (middle, high) if rising(middle) < 0 else (low, middle)
    return low, high


def root(rising: Callable[[float], float], low: float, high: float) -> float:
    """Return where `rising` crosses zero, or the nearer bound if it does not."""
    return sum(bracket(rising, low, high)) / 2
