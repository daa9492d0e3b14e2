"""The default inverse method: weighted least squares that allows for the room's unknown past."""

from collections.abc import Callable

import numpy as np

from estimation.room.descent import Descent, gauss_newton
from estimation.room.experiment import Experiment
from estimation.room.weighting import Weighting, past_patterns, scatter_of
from estimation.types import Floats, Progress, silent

_FIRST_SCATTER_K = 0.3
_ROUGH_ENOUGH = 0.1  # of a logarithm: from here the model is linear enough to learn the weights
_REWEIGHTINGS = 4
_FINISHES = 3
_SETTLED = 0.2  # change of a scatter that is not worth another finish


def least_squares(
    experiment: Experiment, measured: Floats, start: Floats, progress: Progress = silent
) -> tuple[Descent, Weighting]:
    """Come close on the coarse grid, learn each sensor's scatter, and finish without the grid's error."""
    squares: dict[bytes, float] = {}  # by point, since the second stage begins where the first ends

    def descend(
        model: Callable[[Floats], Floats], weighting: Weighting, logs: Floats, enough: float
    ) -> Descent:
        def slopes(logs: Floats) -> Floats:
            if logs.tobytes() not in squares:
                progress(f"Iteration {len(squares) + 1}")
            squares[logs.tobytes()] = float(np.nansum(weighting.without_past(model(logs) - measured) ** 2))
            return weighting.whiten(experiment.jacobian(logs))

        bounds = experiment.lowest, experiment.highest
        return gauss_newton(
            lambda logs: weighting.whiten(model(logs) - measured), slopes, logs, bounds, enough
        )

    scatter = np.full(measured.shape[1], _FIRST_SCATTER_K)
    weighting = Weighting(measured, scatter, past_patterns(experiment, start))
    logs = descend(experiment.rough, weighting, start, _ROUGH_ENOUGH).logs
    experiment.remesh(logs)
    weighting = _reweighted(experiment, measured, logs, weighting)
    for _ in range(_FINISHES):
        final = descend(experiment.predict, weighting, logs, 0.0)
        logs, used = final.logs, weighting
        weighting = _reweighted(experiment, measured, logs, used)
        if np.allclose(weighting.scatter, used.scatter, rtol=_SETTLED):
            break
    return Descent(logs, list(squares.values()), final.stop), used


def _reweighted(experiment: Experiment, measured: Floats, logs: Floats, weighting: Weighting) -> Weighting:
    """Return weights from the scatter that each sensor would have at the minimum of the linearised model."""
    residual, jacobian = experiment.predict(logs) - measured, experiment.jacobian(logs)
    past = past_patterns(experiment, logs)
    for _ in range(_REWEIGHTINGS):
        step = np.linalg.lstsq(weighting.whiten(jacobian), weighting.whiten(residual))[0]
        weighting = Weighting(measured, scatter_of(weighting.without_past(residual - jacobian @ step)), past)
    return weighting
