"""Damped Gauss-Newton steps that spend as few solutions of the room as they can."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

import numpy as np
from scipy.optimize import lsq_linear

from estimation.types import Floats

LONGEST_STEP = 1.0  # of a logarithm
MOST_ITERATIONS = 40
_NEGLIGIBLE_STEP = 2e-5
_NEGLIGIBLE_ERRORS = 0.1  # standard errors
_RETRIES = 5

Stop = Literal["converged", "discrepancy", "no descent", "iterations"]


@dataclass(frozen=True)
class Descent:
    """Where an iteration ended, the sum of squares at each of its points, and why it stopped."""

    logs: Floats
    history: list[float]
    stop: Stop


def stalled(jacobian: Floats, residual: Floats, step: Floats) -> bool:
    """Say whether a step is too small to matter, in itself or beside the uncertainty of the estimate."""
    moved = np.linalg.norm(jacobian @ step)
    return bool(
        abs(step).max() < _NEGLIGIBLE_STEP or moved < _NEGLIGIBLE_ERRORS * np.sqrt(np.mean(residual**2))
    )


def gauss_newton(
    misfit: Callable[[Floats], Floats],
    slopes: Callable[[Floats], Floats],
    start: Floats,
    bounds: tuple[Floats, Floats],
    close_enough: float = 0.0,
) -> Descent:
    """Minimise the squared misfit within a trust box, until the next step stalls or is below `close_enough`.

    The step is judged before it is tried, so the last point has its Jacobian and no run is wasted.
    """
    logs, residual, reach = start, misfit(start), LONGEST_STEP
    history = [float(residual @ residual)]
    while len(history) <= MOST_ITERATIONS:
        jacobian = slopes(logs)
        for _ in range(_RETRIES):
            box = np.maximum(bounds[0] - logs, -reach), np.minimum(bounds[1] - logs, reach)
            step = lsq_linear(jacobian, -residual, box, method="bvls").x
            # A step that the box cuts short does not show that the minimum is near.
            if abs(step).max() < min(close_enough, reach / 2) or stalled(jacobian, residual, step):
                return Descent(logs, history, "converged")
            if (trial := misfit(logs + step)) @ trial < history[-1]:
                break
            reach = abs(step).max() / 4
        else:
            return Descent(logs, history, "no descent")
        logs, residual, reach = logs + step, trial, min(2 * reach, LONGEST_STEP)
        history.append(float(residual @ residual))
    return Descent(logs, history, "iterations")
