"""What the residuals consist of: sensor noise, and slow disturbances that the wall model leaves out.

Noise in a temperature reaches the residual through the wall's own gain, which a fit must allow for or it
would shrink that gain. Sun, radiant heat and wind act like slow errors of a temperature or a flux. The size
of each source is estimated by restricted maximum likelihood, and sets both the weights and the intervals.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from estimation.types import HOUR, Complexes, Floats

_FLUX_DISTURBANCES_H = (0.5, 3.0)
_TEMPERATURE_DISTURBANCE_H = 4.0
_UPDATES = 8

# From a covariance at each frequency to the residuals of a fit with it, and the covariance that fit absorbs.
Refit = Callable[[Complexes], tuple[Complexes, Complexes]]


@dataclass(frozen=True)
class Noise:
    """Variances of independent sources, their bounds, and the covariance that a unit of each gives.

    The first two sources are white noise in the two temperatures.
    """

    variances: Floats
    floors: Floats
    ceilings: Floats
    shapes: Complexes

    def disturbance(self) -> Complexes:
        """Return the covariance of all sources but the first two, at each frequency."""
        return np.tensordot(self.variances[2:], self.shapes[2:], 1)


def source_shapes(s: Complexes, gains: Complexes) -> Complexes:
    """Return covariances (source, frequency, flux, flux) for gains (frequency, flux, temperature)."""
    fluxes = gains.shape[1]
    through_wall = np.einsum("fit,fjt->tfij", gains, gains.conj())
    one_plate = np.einsum("ti,tj->tij", np.eye(fluxes), np.eye(fluxes))
    direct = np.broadcast_to(one_plate[:, None], (fluxes, *through_wall.shape[1:]))

    def slow(hours: float) -> Floats:
        return (1 / (1 + abs(s * hours * HOUR) ** 2))[:, None, None]

    shapes = [through_wall, direct, through_wall * slow(_TEMPERATURE_DISTURBANCE_H)]
    shapes += [direct * slow(hours) for hours in _FLUX_DISTURBANCES_H]
    if fluxes == 2:
        # Two plates that disagree on the mean flux: neither is known to be the right one.
        shapes.append((np.array([[1, -1], [-1, 1]]) * (s == 0)[:, None, None])[None])
    return np.concatenate(shapes)


def first_guess(shapes: Complexes, white: Floats, flux_variance: Floats) -> Noise:
    """Return generous disturbances, so that the first fit follows the broad course of the data.

    `white` bounds the white noise of the two temperatures and of the fluxes.
    """
    sizes = np.einsum("kfii->kfi", shapes).real.mean(axis=1)
    variances = 0.01 / (sizes / flux_variance).sum(axis=1)
    variances[: len(white)] = white
    floors = variances * 1e-9
    # Even without noise a ladder misses a little, and must not chase that.
    floors[2 : len(white)] = 1e-5 * flux_variance
    variances = np.maximum(variances, floors)
    return Noise(variances, floors, np.r_[white[:2], np.full(len(shapes) - 2, np.inf)], shapes)


def updated(noise: Noise, shapes: Complexes, s: Complexes, refit: Refit) -> Noise:
    """Scale each variance by the ratio of the residual power seen along its shape to that expected."""
    real_numbers = np.where(s == 0, 1.0, 2.0)[:, None, None]
    along = shapes.conj().reshape(len(shapes), -1)
    variances = noise.variances
    for _ in range(_UPDATES):
        covariance = np.tensordot(variances, shapes, 1)
        precision = np.linalg.inv(covariance)
        residuals, absorbed = refit(covariance)
        seen = (along @ outer_products(precision @ residuals[:, :, None]).ravel()).real
        expected = (along @ (precision * real_numbers - precision @ absorbed @ precision).ravel()).real
        ratios = np.clip(seen / np.maximum(expected, 1e-200), 0.03, 30)
        variances = np.clip(variances * ratios, noise.floors, noise.ceilings)
    return replace(noise, variances=variances, shapes=shapes)


def outer_products(columns: Complexes) -> Complexes:
    """Return the covariance of independent columns (last axis) of unit size."""
    return columns @ np.swapaxes(columns.conj(), -1, -2)


def _squared(values: Complexes) -> Floats:
    return values.real**2 + values.imag**2


class Whitener:
    """The Cholesky factor of a covariance of one or two fluxes, written out because it is so small."""

    def __init__(self, variances: Floats, covariance: Complexes) -> None:
        self._first = np.sqrt(variances[..., :1])
        self._has_second = variances.shape[-1] == 2
        if self._has_second:
            self._shared = covariance[..., None] / self._first
            second = variances[..., 1:]
            self._second = np.sqrt(np.maximum(second - _squared(self._shared), 1e-12 * second))

    @classmethod
    def of(cls, covariance: Complexes) -> "Whitener":
        """Factor a covariance matrix at each frequency."""
        return cls(np.einsum("fii->fi", covariance).real, covariance[:, -1, 0])

    @classmethod
    def through_wall(cls, disturbance: Complexes, gains: Complexes, white: Floats) -> "Whitener":
        """Factor a disturbance plus the two temperatures' white noise, for a batch of gains."""
        variances = np.einsum("fii->fi", disturbance).real + _squared(gains) @ white
        return cls(variances, disturbance[:, -1, 0] + (gains[..., -1, :] * gains[..., 0, :].conj()) @ white)

    def whiten(self, values: Complexes) -> Floats:
        """Turn (frequency, flux, column) into real rows of unit variance."""
        rows = [values[..., 0, :] / self._first]
        if self._has_second:
            rows.append((values[..., 1, :] - self._shared * rows[0]) / self._second)
        return np.concatenate([part for row in rows for part in (row.real, row.imag)], axis=-2)

    def colour(self, white: Floats) -> Complexes:
        """Undo `whiten`."""
        parts = white.reshape(-1, 2, len(self._first), white.shape[-1])
        rows = parts[:, 0] + 1j * parts[:, 1]
        second = [self._shared * rows[0] + self._second * rows[1]] if self._has_second else []
        return np.stack([self._first * rows[0], *second], axis=1)
