"""What is known beside the image."""

from dataclasses import dataclass
from typing import Literal

Side = Literal["outside", "inside"]
Calibration = Literal["contact", "coefficient", "camera"]


@dataclass(frozen=True)
class KnownResistance:
    """Air to air [m² K/W], with relative 95 % uncertainties: its own, and its sensors' calibration."""

    value: float
    half_width: float
    calibration: float = 0.0


@dataclass(frozen=True)
class Survey:
    """What was known when the image was taken. Temperatures are in °C.

    Attributes
    ----------
    resistance
        At the reference `point`.
    contact_temperature, surface_coefficient
        Either one fixes the reference's true temperature, and so the camera's offset.
    image_uncertainty
        How far equal parts of the facade may differ in the image, at 95 %. [K]
    """

    t_in_air: float
    t_out_air: float
    point: tuple[int, int]
    resistance: KnownResistance
    side: Side = "outside"
    contact_temperature: float | None = None
    surface_coefficient: float | None = None
    radius: int | None = None
    sky_below: float | None = None
    image_uncertainty: float = 0.1

    @property
    def t_air(self) -> float:
        """On the camera's side."""
        return self.t_out_air if self.side == "outside" else self.t_in_air

    @property
    def towards_camera(self) -> float:
        """The air behind the wall less that in front of it. [K]"""
        return self.t_in_air + self.t_out_air - 2 * self.t_air

    @property
    def calibration(self) -> Calibration:
        """What fixes the reference's temperature."""
        if self.contact_temperature is not None:
            return "contact"
        return "camera" if self.surface_coefficient is None else "coefficient"
