"""The L-curve, and its corner."""

from dataclasses import dataclass

import numpy as np

from estimation.tikhonov.gsvd import Gsvd
from estimation.types import Floats

_POINTS = 200
_LEAST_SPEED = 0.05


@dataclass(frozen=True)
class LCurve:
    """The two norms against λ, and the curvature of their log-log plot."""

    strengths: Floats
    residual_norms: Floats
    penalty_norms: Floats
    curvatures: Floats
    largest_residual: float = np.inf

    @property
    def corner(self) -> float:
        """The λ of greatest curvature, of those that leave no more than `largest_residual`.

        The curve may bend again beyond that, where a whole response has been smoothed away.
        """
        allowed = self.residual_norms <= max(self.largest_residual, 2 * self.residual_norms[0])
        return float(self.strengths[allowed][np.argmax(self.curvatures[allowed])])


def l_curve(gsvd: Gsvd, largest_residual: float = np.inf) -> LCurve:
    """Sweep λ over the range of the generalised singular values."""
    shared = (gsvd.c > 1e-8) & (gsvd.s > 1e-10 * gsvd.s.max())
    values = gsvd.c[shared] / gsvd.s[shared] if shared.any() else np.ones(1)
    logs = np.linspace(np.log(values.min() / 10), np.log(values.max()), _POINTS)
    strengths = np.exp(logs)
    passed, power = gsvd.filters(strengths), gsvd.projections**2
    residual = np.maximum((1 - passed) ** 2 @ power + gsvd.unreachable, 1e-100)
    penalty = np.maximum(passed * (1 - passed) @ power / strengths**2, 1e-100)

    dx, dy = (np.gradient(np.log(squares) / 2, logs) for squares in (residual, penalty))
    turning = dx * np.gradient(dy, logs) - dy * np.gradient(dx, logs)
    # Where the curve barely moves, a tiny turn would count as a sharp corner.
    curvatures = turning / (dx**2 + dy**2 + _LEAST_SPEED**2) ** 1.5
    return LCurve(strengths, np.sqrt(residual), np.sqrt(penalty), curvatures, largest_residual)
