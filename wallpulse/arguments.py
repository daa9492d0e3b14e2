"""Checks of the numbers that users give as options."""

from drivers.errors import InputError


def check_range(flag: str, value: float | None, low: float, high: float, unit: str = "") -> None:
    """Refuse a value that is given and lies outside the range, or is not a number."""
    if value is not None and not low <= value <= high:
        raise InputError(f"{flag} is {value:g}. Give a value from {low:g} to {high:g}{unit and ' '}{unit}.")
