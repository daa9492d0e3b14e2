"""How much each reading counts, given its sensor's scatter and the room's unknown past."""

import numpy as np

from estimation.room.experiment import Experiment
from estimation.types import Floats

_PAST_K = 10.0  # how far each mode may start from where the warm-up leaves it
LEAST_SCATTER_K = 1e-3


class Weighting:
    """Turns readings into independent values of unit variance, with the missing ones left out.

    `past` holds the patterns that an error in the starting state leaves in the readings. They count as
    correlated noise, so the first hours still say what they can.
    """

    def __init__(self, measured: Floats, scatter: Floats, past: Floats) -> None:
        self.known, self.scatter = np.isfinite(measured), scatter
        self._sigma = np.broadcast_to(scatter, measured.shape)[self.known]
        self._patterns, strengths, _ = np.linalg.svd(
            past[self.known] / self._sigma[:, None], full_matrices=False
        )
        self._kept = 1 / np.hypot(1, strengths)

    def whiten(self, readings: Floats) -> Floats:
        """Return a vector for differences of readings, or a matrix for their Jacobian."""
        return self._shrunk((readings[self.known].T / self._sigma).T, self._kept)

    def without_past(self, residual: Floats) -> Floats:
        """Return the residuals less what the likeliest past explains, with NaN for missing readings. [K]"""
        rest = np.full(residual.shape, np.nan)
        rest[self.known] = self._shrunk(residual[self.known] / self._sigma, self._kept**2) * self._sigma
        return rest

    def influence(self, gain: Floats) -> Floats:
        """Return how each reading moves the parameters (last axis), given how the whitened values do."""
        spread = np.zeros((*self.known.shape, len(gain)))
        spread[self.known] = self._shrunk(gain.T, self._kept) / self._sigma[:, None]
        return spread

    def _shrunk(self, values: Floats, kept: Floats) -> Floats:
        return values - (self._patterns * (1 - kept)) @ (self._patterns.T @ values)


def past_patterns(experiment: Experiment, logs: Floats, count: int | None = None) -> Floats:
    """Return what an unknown past may add to the first `count` sensors: nothing, if the start is given."""
    sensors = experiment.sensors[:count]
    if experiment.parameters.room.initial_temperature is not None:
        return np.zeros((len(experiment.edges_s) - 1, len(sensors), 0))
    return _PAST_K * experiment.fading_modes(logs, sensors)


def scatter_of(residual: Floats) -> Floats:
    """Return each sensor's root mean square residual. [K]"""
    return np.maximum(np.sqrt(np.nanmean(residual**2, axis=0)), LEAST_SCATTER_K)
