"""The `network` method: fit passive ladders, and let them differ by their model error."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from estimation.network import ladder
from estimation.network.likelihood import Likelihood, Point
from estimation.response.fitted import FittedResponse, Variation, model_error
from estimation.response.model import ResponseModel, mean_model
from estimation.series import Declined, WallSeries
from estimation.types import HOUR, Floats

SHORTEST_RECORD_H = 24.0
# Fast changes pin the ladder down, but real sensors are least faithful to them. So one ladder sees them, one
# does not, and the answer is their mean.
_SHORTEST_PERIODS_S = (4 * HOUR, 1 * HOUR)
_LONGEST_STEP_S = 3 * HOUR
_SEARCHED_H = 300.0  # of a long record, for the best start
_NUDGE = 1e-3
_LUMPING_LEFT = 0.5  # as a share of what cutting the ladder finer changes
_LONGEST_STRIDE = 1.5  # in the logarithms


@dataclass(frozen=True)
class Ladder:
    """`errors` has a column for each independent error of one deviation; `variances` are the noise's."""

    parameters: Floats
    errors: Floats
    variances: Floats


@dataclass(frozen=True)
class NetworkFit:
    """The response, and the ladders behind it."""

    response: FittedResponse
    ladders: Sequence[Ladder]


def fit_network(series: WallSeries, near: NetworkFit | None = None) -> NetworkFit:
    """Fit one or both fluxes. A fit of much the same record, as `near`, saves the search among starts."""
    series.require(SHORTEST_RECORD_H, 0.75 * SHORTEST_RECORD_H)
    if series.step_s > _LONGEST_STEP_S:
        raise Declined(f"It needs a reading at least every {_LONGEST_STEP_S / HOUR:g} h.")
    series = series.well_covered()
    if near is None and series.usable_hours > 2 * _SEARCHED_H:
        with suppress(Declined):
            near = fit_network(series.part(0, int(np.flatnonzero(series.usable)[series.count(_SEARCHED_H)])))
    flux = max(float(np.nanmean(abs(series.fluxes[:, 0]))), 1e-6)
    starts = ladder.starting_points(float(np.clip(np.nanmean(abs(series.difference)) / flux, 0.05, 8)))
    fits: list[Ladder] = []
    try:
        for band, shortest_period_s in enumerate(_SHORTEST_PERIODS_S):
            tried = [near.ladders[band].parameters] if near else starts
            likelihood = Likelihood(series, shortest_period_s, tried[0])
            fits.append(_refine(likelihood, near.ladders[band]) if near else _search(likelihood, tried))
            starts = [fits[-1].parameters, starts[0]]
    except np.linalg.LinAlgError as error:
        raise Declined("No passive wall fits these channels. Check --map and the units.") from error
    response = _pooled(fits)
    response = response.widened(model_error(response.model, series))
    finest = fits[-1].parameters
    lumped = ladder.response_model(ladder.modes(finest))
    lumping = Variation(_model(finest), lumped, _LUMPING_LEFT, from_data=False)
    return NetworkFit(replace(response, variations=[*response.variations, lumping]), fits)


def _search(likelihood: Likelihood, starts: list[Floats]) -> Ladder:
    """The starts race twice, because the noise of the first race is only a guess."""
    points = sorted((_minimise(likelihood, start, 0.3, 20) for start in starts), key=_cost)
    best = _settle(likelihood, points[0], 1)
    likelihood.update_noise(best)
    rivals = [_minimise(likelihood, point.parameters, 0.3, 8) for point in (best, *points[1:])]
    return _ladder(likelihood, _settle(likelihood, min(rivals, key=_cost), 2))


def _refine(likelihood: Likelihood, near: Ladder) -> Ladder:
    rounds = 2 if likelihood.adopt_noise(near.variances) else 3
    return _ladder(likelihood, _settle(likelihood, _minimise(likelihood, near.parameters, 0.3, 10), rounds))


def _settle(likelihood: Likelihood, point: Point, rounds: int) -> Point:
    """Estimate the noise and the ladder by turns."""
    for _ in range(rounds):
        likelihood.update_noise(point)
        point = _minimise(likelihood, point.parameters, 0.1, 40)
    return point


def _ladder(likelihood: Likelihood, point: Point) -> Ladder:
    curvatures, directions = np.linalg.eigh(likelihood.normal_equations(point)[0])
    return Ladder(point.parameters, directions / np.sqrt(np.maximum(curvatures, 0.1)), likelihood.variances)


def _model(parameters: Floats) -> ResponseModel:
    """Return a ladder's response, with the cross response of the same ladder cut finer.

    Lumped capacities blur the wave that crosses a thick wall, and the fit, led by the much larger responses
    of the faces, does not make up for that. R is the same in both.
    """
    lumped, finer = (ladder.response_model(cut(parameters)) for cut in (ladder.modes, ladder.finer_modes))
    return replace(lumped, transients={**lumped.transients, "cross": finer.transients["cross"]})


def _cost(point: Point) -> float:
    return point.cost


def _minimise(likelihood: Likelihood, parameters: Floats, tolerance: float, most_steps: int) -> Point:
    """Levenberg-Marquardt. SciPy's would redo the projection for every column of the Jacobian."""
    point, damping = likelihood.at(parameters), 1.0
    for _ in range(most_steps):
        hessian, gradient = likelihood.normal_equations(point)
        for _ in range(12):
            step = -np.linalg.solve(hessian + damping * np.eye(len(gradient)), gradient)
            if abs(step).max() <= _LONGEST_STRIDE:
                trial = likelihood.at(point.parameters + step)
                if trial.cost < point.cost:
                    break
            damping = damping * 4 + 0.1
        else:
            break
        gain, point, damping = point.cost - trial.cost, trial, damping / 4
        if gain < tolerance and damping < 1:
            break
    return point


def _pooled(fits: list[Ladder]) -> FittedResponse:
    """The ladders share their data, so their variances are averaged, and half their difference is added."""
    models = [_model(fit.parameters) for fit in fits]
    variations = [Variation(models[0], models[1], 0.5)]
    for model, fit in zip(models, fits, strict=True):
        nudged = (_model(fit.parameters + _NUDGE * error) for error in fit.errors.T)
        variations += [Variation(model, after, len(fits) ** -0.5 / _NUDGE) for after in nudged]
    changes = [v.scale * np.log(v.after.conductance / v.before.conductance) for v in variations]
    return FittedResponse(mean_model(models), variations, float(np.linalg.norm(changes)))
