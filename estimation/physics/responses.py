"""Impulse and step responses, and their exact values for a build-up."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from estimation.physics.wall import Wall
from estimation.types import Floats

RESPONSE_NAMES = ("g11", "g12", "g21", "g22")
_TALBOT_TERMS = 24  # about ten digits; more terms only add rounding error


@dataclass(frozen=True)
class Responses:
    """Responses by name, where `q_in = g11*T_in + g12*T_out` and `q_out = g21*T_in + g22*T_out`.

    Attributes
    ----------
    lag_s
        Time since the impulse or the step.
    impulse
        Without the singular part that g11 and g22 have at zero lag. [W/(m² K s)]
    step
        Flux after a step of 1 K, which tends to ±1/R. [W/(m² K)]
    """

    lag_s: Floats
    impulse: dict[str, Floats]
    step: dict[str, Floats]


def exact_responses(wall: Wall, lag_s: ArrayLike) -> Responses:
    """Return the surface-to-surface responses at positive lags, by the fixed Talbot Laplace inversion."""
    lag = np.atleast_1d(np.asarray(lag_s, dtype=float))
    angle = np.arange(1, _TALBOT_TERMS) * np.pi / _TALBOT_TERMS
    cotangent = 1 / np.tan(angle)
    contour = 0.4 * _TALBOT_TERMS * np.r_[1, angle * (cotangent + 1j)]
    weights = 0.4 * np.exp(contour) * np.r_[0.5, 1 + 1j * (angle + (angle * cotangent - 1) * cotangent)]
    s = contour / lag[:, None]
    y = wall.admittances(s)
    gains = dict(zip(RESPONSE_NAMES, (y.inner, -y.cross, y.cross, -y.outer), strict=True))
    return Responses(
        lag,
        impulse={name: (gain @ weights).real / lag for name, gain in gains.items()},
        step={name: (gain / s @ weights).real / lag for name, gain in gains.items()},
    )
