"""The `dynamic` method: a regression on the temperatures' changes, with three searched time constants."""

from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from estimation.iso9869.criteria import TOLERANCE, Criterion
from estimation.prepare.grid import runs
from estimation.series import Declined, WallSeries
from estimation.types import HOUR, Z95, Floats
from estimation.uncertainty import fit_autoregression, student_95, student_factor

_STEP_S = 1800.0
_TIME_CONSTANTS = 3
_RATIOS = (3, 5, 10)
_CANDIDATES = 16
_LONGEST_HISTORY_H = 120.0


@dataclass(frozen=True)
class DynamicFit:
    """Half-widths are of log R. `regression_half_width` is the standard's own, which assumes white residuals."""

    resistance: float
    half_width: float
    regression_half_width: float
    time_constant_h: float
    criteria: list[Criterion]


def fit_dynamic(series: WallSeries) -> DynamicFit:
    """Fit the longest stretch without a gap in the temperatures. Its first half serves as history."""
    coarse = series.coarsened(_STEP_S)
    stretch = max(runs(np.isfinite(coarse.difference)), key=lambda run: run[1] - run[0], default=(0, 0))
    part = coarse.part(*stretch)
    history = min(len(part) // 2, part.count(_LONGEST_HISTORY_H))
    known = np.isfinite(part.fluxes[history + 1 :, 0])
    if part.hours < 23 or known.sum() < 2 * _TIME_CONSTANTS + 10:
        raise Declined("It needs 24 h without a gap, and at least 32 readings in them.")
    flux = part.fluxes[history + 1 :, 0][known]
    changes = sliding_window_view(np.diff(part.temperatures, axis=0), history + 1, axis=0)[known]
    present = np.column_stack([part.difference[history + 1 :][known], changes[..., -1]])

    def design(longest: float, ratio: float) -> Floats:
        decay = np.exp(-(float(ratio) ** np.arange(_TIME_CONSTANTS)) / longest)
        memory = (1 - decay) * decay ** np.arange(history, 0, -1)[:, None]
        return np.column_stack([present, (changes[..., :-1] @ memory).reshape(len(flux), -1)])

    searched = np.geomspace(0.1, history / 2, _CANDIDATES)
    tried = [(longest, ratio) for longest in searched for ratio in _RATIOS]
    fits = [_regress(design(*candidate), flux) for candidate in tried]
    squares = np.array([residuals @ residuals for _, _, residuals in fits])
    best = int(squares.argmin())
    conductance, leverage, residuals = fits[best]
    if not conductance > 0:
        raise Declined("It found no positive resistance. It needs a longer record.")

    freedom = len(flux) - 2 * _TIME_CONSTANTS - 5
    error = np.sqrt(squares[best] * leverage / (freedom + 1)) / conductance
    correlated = max(error, fit_autoregression(residuals).long_run_sigma * np.sqrt(leverage) / conductance)
    rivals = [
        fit[0] / conductance - 1 for fit, s in zip(fits, squares, strict=True) if s <= 2 * squares[best]
    ]
    at_90 = student_factor(freedom, 0.9) * error
    longest_h = float(tried[best][0] * part.step_s / HOUR)
    criteria = [
        Criterion("The 90 % interval is under 5 %", bool(at_90 < TOLERANCE), f"{100 * at_90:.1f} %", False),
        Criterion(
            "The longest time constant is inside its range",
            bool(tried[best][0] < searched[-1]),
            f"{longest_h:.1f} h",
            False,
        ),
    ]
    half_width = float(np.hypot(Z95 * correlated, max(map(abs, rivals))))
    return DynamicFit(1 / conductance, half_width, float(student_95(freedom) * error), longest_h, criteria)


def _regress(design: Floats, flux: Floats) -> tuple[float, float, Floats]:
    """Return the conductance, its variance per unit of noise, and the residuals."""
    inverse = np.linalg.pinv(design, rcond=1e-10)
    solution = inverse @ flux
    return float(solution[0]), float(inverse[0] @ inverse[0]), flux - design @ solution
