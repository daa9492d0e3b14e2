"""The standard's conditions for ending a test."""

from dataclasses import dataclass

import numpy as np

TOLERANCE = 0.05


@dataclass(frozen=True)
class Criterion:
    """One condition. `sourced` is false where its wording could not be checked against a public source."""

    name: str
    passed: bool
    observed: str
    sourced: bool


def agreement(name: str, values: list[float], sourced: bool) -> Criterion:
    """Pass if all the values lie within 5 % of the last."""
    if not np.isfinite(values).all():
        return Criterion(name, False, "not enough data", sourced)
    change = max(abs(value / values[-1] - 1) for value in values)
    return Criterion(name, bool(change <= TOLERANCE), f"{100 * change:.1f} %", sourced)
