"""Find sensors that have stopped measuring."""

import numpy as np

from estimation.prepare.grid import block_means, runs
from estimation.series import white_noise
from estimation.types import HOUR, Floats, Mask

_STUCK_S = 6 * HOUR
_STUCK_OVER_USUAL = 20  # a coarse thermometer in a steady room also rests for hours


def never_changes(values: Floats) -> bool:
    """Tell whether a channel holds one value throughout."""
    known = values[np.isfinite(values)]
    return not len(known) or float(np.ptp(known)) < 1e-6


def only_noise(flux: Floats, difference: Floats, step_s: float) -> bool:
    """Tell whether a flux is only white noise although the temperatures move, as with a cut cable."""
    block = max(2, round(3 * HOUR / step_s))
    slow = block_means(np.column_stack([flux, difference]), block, 0.5)
    slow = slow[np.isfinite(slow).all(axis=1)]
    if len(slow) < 6 or step_s > HOUR / 2:  # in slower records, weather looks like noise
        return False
    flux_spread, difference_spread = slow.std(axis=0)
    return bool(difference_spread > 1 and flux_spread < 1.5 * np.sqrt(white_noise(flux[:, None])[0] / block))


def stuck_rows(values: Floats, step_s: float) -> Mask:
    """Mark where a channel that otherwise keeps moving repeats one value for hours."""
    changes = abs(np.diff(values))
    stuck = np.zeros(len(values), dtype=bool)
    rests = runs(changes < 1e-7)
    moves = int(np.sum(changes >= 1e-7))
    lengths = np.r_[[end - start for start, end in rests], np.zeros(max(0, moves - len(rests)))]
    if moves < 20:
        return stuck
    longest = max(_STUCK_S / step_s, _STUCK_OVER_USUAL * (1 + float(np.quantile(lengths, 0.95))))
    for start, end in rests:
        stuck[start : end + 1] |= end - start >= longest
    return stuck
