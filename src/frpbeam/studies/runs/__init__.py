"""Many analyses at once, on this machine or a cluster."""
