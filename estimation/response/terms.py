"""The two families of decaying functions from which step responses are built.

Each function returns one column per term, with one row per time or frequency.
"""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from estimation.types import Complexes, Floats

Shape = Literal["exponential", "ramp"]
_TIME_CONSTANTS_TO_DIE = 20


@dataclass(frozen=True)
class Terms:
    """`exp(−t/scale)`, or `max(0, 1 − t/scale)`, whose sums are the piecewise linear functions."""

    shape: Shape
    scales_s: Floats

    @property
    def memory_s(self) -> float:
        """The lag after which every term has died away."""
        return float(self.scales_s.max()) * (1 if self.shape == "ramp" else _TIME_CONSTANTS_TO_DIE)

    def values(self, lag_s: Floats) -> Floats:
        """Return the terms at lags of zero or more."""
        x = lag_s[:, None] / self.scales_s
        return np.maximum(1 - x, 0) if self.shape == "ramp" else np.exp(-x)

    def slopes(self, lag_s: Floats) -> Floats:
        """Return the terms' derivatives. [1/s]"""
        x = lag_s[:, None] / self.scales_s
        return -((x < 1).astype(float) if self.shape == "ramp" else np.exp(-x)) / self.scales_s

    def transforms(self, s: Complexes) -> Complexes:
        """Return the terms' Laplace transforms. [s]"""
        x = s[:, None] * self.scales_s
        if self.shape == "exponential":
            return self.scales_s / (1 + x)
        small = abs(x) < 1e-4
        safe = np.where(small, 1, x)
        return self.scales_s * np.where(small, 1 / 2 - x / 6, (np.expm1(-safe) + safe) / safe**2)

    def weights(self, step_s: float, count: int) -> Floats:
        """Return each term's mean over successive intervals, after a rise of 1 K between two interval means.

        The temperature runs straight between the intervals' middles, so the first row is the interval before
        the one in which the rise is read.
        """
        x = np.maximum(np.arange(count + 2) - 1.5, 0)[:, None] * step_s / self.scales_s
        if self.shape == "ramp":
            twice_integrated = np.where(x < 1, x**2 / 2 - x**3 / 6, x / 2 - 1 / 6)
        else:
            twice_integrated = np.expm1(-x) + x
        return np.diff(twice_integrated, 2, axis=0) * (self.scales_s / step_s) ** 2
