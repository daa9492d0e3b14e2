"""Split a temperature into a slow trend, the daily band and a sine."""

from dataclasses import dataclass

import numpy as np
from scipy.fft import next_fast_len
from scipy.optimize import minimize_scalar

from estimation.prepare.loess import loess
from estimation.types import HOUR, Floats

BAND_S = (20 * HOUR, 28 * HOUR)
_TREND_SPAN_S = 72 * HOUR  # LOESS passes next to nothing of a cycle a third as long as its span
_PASSES = 6


@dataclass(frozen=True)
class Sine:
    """`amplitude · cos(omega·t − phase)`, in K and radians."""

    omega: float
    amplitude: float
    phase: float

    def at(self, times: Floats) -> Floats:
        """Return the values at times in seconds."""
        return self.amplitude * np.cos(self.omega * times - self.phase)


@dataclass(frozen=True)
class Decomposition:
    """Series on one even grid of `times` [s], each NaN where nothing was measured. `sine` fits the band."""

    times: Floats
    measured: Floats
    trend: Floats
    band: Floats
    sine: Sine

    @property
    def rebuild_error(self) -> float:
        """Root mean square of what trend plus band leave out. [K]"""
        return float(np.sqrt(np.nanmean((self.measured - self.trend - self.band) ** 2)))

    @property
    def rebuilt_share(self) -> float:
        """The share of the record's variance that trend plus band rebuild."""
        return 1 - self.rebuild_error**2 / float(np.nanvar(self.measured))


def band_pass(values: Floats, step_s: float) -> Floats:
    """Keep periods from 20 to 28 h, without delay. The series is taken to be zero beyond its ends."""
    size = next_fast_len(4 * len(values), real=True)
    frequency = np.fft.rfftfreq(size, step_s)
    kept = (frequency >= 1 / BAND_S[1]) & (frequency <= 1 / BAND_S[0])
    return np.fft.irfft(np.fft.rfft(values, size) * kept, size)[: len(values)]


def sine_at(times: Floats, values: Floats, omega: float) -> Sine:
    """Return the least-squares sine of a given frequency. NaN is skipped."""
    known = np.isfinite(values)
    basis = np.array([np.cos(omega * times[known]), np.sin(omega * times[known])])
    cosine, sine = np.linalg.lstsq(basis @ basis.T, basis @ values[known])[0]
    return Sine(omega, float(np.hypot(cosine, sine)), float(np.arctan2(sine, cosine)))


def fit_sine(times: Floats, values: Floats) -> Sine:
    """Return the least-squares sine with its period in the band. `times` are even; NaN is skipped."""
    size = next_fast_len(16 * len(values), real=True)
    omegas = 2 * np.pi * np.fft.rfftfreq(size, times[1] - times[0])
    slowest, fastest = 2 * np.pi / BAND_S[1], 2 * np.pi / BAND_S[0]
    power = abs(np.fft.rfft(np.nan_to_num(values), size))
    peak = omegas[np.where((omegas >= slowest) & (omegas <= fastest), power, -1).argmax()]
    best = minimize_scalar(
        lambda omega: np.nansum((values - sine_at(times, values, omega).at(times)) ** 2),
        bounds=(max(peak - 4 * omegas[1], slowest), min(peak + 4 * omegas[1], fastest)),
        options={"xatol": 1e-7 * slowest},
    )
    return sine_at(times, values, float(best.x))


def decompose(times: Floats, measured: Floats) -> Decomposition:
    """Return the trend, the band and its sine.

    A filter would shrink the cycle wherever it met a gap or an end. So the sine found so far is taken out
    before each filter and put back after it, which carries the cycle across. Only measured times are fitted.
    """
    known, step_s = np.isfinite(measured), float(times[1] - times[0])
    span_s = min(_TREND_SPAN_S, (len(times) - 3) * step_s)
    wave: Floats = np.zeros(len(times))
    for _ in range(_PASSES):
        rest = np.interp(times, times[known], (measured - wave)[known])
        trend = loess(rest, step_s, span_s)
        band = np.where(known, wave + band_pass(np.where(known, rest - trend, 0.0), step_s), np.nan)
        sine = fit_sine(times, band)
        wave = sine.at(times)
    return Decomposition(times, measured, np.where(known, trend, np.nan), band, sine)
