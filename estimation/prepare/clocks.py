"""Notice a flux logger whose clock is not that of the thermometers, as after a change to summer time."""

import numpy as np

from estimation.series import WallSeries
from estimation.types import HOUR, Finding, Floats

_STEP_S = 900.0
_LONGEST_OFFSET_S = 3 * HOUR
_HARMLESS_STEPS = 2
_CLEAR_CORRELATION = 0.4


def clock_findings(series: WallSeries) -> list[Finding]:
    """A flux follows the quick changes of the temperature beside it at once.

    Say if it does so at another time.
    """
    coarse = series.coarsened(_STEP_S)
    reach = round(_LONGEST_OFFSET_S / coarse.step_s)
    if coarse.step_s > _STEP_S or coarse.usable_hours < 20:
        return []
    shifts, findings = np.arange(-reach, reach + 1), []
    for face, side, flux in zip(coarse.faces, coarse.sides, coarse.fluxes.T, strict=True):
        inwards, rises = _quick_changes((1 - 2 * side) * flux), _quick_changes(coarse.temperatures[:, side])
        middle = rises[reach:-reach]
        correlations = np.correlate(inwards, middle) / (
            np.linalg.norm(inwards) * np.linalg.norm(middle) + 1e-12
        )
        on_time = correlations[abs(shifts) <= _HARMLESS_STEPS].max()
        if correlations.max() > max(_CLEAR_CORRELATION, 2 * on_time):
            minutes = shifts[correlations.argmax()] * coarse.step_s / 60
            text = (
                f"{face} runs about {abs(minutes):.0f} min "
                f"{'behind' if minutes > 0 else 'ahead of'} the temperatures. "
                "Check the loggers' clocks and daylight saving, and correct them with "
                "--clock-offset or --timezone."
            )
            findings.append(Finding("provisional", text))
    return findings


def _quick_changes(values: Floats) -> Floats:
    """Return changes less their mean over the hours around, with zeros in gaps."""
    changes = np.nan_to_num(np.diff(values))
    return changes - np.convolve(changes, np.ones(9) / 9, "same")
