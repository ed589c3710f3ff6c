"""How hard the solver works, for each kind of concrete model."""

from dataclasses import dataclass

TOLERANCE = 0.01  # on the norm of the out-of-balance forces, over the highest reaction so far


@dataclass(frozen=True)
class Settings:
    """None of these changes the forces that a state must balance."""

    convex: bool  # the tangent is symmetric and never falls, so the energy guides each search
    # A yielded point's tangent is moved this far towards the elastic one, so that fully cracked
    # regions cannot make the matrix singular.
    stabiliser: float
    patience: int  # iterations that may pass without a gain of a fifth
    most_iterations: int
    aimed_iterations: float
    least_step: float  # as a share of the travel so far
    longest_step: float


# A descent cannot cycle, so it is given long enough for a crack to run across the beam. It takes as
# long to pass a running crack in small steps.
DESCENT = Settings(
    convex=True,
    stabiliser=0.0005,
    patience=60,
    most_iterations=60,
    aimed_iterations=8.0,
    least_step=0.005,
    longest_step=0.03,
)
NEWTON = Settings(
    convex=False,
    stabiliser=0.003,
    patience=4,
    most_iterations=15,
    aimed_iterations=3.5,
    least_step=0.0,
    longest_step=0.1,
)
