"""One point of either concrete model, driven in x-y components."""

import numpy as np
from scipy.optimize import brentq

TO_MOHR = np.array([[1.0, 1, 0], [1, -1, 0], [0, 0, 1]])


class DrivenPoint:
    def __init__(self, model, law, theta=1.0):
        self.model, self.law, self.theta = model, law, theta
        self.states = np.zeros(2, model.POINT)
        self.old, self.new = self.states
        self.strain = np.zeros(3)

    def probe(self, strain):
        mohr = tuple((TO_MOHR @ strain).tolist())
        return TO_MOHR @ self.model.concrete_stress(self.law, self.old, self.new, mohr, self.theta)

    def move(self, strain):
        stress = self.probe(strain)
        self.states[0], self.strain = self.states[1], np.array(strain, float)
        return stress

    def stretch(self, strains):
        """Return the stresses along x, with none across."""
        stresses = []
        for along in strains:

            def across(strain, along=along):
                return self.probe([along, strain, 0])[1]

            near, reach = self.strain[1], 1e-7
            while across(near - reach) * across(near + reach) > 0:
                reach *= 4
            root = brentq(across, near - reach, near + reach, xtol=1e-14)
            stresses.append(self.move([along, root, 0])[0])
        return np.array(stresses)


def wander(seed, steps=12, size=4e-4):
    return np.random.default_rng(seed).normal(-0.1 * size, size, (steps, 3)).cumsum(axis=0)
