"""Local transmittance: each pixel's difference from the air, over that of a point whose R is known.

With one surface coefficient and one air temperature over the image, the flux is proportional to that
difference. Transmittance is linear in temperature, so noise averages out of it, as it would not out of R.
"""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from scipy.ndimage import maximum_filter

from drivers.errors import InputError
from estimation.thermogram.pixels import even_radius, pixel_noise, square
from estimation.thermogram.survey import Survey
from estimation.types import Z95, Floats, Mask
from estimation.uncertainty import DEFAULT_TEMPERATURE_UNCERTAINTY_K

_LEAST_AIR_DIFFERENCE_K = 5.0
_LEAST_FILM_DROP_K = 0.1
_LARGEST_OFFSET_K = 10.0
_BEYOND_THE_AIR_K = 1.0
_BLUR_PIXELS = 2
# 95 % values.
_CAMERA_UNCERTAINTY_K = 2.0
_COEFFICIENT_UNCERTAINTY = 0.4
# Of a part's contrast with the reference: its own surface coefficient, emissivity and stored heat.
_CONTRAST_UNCERTAINTY = 0.2


@dataclass(frozen=True)
class LocalMap:
    """The image as transmittances.

    Attributes
    ----------
    temperature
        With `offset_k` added. [°C]
    ratio
        Transmittance over the reference's; NaN where masked. Noise can make it negative.
    masks
        The pixels left out, by cause.
    film_drop
        The reference's surface less the air. [K]
    """

    survey: Survey
    temperature: Floats
    ratio: Floats
    masks: dict[str, Mask]
    offset_k: float
    film_drop: float
    noise_k: float
    radius: int
    reference_pixels: int

    @property
    def u_value(self) -> Floats:
        """Of each pixel, air to air. [W/(m² K)]"""
        return self.ratio / self.survey.resistance.value

    @property
    def surface_coefficient(self) -> float:
        """The coefficient that the reference's R and temperature imply. [W/(m² K)]"""
        return self.survey.towards_camera / self.survey.resistance.value / self.film_drop

    def errors(self, ratio: float, pixels: int) -> tuple[float, float]:
        """Return the 95 % errors of a mean U over some pixels: of noise and model, and of calibration."""
        survey, drop, contrast = self.survey, abs(self.film_drop), abs(ratio - 1)
        noise = Z95 * self.noise_k * np.sqrt(1 / pixels + max(ratio, 1) ** 2 / self.reference_pixels)
        in_image = np.hypot(noise, survey.image_uncertainty) / drop
        model = np.linalg.norm(
            [ratio * survey.resistance.half_width, in_image, _CONTRAST_UNCERTAINTY * contrast]
        )
        # An error in the reference's film drop scales only the contrast.
        of_drop = {
            "contact": np.sqrt(2) * DEFAULT_TEMPERATURE_UNCERTAINTY_K / drop,
            "coefficient": _COEFFICIENT_UNCERTAINTY,
            "camera": _CAMERA_UNCERTAINTY_K / drop,
        }[survey.calibration]
        calibration = np.hypot(ratio * survey.resistance.calibration, of_drop * contrast)
        return float(model / survey.resistance.value), float(calibration / survey.resistance.value)


def map_facade(image: Floats, survey: Survey, masks: Mapping[str, Mask]) -> LocalMap:
    """Offset the image to the reference, mask what is not wall, and scale the rest."""
    if abs(survey.towards_camera) < _LEAST_AIR_DIFFERENCE_K:
        raise InputError(
            f"The temperature difference between indoors and outdoors, {abs(survey.towards_camera):.1f} K, "
            f"is too small for the surface to show its resistance. At least {_LEAST_AIR_DIFFERENCE_K:g} K is "
            "needed and 15 K is advised: take the image on a cold night, with the heating on."
        )
    masks = _joined(masks, {"no reading": ~np.isfinite(image)})
    _check_point(survey.point, masks)
    wall = np.where(np.any(list(masks.values()), axis=0), np.nan, image)
    noise = pixel_noise(wall)
    radius = even_radius(wall, survey.point, noise) if survey.radius is None else survey.radius
    patch = square(wall, survey.point, radius)
    drop = _film_drop(survey, float(patch.mean()))
    offset = survey.t_air + drop - float(patch.mean())
    masks = _joined(masks, _beyond_the_air(wall + offset, survey, noise))
    _check_point(survey.point, masks)
    ratio = np.where(np.any(list(masks.values()), axis=0), np.nan, (image + offset - survey.t_air) / drop)
    used = {name: mask for name, mask in masks.items() if mask.any()}
    return LocalMap(survey, image + offset, ratio, used, offset, drop, noise, radius, len(patch))


def _joined(masks: Mapping[str, Mask], more: Mapping[str, Mask]) -> dict[str, Mask]:
    return {**masks, **{name: mask | masks.get(name, False) for name, mask in more.items()}}


def _check_point(point: tuple[int, int], masks: Mapping[str, Mask]) -> None:
    x, y = point
    for name, mask in masks.items():
        height, width = mask.shape
        if not (0 <= x < width and 0 <= y < height):
            raise InputError(
                f"--reference {x},{y} lies outside the image. Give the column from 0 to {width - 1}, then "
                f"the row from 0 to {height - 1}, counted from the top left."
            )
        if mask[y, x]:
            raise InputError(f"--reference {x},{y} is masked ({name}). Choose a point of plain wall.")


def _film_drop(survey: Survey, seen: float) -> float:
    true = seen if survey.contact_temperature is None else survey.contact_temperature
    if survey.surface_coefficient is not None:
        true = survey.t_air + survey.towards_camera / survey.resistance.value / survey.surface_coefficient
    if abs(true - seen) > _LARGEST_OFFSET_K:
        raise InputError(
            f"The image shows {seen:.1f} °C at the reference, where the wall is at {true:.1f} °C. "
            "No camera is that far off. Check --reference, --side and --units."
        )
    drop = true - survey.t_air
    found = f"The reference is at {true:.2f} °C and the {survey.side} air at {survey.t_air:.2f} °C"
    remedy = (
        "A camera can be 2 K off: give a contact sensor's reading in --reference-temperature."
        if survey.calibration == "camera"
        else "Take the image from inside, or in colder, calm and overcast weather."
    )
    if abs(drop) < _LEAST_FILM_DROP_K:
        raise InputError(
            f"{found}. That temperature difference is too small: every resistance is scaled by it, and it "
            f"must be at least {_LEAST_FILM_DROP_K:g} K. {remedy}"
        )
    if not 0 < drop / survey.towards_camera < 1:
        raise InputError(
            f"{found}, but a wall's surface lies between the two air temperatures. Check those, --side and "
            f"--units; sun or a clear night sky can also cause this. {remedy}"
        )
    return drop


def _beyond_the_air(temperature: Floats, survey: Survey, noise: float) -> dict[str, Mask]:
    """Mark what is colder or warmer than both airs, as no steady wall is, and its blurred edge."""
    margin = max(_BEYOND_THE_AIR_K, 6 * noise)
    coldest, warmest = sorted((survey.t_in_air, survey.t_out_air))
    sky_below = coldest - margin if survey.sky_below is None else survey.sky_below
    found = {"sky": temperature < sky_below, "heat source": temperature > warmest + margin}
    wall = np.isfinite(temperature)
    return {name: maximum_filter(mask, 2 * _BLUR_PIXELS + 1) & wall for name, mask in found.items()}
