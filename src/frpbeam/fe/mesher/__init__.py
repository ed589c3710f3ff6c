"""From a beam to its elements, supports and loads."""
