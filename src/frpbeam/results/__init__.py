"""The records that every method returns, and what tests say of their accuracy."""

RESULT_FORMAT = 1
