"""Accuracy and honesty of `layer` on simulated insulated walls whose design conductivity is 40 % off."""

import argparse
import itertools
import sys
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd
from threadpoolctl import threadpool_limits

from estimation.layer.history import CHANNELS, prepare_history
from estimation.layer.problem import Problem
from estimation.layer.solve import solve_layer
from estimation.physics.catalogue import TYPICAL_WALLS
from estimation.physics.simulate import simulate_record
from estimation.physics.wall import Wall
from estimation.physics.weather import CLIMATES, Climate, synthetic_weather
from estimation.types import Z95, verdict_of

INSULATION = {
    "insulated-brick": 2,
    "insulated-concrete": 1,
    "lined-brick": 1,
    "sandwich-panel": 1,
    "timber-frame": 1,
}
HOURS = 120


@dataclass(frozen=True)
class Scenario:
    """How the truth departs from what the fit assumes. Sizes are 95 % ranges of normal errors."""

    films: bool = False  # h_in from 5 to 10, h_out from 10 to 35
    design: float = 0.0  # each other layer's resistance, and every capacity
    offsets_k: float = 0.0  # each sensor
    site: bool = False  # sun, a cold sky, a wandering air probe, 0.1 K steps and a gap


SCENARIOS = {
    "as designed": Scenario(),
    "other films": Scenario(films=True),
    "+ layers 10 % off": Scenario(films=True, design=0.1),
    "+ offsets 0.2 K": Scenario(films=True, design=0.1, offsets_k=0.2),
    "+ site faults": Scenario(films=True, design=0.1, offsets_k=0.2, site=True),
}


def true_wall(wall: Wall, scenario: Scenario, rng: np.random.Generator) -> Wall:
    """Return the wall as built."""
    factors = np.exp(rng.normal(0, scenario.design / Z95, (len(wall.layers), 2)))
    layers = (
        replace(layer, resistance=layer.resistance * on_r, capacity=layer.capacity * on_c)
        for layer, (on_r, on_c) in zip(wall.layers, factors, strict=True)
    )
    films = (1 / rng.uniform(5, 10), 1 / rng.uniform(10, 35)) if scenario.films else (wall.r_si, wall.r_se)
    return Wall(tuple(layers), wall.name, *films)


def readings(wall: Wall, climate: Climate, scenario: Scenario, rng: np.random.Generator) -> pd.DataFrame:
    """Return what four thermometers would log."""
    climate = replace(climate, sun=250.0 * scenario.site)
    data = simulate_record(wall, climate, hours=HOURS, seed=int(rng.integers(2**31)))[list(CHANNELS)]
    data += rng.normal(0, scenario.offsets_k / Z95, len(CHANNELS))
    if not scenario.site:
        return data
    wander = Climate(indoor_mean=0, setback=0, indoor_drift=1)
    probe, sky = (synthetic_weather(wander, 30, 300, rng).t_in_air[: len(data)] for _ in range(2))
    data["t_in_air"] += 0.05 * probe
    # Under a cold sky the wall feels an environment that is colder than the air.
    data["t_out_air"] += np.clip(25 + 12 * sky, 0, None) * wall.r_se
    gap = int(rng.integers(len(data) // 3, 2 * len(data) // 3))
    return data.round(1).drop(data.index[gap : gap + 36])


def trials(scenario: Scenario, repeats: int, seed: int) -> pd.DataFrame:
    """Return a row for each record and method."""
    rng, rows = np.random.default_rng(seed), []
    cases = itertools.product(range(repeats), INSULATION.items(), CLIMATES.values())
    for count, (_, (name, unknown), climate) in enumerate(cases):
        truth = true_wall(TYPICAL_WALLS[name], scenario, rng)
        nominal = Problem(TYPICAL_WALLS[name], unknown)
        built = nominal.wall.layers[unknown].resistance / truth.layers[unknown].resistance
        problem = Problem(nominal.with_ratio(built * (1.4, 0.6)[count % 2]), unknown)
        solution = solve_layer(prepare_history(readings(truth, climate, scenario, rng)), problem)
        for method, estimate in (
            ("whole", solution.whole.estimate),
            ("intervals", solution.intervals.estimate),
        ):
            if estimate is None:
                continue
            found = estimate.resistance
            # Sensor offsets belong to the interval that includes calibration.
            low, high = (found.total_low, found.total_high) if scenario.offsets_k else (found.low, found.high)
            assert low is not None and high is not None
            rows.append(
                {
                    "method": method,
                    "error": abs(found.value / truth.resistance - 1),
                    "half_width": (high - low) / 2 / found.value,
                    "R": low <= truth.resistance <= high,
                    "h_in": estimate.h_in.low <= 1 / truth.r_si <= estimate.h_in.high,
                    "h_out": estimate.h_out.low <= 1 / truth.r_se <= estimate.h_out.high,
                    "reliable": method == "whole" and verdict_of(solution.findings) == "reliable",
                }
            )
    return pd.DataFrame(rows)


def main() -> int:
    """Print each figure beside its target, and return 1 on a miss."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--repeats", type=int, default=1, help="records per wall, weather and scenario")
    parser.add_argument("--seed", type=int, default=0)
    arguments = parser.parse_args()
    print(f"{'':31}  error of R     95 % interval: holds the true")
    print(f"{'scenario':18} {'method':9}   n  median  worst   half-width     R  h_in h_out  reliable")
    results = {}
    for number, (title, scenario) in enumerate(SCENARIOS.items()):
        results[title] = trials(scenario, arguments.repeats, 100 * arguments.seed + number)
        for method, rows in results[title].groupby("method", sort=False):
            print(
                f"{title:18} {method:9} {len(rows):3} {rows.error.median():7.1%} {rows.error.max():6.1%} "
                f"{rows.half_width.median():12.1%} {rows.R.mean():5.0%} {rows.h_in.mean():5.0%} "
                f"{rows.h_out.mean():5.0%}" + (f" {rows.reliable.mean():9.0%}" if method == "whole" else ""),
                flush=True,
            )
    everything = pd.concat(results)
    whole = everything[everything.method == "whole"]
    exact, inexact = whole.loc[list(SCENARIOS)[:2]], whole.loc[list(SCENARIOS)[2:]]
    means = everything.groupby("method").error.mean()
    checks = [
        ("median error of R, other layers as designed", exact.error.median(), 0.03),
        ("worst error of R, other layers as designed", exact.error.max(), 0.15),
        ("intervals that miss R, other layers off", 1 - inexact.R.mean(), 0.1),
        ("reliable verdicts over 15 % off", (whole[whole.reliable].error > 0.15).mean(), 0.02),
        ("mean error of the default, against the intervals'", means["whole"], means["intervals"]),
    ]
    print()
    for title, figure, target in checks:
        print(f"{title:50} {figure:6.1%}  target ≤ {target:.1%}  {'ok' if figure <= target else 'MISSED'}")
    return int(not all(figure <= target for _, figure, target in checks))


if __name__ == "__main__":
    with threadpool_limits(1):
        sys.exit(main())
