"""A function and a result class for each command."""
