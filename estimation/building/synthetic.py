"""Simulated buildings with known properties, for the example, the tests and the benchmark.

They are stepped exactly each five minutes under a thermostat, and share no code with the estimator.
"""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.linalg import expm
from scipy.signal import lfilter

from estimation.physics.weather import Climate, synthetic_weather
from estimation.types import DAY, HOUR, Floats

_STEP_S = 300.0
_WARM_UP_DAYS = 8


@dataclass(frozen=True)
class Mass:
    """A heat capacity [J/K] with its conductances to the room and to the outdoors. [W/K]"""

    capacity: float
    to_room: float
    to_outdoors: float = 0.0

    @property
    def follows_room(self) -> float:
        """How far it warms when the room warms by one kelvin."""
        return self.to_room / (self.to_room + self.to_outdoors)


@dataclass(frozen=True)
class House:
    """A building and how it is used.

    Attributes
    ----------
    direct_loss, room_capacity
        Conductance from the room to the outdoors [W/K], and the room node's capacity. [J/K]
    draught
        Added conductance per unit of wind speed. [W/K per m/s]
    gains
        Mean heat from people and appliances, which nothing measures. It varies by the hour and the day. [W]
    hot_water
        Mean power that the meter counts but that never heats the house. [W]
    """

    direct_loss: float = 180.0
    room_capacity: float = 3.6e7
    masses: tuple[Mass, ...] = ()
    aperture: float = 5.0
    draught: float = 0.0
    gains: float = 0.0
    hot_water: float = 0.0
    radiator_lag_s: float = 900.0
    set_point: float = 20.0
    setback: float = 4.0

    def heat_loss_coefficient(self, wind: float = 0.0) -> float:
        """Return the steady loss per kelvin. [W/K]"""
        through_masses = sum(mass.to_outdoors * mass.follows_room for mass in self.masses)
        return self.direct_loss + self.draught * wind + through_masses

    @property
    def heat_capacity(self) -> float:
        """The heat that the room must give to end one kelvin warmer, beyond the steady loss. [J/K]"""
        return self.room_capacity + sum(mass.capacity * mass.follows_room**2 for mass in self.masses)


def simulate_house(
    house: House,
    days: int,
    seed: int,
    *,
    step_s: float = 900.0,
    noise: float = 0.05,
    start: str = "2025-01-06",
) -> pd.DataFrame:
    """Return `t_in_air`, `t_out_air`, `power`, `solar` and `wind` as means over (t − step, t], in UTC.

    The seasons follow the date. `noise` is that of the thermometers. [K]
    """
    rng = np.random.default_rng(seed)
    count = round((days + _WARM_UP_DAYS) * DAY / _STEP_S)
    first = pd.Timestamp(start, tz="UTC") - pd.Timedelta(days=_WARM_UP_DAYS)
    index = pd.date_range(first, periods=count + 1, freq=pd.Timedelta(seconds=_STEP_S), name="time")[1:]
    summer = (1 - np.cos(2 * np.pi * (index.dayofyear.to_numpy() - 20) / 365)) / 2
    weather = synthetic_weather(Climate(daily_swing=3, sun=250), days + _WARM_UP_DAYS, _STEP_S, rng)
    t_out, solar = weather.t_out_air + 18 * summer, weather.sun * (1 + 1.5 * summer)
    wind = 3 * np.exp(0.5 * _wander(rng, count, 12))
    hour = np.arange(count) * _STEP_S / HOUR % 24
    habits = 1 + 0.4 * np.cos(2 * np.pi * (hour - 19) / 24)
    gains = (
        house.gains * habits * np.exp(0.35 * _wander(rng, count, 2) + 0.15 * _wander(rng, count, 24) - 0.07)
    )
    set_point = house.set_point - house.setback * ((hour >= 22) | (hour < 6))
    t_in, power = _run(house, t_out, gains + house.aperture * solar, wind, set_point)
    power += house.hot_water * habits * rng.poisson(0.05, count) / 0.05
    columns = {"t_in_air": t_in, "t_out_air": t_out, "power": power, "solar": solar, "wind": wind}
    table = pd.DataFrame(columns, index).iloc[round(_WARM_UP_DAYS * DAY / _STEP_S) :]
    table = table.resample(pd.Timedelta(seconds=step_s), closed="right", label="right").mean()
    table[["t_in_air", "t_out_air"]] += noise * rng.standard_normal((len(table), 2))
    return table


