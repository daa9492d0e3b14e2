"""What limits the trust in a building's result, and what the user can do about it."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from drivers.channels import CHANNEL_UNITS
from estimation.building.estimate import RELATIVE_ERROR, BuildingEstimate
from estimation.building.history import History
from estimation.building.properties import factor_of, holds_temperature, indoor_swing, steady_loss
from estimation.types import DAY, Finding, Floats

_USUAL_LOSS = (5.0, 30_000.0)  # W/K


def building_findings(history: History, estimate: BuildingEstimate) -> list[Finding]:
    """Return the findings, the gravest first."""
    findings = [*_record(history), *_heat_loss(history, estimate), *_capacity(history, estimate)]
    return sorted(findings, key=lambda finding: finding.allows != "unreliable")


def daily_heat(estimate: BuildingEstimate, left_out: Floats) -> pd.DataFrame:
    """Return each day's measured heat beside that predicted without its part of the record. [W]"""
    equations = estimate.equations
    windows = pd.DataFrame(
        {"measured": equations.heat, "predicted": left_out, "time": equations.times}
    ).dropna()
    days = windows.groupby((windows["time"] - equations.times[0]) // DAY)
    return days.mean()[days.size() * equations.window_s >= DAY / 2]


def daily_error(estimate: BuildingEstimate, left_out: Floats) -> float:
    """Return the root mean square error of `daily_heat`, as a fraction of the mean heat."""
    days = daily_heat(estimate, left_out)
    return (
        float(np.sqrt(((days["measured"] - days["predicted"]) ** 2).mean())) / estimate.equations.heat_scale
    )


def _record(history: History) -> Iterator[Finding]:
    inputs = history.inputs
    days = inputs.hours / 24
    if days < 6.5:
        yield Finding(
            "unreliable" if days < 3 else "provisional",
            f"Only {days:.1f} days have all channels. A building needs a week, and two or three are better.",
        )
    difference = abs(inputs.mean(inputs.t_in - inputs.t_out))
    if difference < 7:
        yield Finding(
            "unreliable" if difference < 4 else "provisional",
            f"Indoors and outdoors differ by only {difference:.1f} K on average. Measure in colder weather.",
        )
    if inputs.solar is None:
        yield Finding(
            "provisional",
            "The sun was not measured, so its gain is guessed from the daily pattern, and H tends to be low. "
            "Map `solar` to the irradiance, from a nearby weather station if need be.",
        )


def _heat_loss(history: History, estimate: BuildingEstimate) -> Iterator[Finding]:
    inputs, outcome = history.inputs, estimate.headline
    loss = outcome.properties.heat_loss_coefficient
    if not _USUAL_LOSS[0] < loss.value < _USUAL_LOSS[1]:
        yield Finding(
            "provisional",
            f"H is unusually {'small' if loss.value < _USUAL_LOSS[1] else 'large'} for a building. If "
            f"{history.channel} is not in {CHANNEL_UNITS[history.channel]}, give its unit with --units.",
        )
    width = loss.relative_half_width
    if width > 0.12:
        remedies = ["measure through both colder and milder weather"]
        remedies += ["state --steady-gains (0 if it was empty)"] * (estimate.assumed.steady_gains is None)
        remedies += ["map `wind`"] * (inputs.wind is None)
        yield Finding(
            "unreliable" if width > 0.4 else "provisional",
            f"H is known only to ±{width:.0%}, since unmetered gains and weather can pass for it. "
            f"To narrow it: {'; '.join(remedies)}.",
        )
    error = daily_error(estimate, outcome.fit.left_out)
    if error > 0.2:
        yield Finding(
            "unreliable" if error > 0.6 else "provisional",
            f"On days left out of the fit, the heat is predicted only within {error:.0%}. Look in the report "
            "for open windows, a stove or a meter fault, and --exclude those days.",
        )
    steady = steady_loss(outcome.fit.model, inputs, estimate.assumed) * inputs.mean(
        inputs.t_in - inputs.t_out
    )
    if steady > 0.1 * estimate.equations.heat_scale:
        yield Finding(
            "provisional",
            f"About {steady:.0f} W of the heat does not depend on the weather, and is "
            f"{'not ' * estimate.assumed.hot_water}counted in H. It may go to the ground or a neighbour. "
            "If it is hot water or cooking, give --base-load or --off-season.",
        )
    if estimate.method == RELATIVE_ERROR:
        yield Finding(
            "provisional", "The relative-error method knows no sun, wind or gains. Prefer --method auto."
        )
    elif outcome.model.nodes < estimate.outcomes.get(estimate.preferred, outcome).model.nodes:
        yield Finding("provisional", f"The {estimate.preferred} model predicts better. Prefer --method auto.")


def _capacity(history: History, estimate: BuildingEstimate) -> Iterator[Finding]:
    properties = estimate.headline.properties
    capacity = properties.heat_capacity
    remedy = "Let the building cool for a day or two and warm it again while measuring."
    if holds_temperature(history.inputs):
        cause = (
            f"the indoor temperature moved by only {indoor_swing(history.inputs):.2f} K. H does not need it"
        )
    elif capacity is None:
        cause = "the changes of the indoor temperature do not follow the heating clearly enough"
    else:
        cause = f"it is known only within a factor of {factor_of(capacity):.1f}"
    if not properties.capacity_identified:
        yield Finding("provisional", f"The heat capacity cannot be identified: {cause}. {remedy}")
    elif capacity and capacity.relative_half_width > 0.3:
        width = capacity.relative_half_width
        yield Finding("provisional", f"The heat capacity is known only to ±{width:.0%}. {remedy}")
    if capacity and history.resolution_k > 0.3:
        yield Finding(
            "provisional",
            f"The indoor thermometer reads in steps of {history.resolution_k:.1f} K, which can bias the heat "
            "capacity. Use one with 0.1 K, or average several rooms.",
        )
