"""The forward problem: a room's temperatures and the load that keeps its air between the set points.

Time is stepped by the second-order backward difference, which damps the air's and the faces' fast modes
and allows nodes without mass. Radiation is implicit in its linear part; the small rest of T⁴ is
extrapolated. A step is thus one product with a fixed matrix.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from drivers.errors import InputError
from estimation.room.conditions import Conditions, interval_means
from estimation.room.model import Room, Sensor
from estimation.room.network import AIR, KELVIN, RADIATING, STEFAN_BOLTZMANN, Cells, Network, build_network
from estimation.types import DAY, Floats

COARSE_STEP_S = 600.0  # goes with the mesh at refinement 1
WARM_UP_DAYS = 5
# Linearised on the warm side, because the extrapolation is stable only up to 30 K above this temperature.
RADIATIVE_SLOPE = 4 * STEFAN_BOLTZMANN * (40 + KELVIN) ** 3
_STEADY_PASSES = 40
_STARTING_PASSES = 8


@dataclass(frozen=True)
class Run:
    """The nodes' temperatures [°C] and the heat supplied to the air [W] at each instant of the conditions."""

    network: Network
    temperatures: Floats
    load: Floats

    def readings(self, sensors: Sequence[Sensor], edges: Floats) -> Floats:
        """Return the sensors' means (columns) between `edges`, which count steps."""
        return interval_means(self.temperatures @ self.network.readout(sensors), edges)


def run_room(room: Room, conditions: Conditions, cells: Cells) -> Run:
    """Solve the room. The load is positive for heating and negative for cooling."""
    network = build_network(room, cells)
    stepper = _Stepper(network, conditions.step_s)
    inputs, limits = conditions.inputs(), _air_limits(room, conditions)
    with np.errstate(over="ignore", invalid="ignore"):
        if room.initial_temperature is None:
            past, first_load = _warm_up(network, stepper, inputs, limits, round(DAY / conditions.step_s))
        else:
            past, first_load = _uniform_start(stepper, inputs, limits, room.initial_temperature + KELVIN)
        kelvin, load = stepper.march(past, inputs[1:], limits[1:])
    if not np.isfinite(kelvin[-1]).all():
        raise InputError(
            "The room grows far hotter than a room can be. Check the gains (W) and the sun (W/m²), "
            "or give it a set point or air changes."
        )
    kelvin -= KELVIN  # in place, since a year's states are large
    return Run(network, kelvin[1:], np.r_[first_load, load])


def _air_limits(room: Room, conditions: Conditions) -> Floats:
    if conditions.t_in_air is not None:
        return np.column_stack([conditions.t_in_air, conditions.t_in_air]) + KELVIN
    return np.tile([room.heat_below, room.cool_above], (len(conditions.times), 1)) + KELVIN


class _Stepper:
    """Advances rows of [temperatures, the radiating ones again, their fourth powers, the next inputs]."""

    def __init__(self, network: Network, step_s: float) -> None:
        self.count = len(network.capacity)
        inertia = network.capacity / step_s
        inverse = np.linalg.inv(network.linearised(RADIATIVE_SLOPE) + np.diag(1.5 * inertia))
        inverse = np.vstack([inverse, inverse[:RADIATING]])
        radiated = inverse[:, :RADIATING] @ network.exchange
        # The matrix takes `newer − lag·older`: 2T − T_old/2 is stored, and 2T − T_old is extrapolated.
        parts = [2 * inverse * inertia, 2 * RADIATIVE_SLOPE * radiated, -2 * STEFAN_BOLTZMANN * radiated]
        self.matrix = np.hstack([*parts, inverse @ network.sources])
        self.lag = np.repeat([0.25, 0.5, 0.0], [self.count, 2 * RADIATING, network.sources.shape[1]])
        self.per_watt = inverse[:, AIR].copy()

    def march(self, past: Floats, inputs: Floats, limits: Floats) -> tuple[Floats, Floats]:
        """Return the two `past` states followed by one for each row of inputs, and each new state's load."""
        matrix, lag, per_watt = self.matrix, self.lag, self.per_watt
        rows = np.zeros((len(inputs) + 2, len(lag)))
        states, powers, forcing = np.split(rows, [len(per_watt), len(per_watt) + RADIATING], axis=1)
        radiating = states[:, self.count :]
        states[:2, : self.count], radiating[:2], forcing[1:-1] = past, past[:, :RADIATING], inputs
        powers[:2] = radiating[:2] ** 4
        load, kelvin_per_watt = [], float(per_watt[AIR])
        for step, (low, high) in enumerate(limits.tolist(), 2):
            state = np.dot(matrix, rows[step - 1] - lag * rows[step - 2], out=states[step])
            floating = state.item(AIR)
            load.append((min(max(floating, low), high) - floating) / kelvin_per_watt)
            state += load[-1] * per_watt
            np.power(radiating[step], 4.0, out=powers[step])
        return states[:, : self.count], np.array(load)


def _warm_up(
    network: Network, stepper: _Stepper, inputs: Floats, limits: Floats, day: int
) -> tuple[Floats, float]:
    """Start from the steady state for the first day's means, and repeat that day."""
    day = min(day, len(inputs) - 1)
    means = (np.tile(series[:day].mean(axis=0), (_STEADY_PASSES, 1)) for series in (inputs, limits))
    steady, _ = _Stepper(network, np.inf).march(np.full((2, stepper.count), 20 + KELVIN), *means)
    repeated = np.arange(1, WARM_UP_DAYS * day + 1) % day
    states, load = stepper.march(steady[-2:], inputs[repeated], limits[repeated])
    return states[-2:], float(load[-1])


def _uniform_start(stepper: _Stepper, inputs: Floats, limits: Floats, kelvin: float) -> tuple[Floats, float]:
    """Find the state before the start that turns the first step into a backward Euler step."""
    past = np.full((2, stepper.count), kelvin)
    for _ in range(_STARTING_PASSES):
        states, load = stepper.march(past, inputs[1:2], limits[1:2])
        past[0] = 2 * kelvin - states[-1]
    return past, float(load[0])
