"""Assembly, the linear solver, Newton's method and the stepping."""
