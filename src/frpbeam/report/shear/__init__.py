"""The report of the closed-form shear models."""
