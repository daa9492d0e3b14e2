"""Dynamic thermal characteristics (ISO 13786) of a build-up or of a measured response."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from estimation.physics.wall import Admittances, Wall
from estimation.types import DAY, HOUR, Complexes


@dataclass(frozen=True)
class Characteristics:
    """Air-to-air values at one period.

    Attributes
    ----------
    decrement_factor
        Periodic over steady transmittance.
    time_lag_h
        Delay of the inner flux behind the outdoor temperature: positive, and never wrapped.
    kappa_in, kappa_out
        Areal heat capacities. [J/(m² K)]
    """

    decrement_factor: float
    time_lag_h: float
    kappa_in: float
    kappa_out: float


def characteristics(
    air_to_air: Callable[[Complexes], Admittances], period_s: float = DAY, phase_steps: int = 256
) -> Characteristics:
    """Return the characteristics of a wall given by its admittances as a function of `s`.

    The phase is followed up from zero frequency in `phase_steps`, so a lag may exceed the period.
    """
    omega = 2 * np.pi / period_s
    # Phase grows like √ω, so squared steps keep its increments even.
    y = air_to_air(1j * omega * np.linspace(0, 1, phase_steps + 1) ** 2)
    return Characteristics(
        decrement_factor=float(abs(y.cross[-1] / y.cross[0])),
        time_lag_h=float(-np.unwrap(np.angle(y.cross))[-1] / omega / HOUR) + 0.0,
        kappa_in=float(abs(y.inner[-1] - y.cross[-1]) / omega),
        kappa_out=float(abs(y.outer[-1] - y.cross[-1]) / omega),
    )


def wall_characteristics(wall: Wall, period_s: float = DAY) -> Characteristics:
    """Return the characteristics of a build-up with its surface films."""
    radians = sum(np.sqrt(np.pi / period_s * layer.resistance * layer.capacity) for layer in wall.layers)
    return characteristics(wall.air_to_air().admittances, period_s, 256 + 4 * int(min(radians, 1e4)))


def storage_factors(wall: Wall) -> tuple[float, float]:
    """Return the thermal mass factors F_i and F_e of ISO 9869-1, surface to surface. [J/(m² K)]"""
    total, inside = wall.resistance, 0.0
    f_in = f_out = 0.0
    for layer in wall.layers:
        own = layer.resistance / total
        outside = 1 - inside - own
        f_in += layer.capacity * (outside + own**2 / 3 - inside * outside)
        f_out += layer.capacity * (own * (1 / 6 + (inside + outside) / 3) + inside * outside)
        inside += own
    return f_in, f_out
