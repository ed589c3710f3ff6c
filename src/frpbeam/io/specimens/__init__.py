"""Tables of published tests, and of users' own."""
