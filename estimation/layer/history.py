"""The four temperatures of a wall, ready to drive the conduction model."""

import math
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

import numpy as np
import pandas as pd
from scipy.interpolate import CubicSpline

from drivers.errors import InputError
from estimation.prepare.even_series import even_series
from estimation.prepare.grid import runs, seconds
from estimation.types import HOUR, Floats, Mask

Side = Literal["in", "out"]
SIDES: tuple[Side, Side] = ("in", "out")
FACE_NAMES = {"in": "inner", "out": "outer"}
CHANNELS = ("t_in_air", "t_in_surface", "t_out_surface", "t_out_air")

_MODEL_STEP_S = 300.0
_LONGEST_BRIDGE_S = 1800.0
_SHORTEST_STRETCH_S = 12 * HOUR  # a shorter one shows little but its unknown starting state
_LEAST_HOURS = 23.5
_SOLAR_THRESHOLD = 50.0  # W/m²


@dataclass(frozen=True)
class History:
    """Temperatures on the model's grid, NaN outside the stretches.

    Attributes
    ----------
    reading_step_s
        The step before interpolation: a whole number of model steps.
    stretches
        Unbroken parts. The model starts afresh in each. Only `t_out_air` may have gaps within one.
    daylight
        Where a `solar` channel shows sun.
    wind
        The mean of a `wind` channel, if there is one. [m/s]
    """

    times: pd.DatetimeIndex
    step_s: float
    reading_step_s: float
    t_in_air: Floats
    t_in_surface: Floats
    t_out_surface: Floats
    t_out_air: Floats
    stretches: tuple[slice, ...]
    daylight: Mask
    wind: float | None
    notes: tuple[str, ...]

    @property
    def hours(self) -> float:
        """Usable time."""
        return sum(part.stop - part.start for part in self.stretches) * self.step_s / HOUR

    @property
    def mean_difference(self) -> float:
        """Inner less outer surface. [K]"""
        return float(np.nanmean(self.t_in_surface - self.t_out_surface))

    def film_drop(self, side: Side) -> Floats:
        """Return the fall in temperature across a surface film, going outwards like the flux. [K]"""
        return self.t_in_air - self.t_in_surface if side == "in" else self.t_out_surface - self.t_out_air

    def noise_k(self, channel: str, duration_s: float) -> float:
        """Return the white noise in a channel's means over a duration, from the readings' roughness."""
        bends = np.diff(getattr(self, channel)[:: self.samples(0)], 2)
        # In this sum the temperature's own random walk cancels.
        variance = max(np.nanmean(bends**2) / 12 + np.nanmean(bends[2:] * bends[:-2]) / 2, 0.0)
        return float(np.sqrt(variance * self.samples(0) / self.samples(duration_s)))

    def samples(self, duration_s: float) -> int:
        """Return the number of model steps in the whole number of readings nearest to a duration."""
        return max(1, round(duration_s / self.reading_step_s)) * round(self.reading_step_s / self.step_s)

    def split(self, stretch: slice, duration_s: float, sunlit: Mask) -> list[slice]:
        """Cut a stretch where the sun comes and goes, so that nights are kept, and then evenly."""
        size, edges = self.samples(duration_s), [stretch.start]
        shade = [run for run in runs(~sunlit[stretch]) if run[1] - run[0] >= size / 2]
        for edge in (*(stretch.start + end for run in shade for end in run), stretch.stop):
            if edge > edges[-1]:
                count = max(1, round((edge - edges[-1]) / size))
                edges += np.linspace(edges[-1], edge, count + 1)[1:].round().astype(int).tolist()
        return [slice(start, stop) for start, stop in pairwise(edges)]


def prepare_history(data: pd.DataFrame) -> History:
    """Average fast readings to five minutes, or bring slow ones to that step by a cubic spline."""
    even = even_series(data[list(CHANNELS)], _MODEL_STEP_S, _LONGEST_BRIDGE_S)
    if even.step_s > 2 * HOUR:
        raise InputError(
            f"The slowest temperature is logged every {even.step_s / HOUR:.3g} h, which hides the wall's "
            "dynamics. Log every 10 minutes or faster."
        )
    complete = even.data[list(CHANNELS[:3])].notna().all(axis=1).to_numpy()
    kept = [
        (start, end) for start, end in runs(complete) if (end - start) * even.step_s >= _SHORTEST_STRETCH_S
    ]
    hours = sum(end - start for start, end in kept) * even.step_s / HOUR
    if hours < _LEAST_HOURS:
        raise InputError(
            f"Only {hours:.0f} h lie in unbroken stretches of 12 h or more with all the temperatures. "
            "This method needs 24 h, and five days are advised: record for longer or widen the window."
        )
    usable = pd.concat([even.data.iloc[start:end] for start, end in kept]).reindex(even.data.index)
    factor = math.ceil(even.step_s / _MODEL_STEP_S - 0.1)
    step_s = even.step_s / factor
    offsets = pd.to_timedelta(step_s * np.arange((len(usable) - 1) * factor + 1), unit="s")
    times = (usable.index[0] + offsets).rename("time")
    wind = data["wind"].mean() if "wind" in data else math.nan
    lost = (len(usable) * even.step_s) / HOUR - hours
    return History(
        times,
        step_s,
        even.step_s,
        **{name: _interpolated(usable[name].to_numpy(), factor) for name in CHANNELS},
        stretches=tuple(slice(start * factor, (end - 1) * factor + 1) for start, end in kept),
        daylight=_daylight(data, times),
        wind=float(wind) if wind >= 0 else None,
        notes=even.notes + (f"Left out {lost:.0f} h of gaps and short stretches.",) * (lost >= 1),
    )


def lasting_error(residuals: Floats) -> float:
    """Return the root mean square of the part of a series that is not white noise."""
    return float(np.sqrt(max(np.nanmean(residuals**2) - np.nanmean(np.diff(residuals) ** 2) / 2, 0.0)))


def _interpolated(values: Floats, factor: int) -> Floats:
    if factor == 1:
        return values
    fine = np.full((len(values) - 1) * factor + 1, np.nan)
    for start, end in runs(np.isfinite(values)):
        if end - start > 1:
            wanted = np.arange(start * factor, (end - 1) * factor + 1)
            fine[wanted] = CubicSpline(np.arange(start, end) * factor, values[start:end])(wanted)
    return fine


def _daylight(data: pd.DataFrame, times: pd.DatetimeIndex) -> Mask:
    if "solar" not in data or data["solar"].isna().all():
        return np.zeros(len(times), dtype=bool)
    solar = data["solar"].dropna()
    return np.interp(seconds(times), seconds(solar.index), solar, left=0, right=0) > _SOLAR_THRESHOLD
