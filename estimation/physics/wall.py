"""A wall's build-up and its heat transfer matrix (ISO 13786)."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from estimation.types import Complexes

R_SI = 0.13
R_SE = 0.04


@dataclass(frozen=True)
class Layer:
    """A homogeneous layer: resistance [m² K/W], heat capacity [J/(m² K)] and thickness [m]."""

    name: str
    resistance: float
    capacity: float = 0.0
    thickness: float = 0.0

    @classmethod
    def solid(
        cls, name: str, thickness: float, conductivity: float, density: float, specific_heat: float
    ) -> "Layer":
        """Build a layer from its material, in m, W/(m K), kg/m³ and J/(kg K)."""
        return cls(name, thickness / conductivity, thickness * density * specific_heat, thickness)


@dataclass(frozen=True)
class Admittances:
    """Complex gains of `q_in = inner·T_in − cross·T_out` and `q_out = cross·T_in − outer·T_out`.

    All are in W/(m² K), with both fluxes positive outwards. ISO 13786 calls them Y11, Y12 and Y22.
    """

    inner: Complexes
    cross: Complexes
    outer: Complexes

    def with_films(self, r_si: float, r_se: float) -> "Admittances":
        """Return the admittances seen through a resistance on each side. [m² K/W]"""
        determinant = self.inner * self.outer - self.cross**2
        divisor = 1 + r_si * self.inner + r_se * self.outer + r_si * r_se * determinant
        return Admittances(
            (self.inner + r_se * determinant) / divisor,
            self.cross / divisor,
            (self.outer + r_si * determinant) / divisor,
        )


@dataclass(frozen=True)
class Wall:
    """Layers listed inside first, with the surface resistances that apply to them. [m² K/W]"""

    layers: tuple[Layer, ...]
    name: str = "wall"
    r_si: float = R_SI
    r_se: float = R_SE

    @property
    def resistance(self) -> float:
        """Surface to surface. [m² K/W]"""
        return sum(layer.resistance for layer in self.layers)

    @property
    def capacity(self) -> float:
        """Heat capacity of all layers. [J/(m² K)]"""
        return sum(layer.capacity for layer in self.layers)

    @property
    def u_value(self) -> float:
        """Air to air. [W/(m² K)]"""
        return 1 / (self.r_si + self.resistance + self.r_se)

    def air_to_air(self) -> "Wall":
        """Return the same wall with its surface films as layers."""
        layers = (Layer("inner film", self.r_si), *self.layers, Layer("outer film", self.r_se))
        return Wall(layers, self.name, 0.0, 0.0)

    def admittances(self, s: ArrayLike) -> Admittances:
        """Return the surface-to-surface admittances at Laplace variables `s` (jω for a sine). [1/s]"""
        scaled, exponent = _scaled_matrix(self, s)
        z12 = scaled[..., 0, 1]
        return Admittances(-scaled[..., 0, 0] / z12, -np.exp(-exponent) / z12, -scaled[..., 1, 1] / z12)

    def transfer_matrix(self, period_s: float) -> Complexes:
        """Return Z, which maps the amplitudes (T, q) at the inner surface to those at the outer."""
        scaled, exponent = _scaled_matrix(self, 2j * np.pi / period_s)
        return scaled * np.exp(exponent)


def _scaled_matrix(wall: Wall, s: ArrayLike) -> tuple[Complexes, Complexes]:
    """Return Z·exp(−x) and x, since cosh overflows for thick layers at short times."""
    s = np.asarray(s, dtype=complex)
    product = np.broadcast_to(np.eye(2, dtype=complex), (*s.shape, 2, 2))
    exponent = np.zeros_like(s)
    for layer in wall.layers:
        depth = np.sqrt(s * layer.resistance * layer.capacity)
        safe_depth = np.where(depth == 0, 1, depth)
        sinh_over_depth = np.where(depth == 0, 1, -np.expm1(-2 * safe_depth) / (2 * safe_depth))
        matrix = np.empty((*s.shape, 2, 2), dtype=complex)
        matrix[..., 0, 0] = matrix[..., 1, 1] = (1 + np.exp(-2 * depth)) / 2
        matrix[..., 0, 1] = -layer.resistance * sinh_over_depth
        matrix[..., 1, 0] = -s * layer.capacity * sinh_over_depth
        product = matrix @ product
        exponent = exponent + depth
    return product, exponent
