"""The ladder: its parameters, their prior, and its modes.

A parameter vector holds logarithms, so every resistance and capacity is positive and the ladder is passive:
total R, the shares of R in each link, the inner capacities, and a small capacity at each face.
Functions take any number of leading batch axes.
"""

from dataclasses import dataclass

import numpy as np

from estimation.response.model import ResponseModel, Transient
from estimation.response.terms import Terms
from estimation.types import HOUR, Complexes, Floats

NODES = 8
_SHARES = slice(1, NODES + 2)
_CAPACITIES = slice(NODES + 2, 2 * NODES + 2)
_FACES = slice(2 * NODES + 2, 2 * NODES + 4)

_TYPICAL_CAPACITY = 250e3
_TYPICAL_FACE_CAPACITY = 2e3
_SPREAD = 1.5
_SLOWEST_LIKELY_S = 40 * HOUR
_SLOWEST_SPREAD = 0.4
_FACE_TIME_CONSTANT_S = 10.0  # short enough to act as a bare capacity
_SIGNS = np.array([[1.0, -1.0], [1.0, -1.0]])


def _graded(count: int) -> Floats:
    """Return log shares that are small near the faces, where fast changes are felt."""
    shares = np.sin(np.pi * (np.arange(count) + 0.5) / count) ** 1.5
    return np.log(shares / shares.sum())


def _parameters(resistance: float, shares: Floats, capacities: Floats) -> Floats:
    return np.r_[np.log(resistance), shares, capacities, np.log([_TYPICAL_FACE_CAPACITY] * 2)]


_PRIOR_MEAN = _parameters(1.0, _graded(NODES + 1), np.log(_TYPICAL_CAPACITY) + _graded(NODES))
_PRIOR_SPREAD = np.r_[2.0, np.full(2 * NODES + 3, _SPREAD)]


@dataclass(frozen=True)
class Modes:
    """A ladder as independent first-order modes.

    Attributes
    ----------
    rates
        Inverse time constants, slowest first. [1/s]
    couplings
        Of each mode (last axis) to the inner and the outer face.
    from_nodes
        Turns node temperatures (last axis) into mode amplitudes.
    """

    resistance: Floats
    rates: Floats
    couplings: Floats
    from_nodes: Floats
    face_capacities: Floats


def elements(parameters: Floats) -> tuple[Floats, Floats]:
    """Return the resistances [m² K/W] and the capacities between them [J/(m² K)], inside first."""
    shares = np.exp(parameters[..., _SHARES])
    resistances = np.exp(parameters[..., :1]) * shares / shares.sum(axis=-1, keepdims=True)
    return resistances, np.exp(parameters[..., _CAPACITIES])


def modes(parameters: Floats) -> Modes:
    """Diagonalise the ladder."""
    return _diagonalised(*elements(parameters), np.exp(parameters[..., _FACES]))


def finer_modes(parameters: Floats) -> Modes:
    """Diagonalise the ladder with each capacity split in two, a step towards a continuous wall."""
    resistances, capacities = elements(parameters)
    within = np.minimum(resistances[:-1], resistances[1:]) / 2
    between = resistances - (np.r_[within, 0] + np.r_[0, within]) / 2
    links = np.r_[np.column_stack([between[:-1], within]).ravel(), between[-1]]
    return _diagonalised(links, np.repeat(capacities / 2, 2), np.exp(parameters[_FACES]))


def _diagonalised(resistances: Floats, capacities: Floats, face_capacities: Floats) -> Modes:
    conductances, root = 1 / resistances, np.sqrt(capacities)
    node = np.arange(capacities.shape[-1])
    matrix = np.zeros((*capacities.shape, len(node)))
    matrix[..., node, node] = (conductances[..., :-1] + conductances[..., 1:]) / capacities
    matrix[..., node[1:], node[:-1]] = -conductances[..., 1:-1] / (root[..., 1:] * root[..., :-1])
    rates, shapes = np.linalg.eigh(matrix)
    ends = [0, -1]
    return Modes(
        resistance=resistances.sum(axis=-1),
        rates=np.maximum(rates, 1e-9),
        couplings=shapes[..., ends, :] * (conductances[..., ends] / root[..., ends])[..., None],
        from_nodes=np.swapaxes(shapes, -1, -2) * root[..., None, :],
        face_capacities=face_capacities,
    )


class Transfer:
    """Ladders at the frequencies `s`, seen from the faces in `sides`.

    `gains` are the fluxes per kelvin of each temperature; its last axes are frequency, flux and temperature.
    """

    def __init__(self, ladder: Modes, s: Complexes, sides: list[int]) -> None:
        self.ladder = ladder
        self.poles = 1 / (s[:, None] + ladder.rates[..., None, :])
        self._outwards = np.swapaxes(ladder.couplings[..., sides, :] * _SIGNS[0, sides, None], -1, -2)
        stored = self.fluxes(np.swapaxes(ladder.couplings / ladder.rates[..., None, :], -1, -2))
        stored += (_SIGNS * np.eye(2) * ladder.face_capacities[..., None, :])[..., None, sides, :]
        self.gains = _SIGNS[sides] / ladder.resistance[..., None, None, None] + s[:, None, None] * stored

    def fluxes(self, amplitudes: Floats) -> Complexes:
        """Return the transforms of the fluxes that each column of mode amplitudes releases."""
        residues = self._outwards[..., None] * amplitudes[..., None, :]
        summed = self.poles @ residues.reshape(*residues.shape[:-2], -1)
        return summed.reshape(*summed.shape[:-1], *residues.shape[-2:])


def response_model(ladder: Modes) -> ResponseModel:
    """Return one ladder's step responses."""
    inner, outer = ladder.couplings
    terms = Terms("exponential", np.r_[1 / ladder.rates, _FACE_TIME_CONSTANT_S])
    at_inner, at_outer = ladder.face_capacities / _FACE_TIME_CONSTANT_S
    amplitudes = {
        "inner": np.r_[inner**2 / ladder.rates, at_inner],
        "cross": np.r_[-inner * outer / ladder.rates, 0.0],
        "outer": np.r_[outer**2 / ladder.rates, at_outer],
    }
    return ResponseModel(
        1 / float(ladder.resistance), {k: Transient(terms, a) for k, a in amplitudes.items()}
    )


def prior_residuals(parameters: Floats, slowest_rate: Floats) -> Floats:
    """Return standardised distances from what building walls are like.

    The prior is wide. It only settles what the record cannot, such as a mode far slower than the record.
    """
    excess = -np.log(slowest_rate * _SLOWEST_LIKELY_S) / _SLOWEST_SPREAD
    too_slow = np.logaddexp(0, 2 * excess) / 2
    return np.concatenate([(parameters - _PRIOR_MEAN) / _PRIOR_SPREAD, too_slow[..., None]], axis=-1)


def starting_points(resistance: float) -> list[Floats]:
    """Return ladders like a uniform wall, a light one, and walls insulated outside and inside."""
    capacities = _PRIOR_MEAN[_CAPACITIES]
    starts = [_parameters(resistance, _PRIOR_MEAN[_SHARES], capacities + shift) for shift in (0.0, -2.0)]
    for link in (NODES - 2, 2):
        shares = _PRIOR_MEAN[_SHARES] + 3.0 * (np.arange(NODES + 1) == link) - 1.0
        starts.append(_parameters(resistance, shares, capacities))
    return starts
