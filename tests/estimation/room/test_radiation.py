from dataclasses import replace

import pytest

from estimation.room.model import SIDES, Furniture
from estimation.room.radiation import exchange_areas, view_factors


def test_view_factors_of_a_cube():
    assert view_factors(2, 2, 2)[0] == pytest.approx(
        [0, 0.200044, 0.199825, 0.200044, 0.200044, 0.200044], abs=1e-6
    )


@pytest.mark.parametrize("size", [(5, 4, 3), (40, 1.2, 2.4), (0.5, 0.7, 30)])
def test_view_factors_sum_to_one_and_are_reciprocal(box, size):
    factors = view_factors(*size)
    shared = replace(box, length=size[0], width=size[1], height=size[2]).areas[:, None] * factors
    assert factors.sum(axis=1) == pytest.approx(1)
    assert shared == pytest.approx(shared.T)


def test_exchange_makes_no_heat(box):
    exchange = exchange_areas(box)
    assert exchange == pytest.approx(exchange.T)
    assert exchange.sum(axis=0) == pytest.approx(0, abs=1e-10)


def test_a_low_wide_room_radiates_like_two_grey_plates(box):
    sides = {**box.sides, "roof": replace(box.sides["roof"], emissivity=0.3)}
    room = replace(box, length=300, width=300, height=0.1, sides=sides, furniture=Furniture())
    between = -exchange_areas(room)[SIDES.index("roof"), SIDES.index("floor")]
    assert between / 300**2 == pytest.approx(1 / (1 / 0.3 + 1 / 0.9 - 1), rel=2e-3)