def _wander(rng: np.random.Generator, count: int, hours: float) -> Floats:
    memory = np.exp(-_STEP_S / (hours * HOUR))
    return lfilter([np.sqrt(1 - memory**2)], [1, -memory], rng.standard_normal(count))


def _run(
    house: House, t_out: Floats, gains: Floats, wind: Floats, set_point: Floats
) -> tuple[Floats, Floats]:
    """Return the room's temperature and the heater's power under a proportional thermostat."""
    transition = _transition(house)
    most_power = 45 * house.heat_loss_coefficient()
    # The heater must not overshoot within a step, or a light room would oscillate.
    gain = min(most_power, 0.5 * house.room_capacity / max(_STEP_S, house.radiator_lag_s))
    state = np.r_[np.full(1 + len(house.masses), house.set_point - 2), 0.0]
    t_in, power = np.empty(len(t_out) + 1), np.empty(len(t_out))
    t_in[0] = state[0]
    for step, (outdoors, free, speed, wanted) in enumerate(zip(t_out, gains, wind, set_point, strict=True)):
        power[step] = min(max(gain * (wanted - state[0]), 0.0), most_power)
        free_heat = free - house.draught * speed * (state[0] - outdoors)
        state = transition @ [*state, outdoors, free_heat, power[step]]
        t_in[step + 1] = state[0]
    return (t_in[1:] + t_in[:-1]) / 2, power


def _transition(house: House) -> Floats:
    """Map (room, masses, radiator output, outdoors, free heat, heater) to the first three a step later."""
    size = len(house.masses) + 2
    radiator, outdoors, free_heat, heater = range(size - 1, size + 3)
    rates = np.zeros((size + 3, size + 3))
    links = [(0, outdoors, house.direct_loss)]
    for node, mass in enumerate(house.masses, 1):
        links += [(0, node, mass.to_room), (node, 0, mass.to_room), (node, outdoors, mass.to_outdoors)]
    for node, other, conductance in [*links, (radiator, heater, 1.0)]:
        rates[node, node] -= conductance
        rates[node, other] += conductance
    rates[0, [radiator, free_heat]] = 1.0
    capacities = [
        house.room_capacity,
        *(mass.capacity for mass in house.masses),
        max(house.radiator_lag_s, 1.0),
    ]
    rates[:size] /= np.array(capacities)[:, None]
    return expm(rates * _STEP_S)[:size]


def random_house(rng: np.random.Generator, nodes: int, occupied: bool) -> House:
    """Return a house of 80 to 350 W/K with a time constant of 25 to 110 h."""
    loss = rng.uniform(80, 350)
    capacity = loss * rng.uniform(25, 110) * HOUR
    room_share = 1.0 if nodes == 1 else rng.uniform(0.1, 0.3)
    lags_h = [rng.uniform(6, 25), rng.uniform(1, 4)][: nodes - 1]
    masses = []
    for share, lag_h in zip([1.0] if nodes == 2 else [0.75, 0.25], lags_h, strict=False):
        stored = capacity * (1 - room_share) * share
        masses.append(Mass(stored, stored / (lag_h * HOUR), 0.0 if masses else loss * rng.uniform(0.2, 0.6)))
    return House(
        direct_loss=loss - sum(mass.to_outdoors * mass.follows_room for mass in masses),
        room_capacity=capacity * room_share,
        masses=tuple(masses),
        aperture=loss * rng.uniform(0.01, 0.05),
        draught=loss * rng.uniform(0, 0.03),
        gains=occupied * rng.uniform(150, 450),
        radiator_lag_s=rng.uniform(0, 1800),
        setback=rng.uniform(2, 5),
    )
