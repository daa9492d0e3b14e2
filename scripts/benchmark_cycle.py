"""Accuracy and honesty of `cycle` on three simulated months with a trend, gaps and noise."""

import argparse
import sys

import numpy as np
import pandas as pd
from threadpoolctl import threadpool_limits

from estimation.cycle.fit import fit_cycle
from estimation.physics.weather import Climate, synthetic_weather
from estimation.types import DAY, HOUR

DAYS, STEP_S = 92, 300
# Random weather has a part of its own in the daily band, which no method can tell from the cycle.
WEATHER = Climate(outdoor_mean=0, daily_swing=0, indoor_mean=0, setback=0, indoor_drift=0.3)


def record(rng: np.random.Generator, weather: bool) -> tuple[pd.DataFrame, dict[str, float]]:
    """Return two loggers' readings in steps of 0.5 K, and the true values."""
    period_h, outdoor = rng.uniform(23, 25), rng.uniform(3, 7)
    damping, delay_h = rng.uniform(0.1, 0.3), rng.uniform(2, 10)
    days = np.arange(0, DAYS * DAY, STEP_S) / DAY
    angle = 2 * np.pi * days * 24 / period_h + rng.uniform(0, 2 * np.pi)
    spells = sum(
        rng.uniform(1, 2) * np.sin(2 * np.pi * days / rng.uniform(4, 20) + turn) for turn in range(3)
    )
    trend = 12 * days / DAYS + spells
    t_out = 10 + trend + outdoor * (np.cos(angle) + 0.2 * np.cos(2 * angle + 1))
    t_in = 19 + 0.5 * trend + damping * outdoor * np.cos(angle - 2 * np.pi * delay_h / period_h)
    if weather:
        random = synthetic_weather(WEATHER, DAYS, STEP_S, rng)
        t_out, t_in = t_out + random.t_out_air, t_in + random.t_in_air
    times = pd.Timestamp("2025-04-22T00:00Z") + pd.to_timedelta(np.arange(len(days)) * STEP_S, unit="s")
    data = pd.DataFrame({"t_out_air": t_out, "t_in_air": t_in}, times)
    data = (2 * (data + rng.normal(0, 0.2, data.shape))).round() / 2
    for hours in (3, 10, 30, 60, 120):
        start = rng.integers(len(data))
        data.iloc[start : start + round(hours * HOUR / STEP_S), rng.integers(2)] = np.nan
    truth = {"period": period_h, "outdoor amplitude": outdoor, "indoor amplitude": damping * outdoor}
    return data, truth | {"damping": damping, "delay": delay_h}


def trials(count: int, weather: bool, seed: int) -> pd.DataFrame:
    """Return the relative error of each quantity in each record, and whether its interval held the truth."""
    rng, rows = np.random.default_rng(seed), []
    for _ in range(count):
        data, truth = record(rng, weather)
        fit = fit_cycle(data)
        found = (fit.period_h, fit.outdoor.amplitude, fit.indoor.amplitude, fit.damping, fit.delay_h)
        for (name, true), quantity in zip(truth.items(), found, strict=True):
            rows.append((name, abs(quantity.value / true - 1), quantity.low <= true <= quantity.high))
    return pd.DataFrame(rows, columns=["quantity", "error", "held"])


def main() -> int:
    """Print each figure beside its target, and return 1 on a miss."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--records", type=int, default=60, help="for each of the two scenarios")
    parser.add_argument("--seed", type=int, default=0)
    arguments = parser.parse_args()
    targets, missed = {"period": 0.002, "outdoor amplitude": 0.03, "indoor amplitude": 0.03}, False
    for weather, title, judged in (
        (False, "Trend, gaps, noise", "max"),
        (True, "With random weather", "median"),
    ):
        results = trials(arguments.records, weather, 2 * arguments.seed + weather)
        print(f"{title:20} median error    worst  interval holds the truth")
        for name, rows in results.groupby("quantity", sort=False):
            line = f"  {name:18} {rows.error.median():12.3%} {rows.error.max():8.3%} {rows.held.mean():8.0%}"
            if name in targets:
                met = rows.error.agg(judged) <= targets[name]
                line += f"   target: {judged} ≤ {targets[name]:.1%}  {'ok' if met else 'MISSED'}"
                missed |= not met
            print(line)
        honest = results.held.mean() >= 0.9
        print(
            f"  all intervals hold {results.held.mean():.1%}, target ≥ 90%  {'ok' if honest else 'MISSED'}\n"
        )
        missed |= not honest
    return int(missed)


if __name__ == "__main__":
    with threadpool_limits(1):
        sys.exit(main())
