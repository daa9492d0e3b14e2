"""The `network` method: fit passive ladders, and let them differ by their model error."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from estimation.network import ladder
from estimation.network.likelihood import Likelihood, Point
from estimation.response.fitted import FittedResponse, Variation, model_error
from estimation.response.model import mean_model
from estimation.series import Declined, WallSeries
from estimation.types import HOUR, Floats

SHORTEST_RECORD_H = 24.0
# Fast changes pin the ladder down, but real sensors are least faithful to them. So one ladder sees them, one
# does not, and the answer is their mean.
_SHORTEST_PERIODS_S = (1 * HOUR, 4 * HOUR)
_LONGEST_STEP_S = 3 * HOUR
_NUDGE = 1e-3
_LONGEST_STRIDE = 1.5  # in the logarithms


@dataclass(frozen=True)
class NetworkFit:
    """The response, and the parameters of the ladders behind it."""

    response: FittedResponse
    ladders: Sequence[Floats]


def fit_network(series: WallSeries, near: NetworkFit | None = None) -> NetworkFit:
    """Fit one or both fluxes. A fit of much the same record, as `near`, saves the search among starts."""
    series.require(SHORTEST_RECORD_H, 0.75 * SHORTEST_RECORD_H)
    if series.step_s > _LONGEST_STEP_S:
        raise Declined(f"It needs a reading at least every {_LONGEST_STEP_S / HOUR:g} h.")
    flux = max(float(np.nanmean(abs(series.fluxes[:, 0]))), 1e-6)
    starts = ladder.starting_points(float(np.clip(np.nanmean(abs(series.difference)) / flux, 0.05, 8)))
    fits: list[tuple[Floats, Floats]] = []
    try:
        for band, shortest_period_s in enumerate(_SHORTEST_PERIODS_S):
            tried = [near.ladders[band]] if near else starts + [parameters for parameters, _ in fits]
            fits.append(_fit_band(Likelihood(series, shortest_period_s, tried[0]), tried))
    except np.linalg.LinAlgError as error:
        raise Declined("No passive wall fits these channels. Check --map and the units.") from error
    response = _pooled(fits)
    return NetworkFit(response.widened(model_error(response.model, series)), [fit[0] for fit in fits])


def _fit_band(likelihood: Likelihood, starts: list[Floats]) -> tuple[Floats, Floats]:
    """Return the best ladder, and columns that are its independent errors of one deviation."""
    points = [_minimise(likelihood, start, 0.3, 20) for start in starts]
    best = min(points, key=lambda point: point.cost)
    # The starts race twice, because the noise of the first round is only a guess.
    for rivals in ([], points if len(points) > 1 else [], [], []):
        likelihood.update_noise(best)
        results = [_minimise(likelihood, rival.parameters, 0.1, 40) for rival in rivals]
        best = min([_minimise(likelihood, best.parameters, 0.02, 60), *results], key=lambda point: point.cost)
    curvatures, directions = np.linalg.eigh(likelihood.normal_equations(best)[0])
    return best.parameters, directions / np.sqrt(np.maximum(curvatures, 0.1))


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


def _pooled(fits: list[tuple[Floats, Floats]]) -> FittedResponse:
    """The ladders share their data, so their variances are averaged, and half their difference is added."""
    models = [ladder.response_model(parameters) for parameters, _ in fits]
    variations = [Variation(models[0], models[1], 0.5)]
    for model, (parameters, errors) in zip(models, fits, strict=True):
        nudged = (ladder.response_model(parameters + _NUDGE * error) for error in errors.T)
        variations += [Variation(model, after, len(fits) ** -0.5 / _NUDGE) for after in nudged]
    changes = [v.scale * np.log(v.after.conductance / v.before.conductance) for v in variations]
    return FittedResponse(mean_model(models), variations, float(np.linalg.norm(changes)))
