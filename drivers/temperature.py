"""The units in which thermometers send."""

from typing import Literal

TemperatureUnit = Literal["C", "F", "K"]


def to_celsius(value: float, unit: TemperatureUnit) -> float:
    """Return a meter's number in °C."""
    if unit == "C":
        return value
    return (value - 32) / 1.8 if unit == "F" else value - 273.15


def from_celsius(celsius: float, unit: TemperatureUnit) -> float:
    """Return the number that a meter set to this unit shows."""
    if unit == "C":
        return celsius
    return celsius * 1.8 + 32 if unit == "F" else celsius + 273.15
