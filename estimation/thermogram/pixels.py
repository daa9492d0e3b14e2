"""Shapes, means and noise on a grid of pixels. x counts columns and y rows, from 0 at the top left."""

from collections.abc import Sequence

import numpy as np
from scipy.ndimage import uniform_filter

from estimation.types import Floats, Mask

_LEAST_NOISE_K = 0.001
_UNEVEN = 4.5  # standard deviations: a stop by chance would keep just the unluckiest mean


def outline_mask(coordinates: Sequence[float], shape: tuple[int, ...]) -> Mask:
    """Mark a rectangle (x, y of two opposite corners, both included) or a polygon (x, y of each vertex)."""
    xs, ys = np.reshape(np.asarray(coordinates, dtype=float), (-1, 2)).T
    y, x = np.ogrid[: shape[0], : shape[1]]
    if len(xs) == 2:
        return (x >= xs.min()) & (x <= xs.max()) & (y >= ys.min()) & (y <= ys.max())
    inside, on_edge = np.zeros((2, *shape), dtype=bool)
    for x0, y0, x1, y1 in zip(xs, ys, np.roll(xs, 1), np.roll(ys, 1), strict=True):
        side = (x1 - x0) * (y - y0) - (y1 - y0) * (x - x0)
        inside ^= ((y0 > y) != (y1 > y)) & (side * (y1 - y0) > 0)
        on_edge |= (side == 0) & ((x - x0) * (x - x1) <= 0) & ((y - y0) * (y - y1) <= 0)
    return inside | on_edge


def local_mean(image: Floats, size: int) -> Floats:
    """Return means over squares of `size` pixels. NaN is skipped, and stays."""
    known = np.isfinite(image)
    sums, counts = (uniform_filter(part, size) for part in (np.where(known, image, 0.0), known.astype(float)))
    return np.divide(sums, counts, out=np.full(image.shape, np.nan), where=known)


def pixel_noise(image: Floats) -> float:
    """Return the standard deviation of one pixel, from differences in which slopes and edges cancel. [K]"""
    # Two pixels apart, because cameras filter their images and so make neighbours alike.
    mixed = abs(image[2:, 2:] - image[2:, :-2] - image[:-2, 2:] + image[:-2, :-2]) / 2
    known = mixed[np.isfinite(mixed)]
    # Among so few, the picture's own corners would pass for noise.
    return max(float(np.quantile(known, 0.683)) if len(known) >= 100 else 0.0, _LEAST_NOISE_K)


def square(image: Floats, point: tuple[int, int], radius: int) -> Floats:
    """Return the known values up to `radius` pixels from a point."""
    x, y = point
    values = image[max(y - radius, 0) : y + radius + 1, max(x - radius, 0) : x + radius + 1]
    return values[np.isfinite(values)]


def even_radius(image: Floats, point: tuple[int, int], noise: float) -> int:
    """Return how far a square about the point can grow before its mean moves by more than noise would."""
    radius, inner = 0, square(image, point, 0)
    for trial in (1, 2, 3, 5, 7, 10, 14, 20):
        outer = square(image, point, trial)
        allowed = _UNEVEN * noise * np.sqrt(1 / len(inner) - 1 / len(outer))
        if len(outer) == len(inner) or abs(outer.mean() - inner.mean()) > allowed:
            break
        radius, inner = trial, outer
    return radius
