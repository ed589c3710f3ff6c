"""The design of a yielding deviator."""
