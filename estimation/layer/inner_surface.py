"""The inner surface temperature that the indoor air and the outer surface lead to, and its misfit."""

from dataclasses import dataclass, replace

import numpy as np

from estimation.layer.history import History
from estimation.layer.problem import REFINEMENT, Problem
from estimation.physics.crank_nicolson import CrankNicolson
from estimation.physics.mesh import cell_counts, mesh_wall
from estimation.physics.wall import R_SI, Layer, Wall
from estimation.prepare.grid import block_means
from estimation.types import HOUR, Z95, Floats, Mask
from estimation.uncertainty import Autoregression, fit_autoregression

# Parameters: the inner film, each layer's resistance, each capacity, and the inner sensors' offset.
FILM, OFFSET = 0, -1
_BLOCK_S = HOUR  # in shorter means the air probe's noise can outweigh its changes, and biases h_in
_SETTLING_S = HOUR  # quick modes of the starting state die within this
_START_MODES = 5
_START_SPREAD_K = 2.0
_H_SPREAD = 0.3  # standard deviations of logarithms
_UNKNOWN_SPREAD = 1.5
_NOISE_FLOOR_K = 0.003  # the model's own error, which perfect data would otherwise chase
_NOISE_ORDER = 2
_PHASES = np.pi * (np.arange(24) + 0.5) / 24  # radians per block, up to the Nyquist frequency


@dataclass(frozen=True)
class Weighting:
    """The residuals' correlation, the air probe's noise [K], and that noise's share of their variance."""

    residuals: Autoregression
    air_noise_k: float = 0.0
    air_share: float = 0.0

    def with_air_variance(self, factor: float) -> "Weighting":
        """Return the weighting for an air probe whose noise has this multiple of the variance."""
        return Weighting(self.residuals, self.air_noise_k * factor**0.5, self.air_share * factor)


class InnerSurfaceModel:
    """Parameters are counted in standard deviations (`spreads`) from their assumed values."""

    def __init__(self, history: History, problem: Problem, sunlit: Mask) -> None:
        self.history, self.wall = history, problem.wall
        self.known_h = problem.known_coefficient("in", history)
        self.spreads = np.full(2 * len(problem.wall.layers) + 2, problem.design_uncertainty / Z95)
        self.spreads[FILM] = self.known_h.half_width / Z95 if self.known_h else _H_SPREAD
        self.spreads[1 + problem.unknown] = _UNKNOWN_SPREAD
        self.spreads[OFFSET] = problem.pair_uncertainty("t_in_air", "t_in_surface") / Z95
        self._block = history.samples(_BLOCK_S)
        self._cells = (1, *cell_counts(problem.wall, REFINEMENT))
        self._target = np.where(sunlit, np.nan, history.t_in_surface)
        for part in history.stretches:
            self._target[part][: history.samples(_SETTLING_S)] = np.nan

    def layers(self, parameters: Floats) -> tuple[Layer, ...]:
        """Return the inner film and the layers."""
        factors = np.exp(np.clip(parameters * self.spreads, -6, 6))
        film = factors[FILM] * (1 / self.known_h.value if self.known_h else R_SI)
        scaled = (
            replace(layer, resistance=layer.resistance * on_r, capacity=layer.capacity * on_c)
            for layer, on_r, on_c in zip(self.wall.layers, *factors[1:-1].reshape(2, -1), strict=True)
        )
        return (Layer("inner film", film), *scaled)

    def objective(self, parameters: Floats, weighting: Weighting) -> Floats:
        """Return the whitened misfit and then the parameters: their squares sum to the posterior's exponent.

        A model that passed less of the air probe's noise would seem to fit better, and h_in would come out
        low. Dividing by the variance that each model should leave removes that pull.
        """
        passed = self._air_gain(parameters, weighting.residuals) * weighting.air_noise_k**2
        misfit = self._misfit(parameters, weighting.residuals)[0]
        return np.r_[misfit / np.sqrt(1 + passed - weighting.air_share), parameters]

    def residuals(self, parameters: Floats, weighting: Weighting) -> Floats:
        """Return measured less predicted at every step; NaN where unused. [K]"""
        series = np.full(len(self._target), np.nan)
        parts = self._misfit(parameters, weighting.residuals)[1]
        for part, values in zip(self.history.stretches, parts, strict=True):
            series[part] = values
        return series

    def blocks(self, residuals: Floats) -> Floats:
        """Return the means of `residuals` over blocks, with a break after each stretch."""
        parts = (block_means(residuals[part], self._block) for part in self.history.stretches)
        return np.concatenate([np.r_[part, np.full(_NOISE_ORDER, np.nan)] for part in parts])

    def reweighted(self, parameters: Floats, weighting: Weighting) -> Weighting:
        """Return the weighting that suits the residuals of these parameters."""
        noise = fit_autoregression(self.blocks(self.residuals(parameters, weighting)), _NOISE_ORDER)
        noise = replace(noise, sigma=max(noise.sigma, _NOISE_FLOOR_K))
        gain = self._air_gain(parameters, noise)
        # Real flutter of the air looks like noise too, but cannot be more than the residuals hold.
        share = min(gain * self.history.noise_k("t_in_air", _BLOCK_S) ** 2, 0.7)
        return Weighting(noise, float(np.sqrt(share / gain)), share)

    def slow_noise_factor(self, weighting: Weighting) -> float:
        """Return how much the weighting understates slow noise, where the air probe's passes in full."""
        both = np.hypot(weighting.air_noise_k, self.history.noise_k("t_in_surface", _BLOCK_S))
        return max(1.0, float(both) / weighting.residuals.long_run_sigma)

    def _air_gain(self, parameters: Floats, noise: Autoregression) -> float:
        """Return the variance of the whitened residuals for unit white noise on the air probe."""
        film, *layers = self.layers(parameters)
        inner = Wall(tuple(layers)).admittances(1j * _PHASES / (self._block * self.history.step_s)).inner
        whitening = np.polyval(np.r_[1, -noise.coefficients], np.exp(1j * _PHASES)) / noise.sigma
        return float(np.mean(abs(whitening / (1 + film.resistance * inner)) ** 2))

    def _misfit(self, parameters: Floats, noise: Autoregression) -> tuple[Floats, list[Floats]]:
        """Return the whitened misfit with the starting states projected out, and each stretch's residuals."""
        history = self.history
        solver = CrankNicolson(mesh_wall(Wall(self.layers(parameters)), cells=self._cells), history.step_s)
        air = history.t_in_air + parameters[OFFSET] * self.spreads[OFFSET]
        whitened, residuals = [], []
        for part in history.stretches:
            predicted = solver.temperatures(air[part], history.t_out_surface[part], [1])[0]
            error = self._target[part] - predicted
            decays = solver.free_decays(1, len(predicted), _START_MODES)
            # An eigenvector's sign is arbitrary, and a flip would wreck the finite differences.
            decays *= _START_SPREAD_K * np.sign(decays[0])
            rows = noise.whiten(block_means(np.column_stack([error, decays]), self._block))
            rows = rows[np.isfinite(rows[:, 0])]
            basis = rows[:, 1:]
            start = np.linalg.solve(basis.T @ basis + np.eye(basis.shape[1]), basis.T @ rows[:, 0])
            whitened += [rows[:, 0] - basis @ start, start]
            residuals.append(error - decays @ start)
        return np.concatenate(whitened), residuals
