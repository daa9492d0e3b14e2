"""Long-wave exchange between the grey, diffuse inner faces of a box and its furniture."""

from itertools import permutations
from math import atan, hypot, log, pi

import numpy as np

from estimation.room.model import SIDES, Room
from estimation.types import Floats

# The axis that each of `SIDES` is normal to: 0 along the length, 1 along the width, 2 upwards.
_NORMALS = (1, 0, 1, 0, 2, 2)


def opposed_rectangles(a: float, b: float, distance: float) -> float:
    """Return the view factor between two a × b rectangles that face each other."""
    x, y = a / distance, b / distance
    root_x, root_y = hypot(1, x), hypot(1, y)
    total = log(root_x * root_y / hypot(1, x, y))
    total += x * root_y * atan(x / root_y) + y * root_x * atan(y / root_x) - x * atan(x) - y * atan(y)
    return 2 * total / (pi * x * y)


def adjoining_rectangles(edge: float, own: float, other: float) -> float:
    """Return the view factor from an edge × own rectangle to an edge × other one at a right angle to it."""
    w, h = own / edge, other / edge
    w2, h2, diagonal = w * w, h * h, hypot(w, h)
    logarithm = log((1 + w2) * (1 + h2) / (1 + w2 + h2))
    logarithm += sum(s * log(s * (1 + w2 + h2) / ((1 + s) * (w2 + h2))) for s in (w2, h2))
    return (w * atan(1 / w) + h * atan(1 / h) - diagonal * atan(1 / diagonal) + logarithm / 4) / (pi * w)


def view_factors(length: float, width: float, height: float) -> Floats:
    """Return the share of each side's radiation (rows) that meets each other side of the empty box."""
    size = (length, width, height)
    factors = np.zeros((len(SIDES), len(SIDES)))
    for (source, own), (target, other) in permutations(enumerate(_NORMALS), 2):
        if own == other:
            factors[source, target] = opposed_rectangles(size[own - 1], size[own - 2], size[own])
        else:
            factors[source, target] = adjoining_rectangles(size[3 - own - other], size[other], size[own])
    return factors


def exchange_areas(room: Room) -> Floats:
    """Return X, where X·σT⁴ is the net heat that the six sides and the furniture radiate. [m²]

    The furniture has no position, so it intercepts the same share of every view: its share of all surface.
    """
    areas = np.r_[room.areas, room.furniture.area]
    emissivity = np.array([*(room.sides[name].emissivity for name in SIDES), room.furniture.emissivity])
    factors = np.tile(areas / areas.sum(), (len(areas), 1))
    factors[:-1, :-1] = view_factors(room.length, room.width, room.height) * (1 - factors[0, -1])
    identity = np.eye(len(areas))
    radiosity = np.linalg.solve(identity - (1 - emissivity)[:, None] * factors, np.diag(emissivity))
    return areas[:, None] * ((identity - factors) @ radiosity)
