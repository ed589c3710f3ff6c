"""The calculation report of a code check, and of a design for a code."""
