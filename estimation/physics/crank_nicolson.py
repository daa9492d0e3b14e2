"""Crank-Nicolson conduction through a mesh whose two end temperatures are given."""

from collections.abc import Sequence

import numpy as np
from scipy.linalg import eigh
from scipy.signal import lfilter

from estimation.physics.mesh import Mesh
from estimation.types import Floats


class CrankNicolson:
    """The scheme, second order in space and time, started from a steady state.

    It is stepped in the eigenvectors of the mesh, where each step's tridiagonal system falls apart into
    scalar recurrences. The numbers are the same, and no Python loop runs over time. For a convective
    boundary, mesh the wall with its film as a massless layer and give the air temperature.
    """

    def __init__(self, mesh: Mesh, step_s: float) -> None:
        self._mesh, self._step_s = mesh, step_s
        # Solving for time constants instead of rates allows nodes without capacity.
        constants, shapes = eigh(np.diag(mesh.capacity[1:-1]), mesh.stiffness()[1:-1, 1:-1])
        self.time_constants_s: Floats = np.maximum(constants[::-1], 0)
        self._shapes = np.pad(shapes[:, ::-1], ((1, 1), (0, 0)))
        self._gains = 1 / (1 + 2 * self.time_constants_s / step_s)

    def temperatures(self, t_in: Floats, t_out: Floats, nodes: Sequence[int]) -> Floats:
        """Return one row for each of `nodes`, at the times of the end temperatures."""
        result = np.zeros((len(nodes), len(t_in)))
        ends = np.arange(len(self._shapes))[list(nodes)]
        result[ends == 0], result[ends == len(self._shapes) - 1] = t_in, t_out
        from_inside = self._mesh.conductance[0] * self._shapes[1]
        from_outside = self._mesh.conductance[-1] * self._shapes[-2]
        for mode, gain in enumerate(self._gains):
            steady = from_inside[mode] * t_in + from_outside[mode] * t_out
            amplitude = steady[0] + lfilter([gain, gain], [1, 2 * gain - 1], steady - steady[0])
            result += self._shapes[ends, mode, None] * amplitude
        return result

    def fluxes(self, t_in: Floats, t_out: Floats) -> tuple[Floats, Floats]:
        """Return the flux at the inner and the outer end, both positive outwards. [W/m²]"""
        second, last_but_one = self.temperatures(t_in, t_out, (1, -2))
        conductance, capacity = self._mesh.conductance, self._mesh.capacity
        # Without the heat stored in the half cells at the faces the fluxes would be first order.
        warming_in, warming_out = np.gradient([t_in, t_out], self._step_s, axis=1, edge_order=2)
        return (
            conductance[0] * (t_in - second) + capacity[0] * warming_in,
            conductance[-1] * (last_but_one - t_out) - capacity[-1] * warming_out,
        )

    def free_decays(self, node: int, samples: int, modes: int) -> Floats:
        """Return, in columns, what a node shows of the slowest `modes` if each starts 1 K from steady."""
        shapes = self._shapes[:, :modes]
        ratios = 1 - 2 * self._gains[:modes]
        return shapes[node] / abs(shapes).max(axis=0) * ratios ** np.arange(samples)[:, None]
