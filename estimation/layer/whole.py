"""Fit the whole record at once.

The indoor air and the outer surface drive the model, which predicts the inner surface. So sun, sky and
wind outside do not matter, and the sensors' noise is damped by the wall instead of being differentiated.
Every design value may move within its uncertainty, and the starting state and an offset between the two
inner sensors are fitted too. The outer coefficient follows afterwards, from the sunless hours.
"""

from dataclasses import dataclass, replace

import numpy as np
from scipy.optimize import approx_fprime, least_squares
from scipy.special import expit

from estimation.layer.history import History, Side, lasting_error
from estimation.layer.inner_surface import FILM, OFFSET, InnerSurfaceModel, Weighting
from estimation.layer.outer_film import fit_outer_coefficient
from estimation.layer.problem import Coefficient, LayerEstimate, LogValue, Problem, assemble_estimate
from estimation.physics.wall import Wall
from estimation.types import Z95, Floats, Mask
from estimation.uncertainty import Autoregression

_PASSES = 3
# An error that lasted the whole record would go unseen into R. At 95 % it is this multiple of those seen.
_UNSEEN = 1.5
_AIR_VARIANCE_SPREAD = 0.3


@dataclass(frozen=True)
class WholeFit:
    """The estimate and what it rests on.

    Attributes
    ----------
    wall
        With every fitted value.
    residuals
        Measured less predicted inner surface; NaN where unused. [K]
    slow_misfit
        The part of the residuals that lasts for hours, over the mean drop across the inner film.
    offset_k
        How much higher the inner surface sensor reads than the air sensor would beside it.
    offset_strain, design_strain
        The offset and the most displaced design value, in standard deviations of what was assumed.
    assumed_share
        How much of a fitted `h_in` comes from its usual value and not from the data, from 0 to 1.
    """

    estimate: LayerEstimate
    wall: Wall
    residuals: Floats
    slow_misfit: float
    offset_k: float
    offset_strain: float
    design_strain: float
    assumed_share: float


def fit_whole(history: History, problem: Problem, sunlit: dict[Side, Mask]) -> WholeFit:
    """Return the most probable wall, with intervals from the curvature there and from the slow misfit."""
    model = InnerSurfaceModel(history, problem, sunlit["in"])
    free = slice(1 if model.known_h else 0, None)
    parameters, weighting = _most_probable(model, free)
    jacobian = approx_fprime(parameters, model.objective, 1e-4, weighting)
    errors = _error_sources(jacobian, free, model.slow_noise_factor(weighting))
    errors = np.column_stack([_air_noise_error(model, parameters, weighting, jacobian, free), errors])
    parameters[free] = _allow_matched_sensors(parameters[free], errors[free] @ errors[free].T)
    residuals = model.residuals(parameters, weighting)
    slow_misfit = lasting_error(model.blocks(residuals)) / max(
        abs(float(np.nanmean(history.film_drop("in")))), 0.01
    )

    def log_value(value: float, gradient: Floats, gearing: float = 1.0) -> LogValue:
        effects = Z95 * (gradient * model.spreads) @ errors
        half_width = np.hypot(np.linalg.norm(effects[:OFFSET]), gearing * _UNSEEN * slow_misfit)
        calibration = np.hypot(effects[OFFSET], gearing * problem.span_calibration(history))
        return LogValue(value, float(half_width), float(calibration))

    film, *layers = model.layers(parameters)
    wall = replace(problem.wall, layers=tuple(layers))
    unit, own = np.eye(len(parameters)), layers[problem.unknown].resistance
    shares = np.array([layer.resistance for layer in layers]) / wall.resistance
    resistance = log_value(wall.resistance, shares @ unit[1 : 1 + len(layers)])
    layer = log_value(own, unit[1 + problem.unknown], wall.resistance / own)
    h_in = model.known_h or Coefficient(**vars(log_value(1 / film.resistance, unit[FILM])), origin="fitted")
    h_out = problem.known_coefficient("out", history) or fit_outer_coefficient(
        history, problem, wall, resistance, sunlit["out"]
    )
    return WholeFit(
        assemble_estimate(problem, layer, resistance, h_in, h_out),
        wall,
        residuals,
        slow_misfit,
        offset_k=float(parameters[OFFSET] * model.spreads[OFFSET]),
        offset_strain=float(abs(parameters[OFFSET])),
        design_strain=float(abs(np.delete(parameters, [FILM, 1 + problem.unknown, OFFSET])).max()),
        assumed_share=0.0 if model.known_h else _assumed_share(jacobian, problem.unknown),
    )


def _most_probable(model: InnerSurfaceModel, free: slice) -> tuple[Floats, Weighting]:
    """Fit the parameters and the residuals' correlation in turn."""
    parameters = np.zeros(len(model.spreads))
    weighting = Weighting(Autoregression(np.zeros(0), 0.05))

    def objective(trial: Floats) -> Floats:
        parameters[free] = trial
        return model.objective(parameters, weighting)

    for turn in range(_PASSES):
        if turn:
            weighting = model.reweighted(parameters, weighting)
        start = parameters[free].copy()
        parameters[free] = least_squares(objective, start, ftol=1e-4, xtol=1e-3, max_nfev=40).x
    return parameters, weighting


def _error_sources(jacobian: Floats, free: slice, noise_factor: float) -> Floats:
    """Return each parameter's error from each independent source of unit variance. The offset's is last."""
    count = jacobian.shape[1]
    errors = np.zeros((count, len(jacobian)))
    errors[free] = np.linalg.pinv(jacobian[:, free])
    if free.start:
        # A fixed coefficient is still uncertain, and the fit follows its error.
        errors[:, -count] = errors[:, :-count] @ jacobian[:-count, FILM]
    errors[:, :-count] *= noise_factor
    return errors


def _air_noise_error(
    model: InnerSurfaceModel, parameters: Floats, weighting: Weighting, jacobian: Floats, free: slice
) -> Floats:
    """Return how far the fit moves if the air probe's noise is misjudged: far, where the room is steady."""
    other = weighting.with_air_variance(1 - _AIR_VARIANCE_SPREAD)
    slopes = approx_fprime(parameters, model.objective, 1e-4, other)
    pull = slopes.T @ model.objective(parameters, other) - jacobian.T @ model.objective(parameters, weighting)
    error = np.zeros(len(parameters))
    error[free] = np.linalg.solve(jacobian[:, free].T @ jacobian[:, free], pull[free])
    return error


def _allow_matched_sensors(parameters: Floats, covariance: Floats) -> Floats:
    """Move towards the fit without an offset, as far as that is probable if it had even odds beforehand.

    Many users match their probes side by side, and a needless offset doubles the scatter of R.
    """
    offset, variance = parameters[OFFSET], covariance[OFFSET, OFFSET]
    matched = expit(-(offset**2 / variance + np.log(variance)) / 2)  # the Savage-Dickey ratio
    return parameters - matched * covariance[OFFSET] / variance * offset


def _assumed_share(jacobian: Floats, unknown: int) -> float:
    """Return the film's posterior over its prior variance, were the other design values exact."""
    columns = jacobian[:, [FILM, 1 + unknown, OFFSET]]
    return float(np.linalg.inv(columns.T @ columns)[0, 0])
