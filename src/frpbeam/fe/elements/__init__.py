"""The kernels of the concrete and bar elements, with a committed and a trial state."""
