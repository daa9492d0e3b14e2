"""Synthetic records from the exact frequency-domain solution."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from estimation.physics.wall import Wall
from estimation.physics.weather import CLIMATES, Climate, synthetic_weather
from estimation.types import DAY, HOUR, Floats

TYPICAL_NOISE = {
    "t_in_surface": 0.03,
    "t_out_surface": 0.03,
    "q_in": 0.15,
    "q_out": 0.4,
    "t_in_air": 0.05,
    "t_out_air": 0.05,
}
_HISTORY_DAYS = 30


def periodic_solution(wall: Wall, t_in: Floats, t_out: Floats, step_s: float) -> dict[str, Floats]:
    """Return surface temperatures and fluxes for environment temperatures that repeat for ever."""
    y = wall.air_to_air().admittances(2j * np.pi * np.fft.rfftfreq(len(t_in), step_s))
    inside, outside = np.fft.rfft(t_in), np.fft.rfft(t_out)
    q_in = np.fft.irfft(y.inner * inside - y.cross * outside, len(t_in))
    q_out = np.fft.irfft(y.cross * inside - y.outer * outside, len(t_in))
    return {
        "t_in_surface": t_in - wall.r_si * q_in,
        "t_out_surface": t_out + wall.r_se * q_out,
        "q_in": q_in,
        "q_out": q_out,
    }


def simulate_record(
    wall: Wall,
    climate: Climate = CLIMATES["winter"],
    *,
    hours: float = 300,
    step_s: float = 300,
    seed: int = 0,
    noise: Mapping[str, float] = TYPICAL_NOISE,
    start: str | pd.Timestamp = "2025-01-13T00:00Z",
) -> pd.DataFrame:
    """Return interval means of all wall channels, after a long unrecorded history.

    `noise` is the standard deviation of white noise by channel. The sun, if the climate has any,
    heats the outer face but not the air probe.
    """
    rng = np.random.default_rng(seed)
    first = pd.Timestamp(start)
    substeps = max(1, round(step_s / 60))
    fine_s = step_s / substeps
    weather = synthetic_weather(climate, int(hours // 24) + 2 + _HISTORY_DAYS, fine_s, rng)
    channels = periodic_solution(wall, weather.t_in_air, weather.t_out_air + wall.r_se * weather.sun, fine_s)
    channels |= {"t_in_air": weather.t_in_air, "t_out_air": weather.t_out_air}

    count = round(hours * HOUR / step_s)
    skipped = round((first - first.normalize()).total_seconds() % DAY / fine_s)
    table = {}
    for name, fine in channels.items():
        means = fine[skipped : skipped + count * substeps].reshape(count, substeps).mean(axis=1)
        table[name] = means + noise.get(name, 0.0) * rng.standard_normal(count)
    times = first.tz_convert("UTC") + pd.to_timedelta(step_s * np.arange(1, count + 1), unit="s")
    return pd.DataFrame(table, index=times.rename("time"))
