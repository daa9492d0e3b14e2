"""Uncertainty of the fitted logarithms, from the residuals and from the sensors' calibration."""

from collections.abc import Mapping

import numpy as np
from scipy.signal import lfilter

from estimation.room.experiment import Experiment
from estimation.room.weighting import Weighting
from estimation.types import HOUR, Floats
from estimation.uncertainty import fit_autoregression, sensor_uncertainty, student_95

_VAGUE = 1e-4  # 1/variance of a logarithm that the readings say nothing about
_SUN_UNCERTAINTY = 0.1  # pyranometer, sky model and absorptance together


def covariance(whitened_jacobian: Floats) -> Floats:
    """Return the Cramér-Rao bound for the logarithms. It stays finite where a parameter has no effect."""
    information = whitened_jacobian.T @ whitened_jacobian
    return np.linalg.inv(information + _VAGUE * np.eye(len(information)))


def half_widths(
    experiment: Experiment, logs: Floats, weighting: Weighting, rest: Floats, stated: Mapping[str, float]
) -> tuple[Floats, Floats]:
    """Return 95 % half-widths for noise and model error, and for calibration.

    `rest` is the residual without the past. `stated` holds the sensors' own uncertainties, if any.
    """
    jacobian = weighting.whiten(experiment.jacobian(logs))
    bound = covariance(jacobian)
    influence = weighting.influence(bound @ jacobian.T)
    sensors = range(len(experiment.sensors))
    scatter = np.sqrt(np.nanmean(rest**2, axis=0))
    white = np.diag(bound) + np.einsum("tsp,s->p", influence**2, scatter**2 - weighting.scatter**2)
    per_hour = max(1, round(HOUR / np.diff(experiment.edges_s)[0]))
    slow = sum(_slow_variance(influence[:, sensor], rest[:, sensor], per_hour) for sensor in sensors)
    noise = student_95(len(rest) / per_hour - len(logs)) * np.sqrt(np.maximum(white, slow))

    def kelvin(channel: str) -> float:
        return stated.get(channel, sensor_uncertainty("t_in_surface", {}))

    shifts = [influence[:, index].sum(axis=0) * kelvin(experiment.sensors[index].name) for index in sensors]
    errors = experiment.input_errors(logs, kelvin("t_out_air"), kelvin("t_in_air"), _SUN_UNCERTAINTY)
    shifts += [np.einsum("tsp,ts->p", influence, error) for error in errors]
    return noise, np.linalg.norm(shifts, axis=0)


def _slow_variance(influence: Floats, residual: Floats, block: int) -> Floats:
    """Return the variance that one sensor adds if its hourly residuals are an autoregression.

    A model's errors last for hours, and in single readings white noise would hide them.
    """
    starts = np.arange(0, len(residual), block)
    counts = np.add.reduceat(np.isfinite(residual).astype(float), starts)
    means = np.add.reduceat(np.nan_to_num(residual), starts) / np.where(counts, counts, np.nan)
    model = fit_autoregression(means)
    backwards = np.add.reduceat(influence, starts, axis=0)[::-1]
    # Innovations before the record reach into it too.
    padded = np.vstack([backwards, np.zeros_like(backwards)])
    return model.sigma**2 * (lfilter([1.0], np.r_[1, -model.coefficients], padded, axis=0) ** 2).sum(axis=0)
