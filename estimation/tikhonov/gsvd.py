"""Minimise `|A·x − b|² + λ²·|L·x|²` for many λ, by a generalised singular value decomposition."""

from dataclasses import dataclass

import numpy as np

from estimation.types import Floats


@dataclass(frozen=True)
class Gsvd:
    """With `triangle·x = rotation·z`, the two norms are `|c·z − projections|² + unreachable` and `|s·z|²`."""

    c: Floats
    s: Floats
    triangle: Floats
    rotation: Floats
    projections: Floats
    unreachable: float

    def solution(self, strength: float) -> Floats:
        """Return x at one λ."""
        z = self.c * self.projections / (self.c**2 + (strength * self.s) ** 2)
        return np.linalg.solve(self.triangle, self.rotation @ z)

    def errors(self, strength: float) -> Floats:
        """Return a square root of x's posterior covariance, for noise of unit variance in b."""
        return np.linalg.solve(self.triangle, self.rotation / np.hypot(self.c, strength * self.s))

    def filters(self, strengths: Floats) -> Floats:
        """Return the share of each component that each λ lets through."""
        return self.c**2 / (self.c**2 + (strengths[:, None] * self.s) ** 2)


def decompose(matrix: Floats, penalty: Floats, data: Floats) -> Gsvd:
    """Decompose by a QR of the stacked pair and one SVD, which is many times faster than LAPACK's GSVD."""
    unknowns = matrix.shape[1]
    augmented = np.column_stack([matrix, data])
    if len(matrix) > unknowns + 1:
        augmented = np.asarray(np.linalg.qr(augmented, mode="r"))
    augmented = np.pad(augmented, ((0, unknowns + 1 - len(augmented)), (0, 0)))
    matrix, data = augmented[:, :-1], augmented[:, -1]

    balance = np.linalg.norm(matrix) / np.linalg.norm(penalty)
    orthogonal, triangle = np.linalg.qr(np.vstack([matrix, balance * penalty]))
    left, c, right = np.linalg.svd(orthogonal[: len(matrix)], full_matrices=False)
    # Not sqrt(1 − c²), which rounds the smoothest components' penalty to nothing.
    s = np.linalg.norm(orthogonal[len(matrix) :] @ right.T, axis=0) / balance
    projections = left.T @ data
    unreachable = float(np.sum((data - left @ projections) ** 2))
    return Gsvd(c, s, triangle, right.T, projections, unreachable)
