"""The stiffness matrix, and the linear solver."""
