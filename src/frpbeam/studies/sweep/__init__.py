"""A parametric study."""
