"""Signals for simulated devices: a solid brick wall in winter, exact at any time and without the numerics."""

import cmath
import math
import zlib

from drivers.interface import Signal

THICKNESS, CONDUCTIVITY, HEAT_CAPACITY = 0.25, 0.7, 1700 * 840.0
FILM_IN, FILM_OUT = 0.13, 0.04
_MEAN_AIR_IN, _MEAN_AIR_OUT = 21.0, 3.0
# Period [h], then the amplitude [K] and the hour of a peak, indoors and outdoors.
_WAVES = (
    (173.0, 0.3, 40.0, 2.5, 0.0),
    (67.0, 0.4, 5.0, 1.6, 31.0),
    (37.0, 0.3, 20.0, 0.9, 9.0),
    (24.0, 1.2, 18.0, 4.0, 14.0),
    (12.0, 0.6, 8.0, 1.0, 1.0),
    (7.3, 0.35, 2.0, 0.5, 6.0),
    (4.1, 0.2, 1.0, 0.3, 3.0),
    (2.3, 0.1, 0.0, 0.15, 1.0),
)
# Channels that the wall does not decide: mean, and change per kelvin of outdoor air about its mean.
_OTHERS = {"rh_in": (45.0, 0.6), "rh_out": (75.0, -2.0), "power": (2700.0, -150.0), "wind": (3.0, 0.2)}
_NOISE = {"t": 0.03, "q": 0.15}


def _response(frequency: float, air_in: complex, air_out: complex) -> dict[str, complex]:
    """Return the channels' complex amplitudes at an angular frequency, from the slab's transfer matrix."""
    depth = cmath.sqrt(1j * frequency * HEAT_CAPACITY / CONDUCTIVITY) * THICKNESS
    resistance = THICKNESS / CONDUCTIVITY
    a = cmath.cosh(depth)
    b = resistance * (cmath.sinh(depth) / depth if frequency else 1)
    c = depth * cmath.sinh(depth) / resistance
    q_out = (air_in - (a + FILM_IN * c) * air_out) / (b + a * (FILM_IN + FILM_OUT) + c * FILM_IN * FILM_OUT)
    surface_out = air_out + FILM_OUT * q_out
    return {
        "t_in_air": air_in,
        "t_out_air": air_out,
        "t_in_surface": a * surface_out + b * q_out,
        "t_out_surface": surface_out,
        "q_in": c * surface_out + a * q_out,
        "q_out": q_out,
    }


def wall_signal(channel: str, gain: float = 1.0) -> Signal:
    """Return a standard channel, with sensor noise, times `gain`. Any other reads as the air on its side."""
    steady = _response(0.0, _MEAN_AIR_IN, _MEAN_AIR_OUT)
    if channel in _OTHERS:
        followed, (mean, slope) = "t_out_air", _OTHERS[channel]
    else:
        followed = channel if channel in steady else "t_out_air" if "out" in channel else "t_in_air"
        mean, slope = steady[followed].real, 1.0
    waves = []
    for period_h, size_in, peak_in, size_out, peak_out in _WAVES:
        turn = 2 * math.pi / period_h
        airs = cmath.rect(size_in, -turn * peak_in), cmath.rect(size_out, -turn * peak_out)
        waves.append((turn / 3600, *cmath.polar(slope * _response(turn / 3600, *airs)[followed])))
    noise, seed = _NOISE.get(followed[0], 0.0) * math.sqrt(12), zlib.crc32(channel.encode()) % 1000

    def signal(time: float) -> float:
        # A hash of the time in place of a generator, so that asking twice gives the same value.
        scatter = math.sin(time % 1e6 * 12.9898 + seed) * 43758.5453 % 1 - 0.5
        swing = sum(size * math.cos(frequency * time + phase) for frequency, size, phase in waves)
        return gain * (mean + swing + noise * scatter)

    return signal
