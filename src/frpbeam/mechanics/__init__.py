"""The section and the member: the only code that works from shapes, supports and loads."""
