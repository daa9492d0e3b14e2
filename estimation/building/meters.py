"""From the readings of a cumulative meter to the mean rate in each step of a grid."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from estimation.types import HOUR, Floats, Mask

_LONGEST_SPREAD_S = 3 * HOUR
_JUMP = 10.0  # times the meter's large but ordinary rate
_LONGEST_GLITCH = 12  # readings


@dataclass(frozen=True)
class MeterRate:
    """The rate in meter units per second, NaN where unknown, and what was met on the way."""

    rate: Floats
    resets: int
    glitches: int
    jumps: int
    gaps: int


def is_cumulative(readings: Floats) -> bool:
    """Tell a counter, which falls only at its resets, from amounts that rise and fall alike."""
    changes = np.diff(readings)
    return bool((changes < 0).sum() <= max(0.25 * (changes != 0).sum(), 1))


def meter_rate(times: Floats, readings: Floats, edges: Floats) -> MeterRate:
    """Return the mean rate between consecutive `edges`. Times are in seconds; readings have no NaN.

    What was used across a reset or a jump is unknown. What was used in a gap is known but not when, so it
    is spread evenly only over a short gap.
    """
    glitches = _glitches(times, readings)
    times, readings = times[~glitches], readings[~glitches]
    amounts, elapsed = np.diff(readings), np.diff(times)
    resets, jumps = amounts < 0, _jumps(amounts, elapsed)
    unknown = resets | jumps | _frozen_before(jumps, amounts)
    longest = max(_LONGEST_SPREAD_S, 3 * float(np.median(elapsed)))
    mean_rate = amounts[~unknown].sum() / max(elapsed[~unknown].sum(), 1.0)
    # A meter that reports only when it moves is silent for hours while nothing is used.
    gaps = ~unknown & (elapsed > longest) & (amounts > mean_rate * _LONGEST_SPREAD_S)
    unknown |= gaps

    def per_step(values: Floats) -> Floats:
        return np.diff(np.interp(edges, times, np.r_[0.0, np.cumsum(np.where(unknown, 0.0, values))]))

    covered = per_step(elapsed)
    enough = covered >= 0.5 * np.diff(edges)
    rate = np.divide(per_step(amounts), covered, out=np.full(len(covered), np.nan), where=enough)
    return MeterRate(rate, *(int(mask.sum()) for mask in (resets, glitches, jumps, gaps)))


def _glitches(times: Floats, readings: Floats) -> Mask:
    """Mark short runs that leave the count and come back to it, such as zeros while a link is down."""
    amounts = np.diff(readings)
    jumps = _jumps(amounts, np.diff(times))
    wild = np.zeros(len(readings), dtype=bool)
    suspects = np.flatnonzero((amounts < 0) | jumps)
    for leave, back in pairwise(suspects):
        net = readings[back + 1] - readings[leave]
        returned = amounts[leave] * amounts[back] < 0 and 0 <= net < abs(amounts[leave]) / 2
        if returned and back - leave <= _LONGEST_GLITCH and not wild[leave]:
            wild[leave + 1 : back + 1] = True
    return wild


def _jumps(amounts: Floats, elapsed: Floats) -> Mask:
    """Mark rises that no heater could cause, such as a new meter with a higher count."""
    rates = amounts / np.maximum(elapsed, np.median(elapsed))
    moving = rates[rates > 0]
    if not len(moving):
        return np.zeros(len(amounts), dtype=bool)
    # Weighting by amount would let the jump set the scale; a high quantile still sees past a long summer.
    return rates > _JUMP * np.quantile(moving, 0.97, method="lower")


def _frozen_before(jumps: Mask, amounts: Floats) -> Mask:
    """Mark the standstill before each jump: a logger that repeated its last value and then caught up."""
    positions = np.arange(len(amounts))
    next_move = np.minimum.accumulate(np.where(amounts != 0, positions, len(amounts) - 1)[::-1])[::-1]
    return jumps[next_move]
