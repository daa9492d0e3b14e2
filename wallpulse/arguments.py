"""Checks of the numbers and names that users give as options."""

from collections.abc import Sequence

from drivers.errors import InputError


def check_range(flag: str, value: float | None, low: float, high: float, unit: str = "") -> None:
    """Refuse a value that is given and lies outside the range, or is not a number."""
    if value is not None and not low <= value <= high:
        raise InputError(f"{flag} is {value:g}. Give a value from {low:g} to {high:g}{unit and ' '}{unit}.")


def check_choice(flag: str, value: str | None, choices: Sequence[str]) -> None:
    """Refuse a name that is given and is none of the choices."""
    if value is not None and value not in choices:
        raise InputError(f"{flag} is {value!r}. Choose one of {', '.join(choices)}.")
