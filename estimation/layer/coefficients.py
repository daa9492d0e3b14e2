"""Surface coefficients from correlations: convection plus radiation.

These are the forms that Lebedev, Budadin, Kirzhanov and Avramenko fall back on.
"""

from scipy.constants import Stefan_Boltzmann, g, zero_Celsius

_PRANDTL = 0.71


def inner_coefficient(t_air: float, t_surface: float, height: float, emissivity: float) -> float:
    """Return h for free convection on a wall of a height [m], Nu = 0.73·(Gr·Pr)^0.25. [W/(m² K)]"""
    conductivity, viscosity = _air(t_air)
    grashof = g * height**3 * abs(t_air - t_surface) / ((t_air + zero_Celsius) * viscosity**2)
    nusselt = 0.73 * (grashof * _PRANDTL) ** 0.25
    return nusselt * conductivity / height + radiative_coefficient(t_air, t_surface, emissivity)


def outer_coefficient(t_air: float, t_surface: float, wind: float, width: float, emissivity: float) -> float:
    """Return h for wind [m/s] along a wall of a width [m], Nu = 0.037·Re^0.8·Pr^0.43. [W/(m² K)]"""
    conductivity, viscosity = _air(t_air)
    nusselt = 0.037 * (wind * width / viscosity) ** 0.8 * _PRANDTL**0.43
    return nusselt * conductivity / width + radiative_coefficient(t_air, t_surface, emissivity)


def radiative_coefficient(t_air: float, t_surface: float, emissivity: float) -> float:
    """Return ε·σ·(T₁⁴ − T₂⁴)/(T₁ − T₂) for surroundings at air temperature. [W/(m² K)]"""
    air, surface = t_air + zero_Celsius, t_surface + zero_Celsius
    return emissivity * Stefan_Boltzmann * (air**2 + surface**2) * (air + surface)


def _air(t_air: float) -> tuple[float, float]:
    """Return dry air's conductivity [W/(m K)] and kinematic viscosity [m²/s], as power laws about 0 °C."""
    ratio = 1 + t_air / zero_Celsius
    return 0.0243 * ratio**0.85, 1.33e-5 * ratio**1.78
