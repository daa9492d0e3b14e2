"""A record as Fourier coefficients, block by block.

Over a finite block the transforms obey the wall's admittances exactly, apart from one term for the change in
the wall's state. Values missing inside a block are unknowns with a wide prior, so nothing is invented.
"""

from dataclasses import dataclass

import numpy as np

from estimation.prepare.grid import runs
from estimation.series import WallSeries
from estimation.types import Complexes, Floats

_LONGEST_GAP_H = 12.0  # after a longer one the wall's state is unknown anyway
_SHORTEST_BLOCK_H = 6.0
_LONGEST_BLOCK_H = 336.0  # keeps the cost linear in the record's length
_MISSING_PER_BLOCK_H = 60.0  # over all channels; a block costs the square of its unknowns
_EDGE_TERMS = 3
_EDGE_FLUX = 100.0  # W/m²


@dataclass(frozen=True)
class Block:
    """One stretch of the record, scaled so that white noise keeps its variance in each real coefficient.

    Attributes
    ----------
    s
        jω of each coefficient, from zero up. [1/s]
    scale
        From the Fourier integral of a signal to its coefficients.
    values
        Columns: the two temperatures, then the fluxes.
    unknowns
        For each column, what unknown amounts of unit prior variance may add to it.
    first, first_day
        The two temperatures at the start, and their means over the first day.
    """

    s: Complexes
    scale: Floats
    values: Complexes
    unknowns: list[Complexes]
    first: Floats
    first_day: Floats
    duration_s: float
    step_s: float


def blocks_of(series: WallSeries, shortest_period_s: float) -> list[Block]:
    """Cut the record at long gaps and transform each part."""
    connected = series.usable
    for start, end in runs(~connected):
        if start > 0 and end < len(series) and end - start <= series.count(_LONGEST_GAP_H):
            connected[start:end] = True
    blocks = []
    usable = series.usable
    for start, end in runs(connected):
        for rows in np.array_split(np.arange(start, end), _pieces(series.part(start, end))):
            known = rows[usable[rows]]
            if len(known) >= max(series.count(_SHORTEST_BLOCK_H), 6):
                blocks.append(_block(series.part(known[0], known[-1] + 1), shortest_period_s))
    return blocks


def _pieces(series: WallSeries) -> int:
    """Return into how many blocks to cut a stretch. Only its length may force them below two days."""
    missing = np.isnan(series.channels)
    missing_h = missing.mean(axis=0).sum() * series.hours + 2 * np.sum(missing[1:] & ~missing[:-1])
    return int(
        max(
            np.ceil(series.hours / _LONGEST_BLOCK_H), min(missing_h / _MISSING_PER_BLOCK_H, series.hours / 48)
        )
    )


def _block(series: WallSeries, shortest_period_s: float) -> Block:
    count, duration = len(series), len(series) * series.step_s
    harmonics = np.arange(int(duration / max(shortest_period_s, 3 * series.step_s)) + 1)
    s = 2j * np.pi * harmonics / duration
    scale = np.sqrt(np.where(harmonics == 0, 1, 2) / count) / series.step_s
    # Each mean stands at the middle of its interval.
    weights = scale * series.step_s * np.exp(-s * series.step_s / 2)

    def transform(values: Floats) -> Complexes:
        return weights[:, None] * np.fft.rfft(values, axis=0)[: len(harmonics)]

    # Sampling blurs the jump between the block's ends, which adds a short polynomial in s to the fluxes.
    edges = (
        _EDGE_FLUX * (scale * series.step_s)[:, None] * (s[:, None] / abs(s[-1])) ** np.arange(_EDGE_TERMS)
    )
    filled, unknowns = [], []
    for column, values in enumerate(series.channels.T):
        known = np.flatnonzero(np.isfinite(values))
        filled.append(np.interp(np.arange(count), known, values[known]) if len(known) else np.zeros(count))
        parts = [edges[:, : _EDGE_TERMS if column >= 2 else 0]]
        for start, end in runs(np.isnan(values)):
            impulses = weights[:, None] * np.exp(-s[:, None] * series.step_s * np.arange(start, end))
            parts.append(_gap_unknowns(impulses, filled[-1], inner=start > 0 and end < count))
        unknowns.append(np.hstack(parts))
    columns = np.column_stack(filled)
    first, first_day = (columns[:rows, :2].mean(axis=0) for rows in (2, series.count(24)))
    return Block(s, scale, transform(columns), unknowns, first, first_day, duration, series.step_s)


def _gap_unknowns(impulses: Complexes, filled: Floats, inner: bool) -> Complexes:
    """Return how a random walk across one gap shows in the coefficients, in as few columns as will do."""
    length = impulses.shape[1]
    lag = max(1, min(length // 2, len(filled) // 4))
    # Three times the channel's usual wandering, since gaps and exclusions favour unusual periods.
    stride = 3 * np.sqrt(np.mean((filled[lag:] - filled[:-lag]) ** 2) / lag)
    if inner:
        walk = np.cumsum(np.column_stack([impulses, np.zeros(len(impulses))])[:, ::-1], axis=1)
        columns = stride * (walk - walk.mean(axis=1, keepdims=True))
    else:
        columns = 1e3 * impulses  # a flux that starts late or ends early is simply unknown
    left, sizes, _ = np.linalg.svd(np.vstack([columns.real, columns.imag]), full_matrices=False)
    kept = (left * sizes)[:, sizes > 1e-3]
    return kept[: len(impulses)] + 1j * kept[len(impulses) :]
