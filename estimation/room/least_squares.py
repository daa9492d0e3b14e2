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
    close = descend(experiment.rough, weighting, start, _ROUGH_ENOUGH).logs

    residual, jacobian = experiment.predict(close) - measured, experiment.jacobian(close)
    past = past_patterns(experiment, close)
    for _ in range(_REWEIGHTINGS):
        step = np.linalg.lstsq(weighting.whiten(jacobian), weighting.whiten(residual))[0]
        weighting = Weighting(measured, scatter_of(weighting.without_past(residual - jacobian @ step)), past)
    final = descend(experiment.predict, weighting, close, 0.0)
    return Descent(final.logs, list(squares.values()), final.stop), weighting
