import numpy as np
import pytest

from drivers.simulators import wall

TIMES = 1.8e9 + 300 * np.arange(2400)


def series(channel):
    return np.array(list(map(wall.wall_signal(channel), TIMES)))


def test_the_fluxes_are_those_of_a_finite_difference_wall_between_the_same_airs():
    cells = 20
    size = wall.THICKNESS / cells
    conductances = np.full(cells + 1, wall.CONDUCTIVITY / size)
    conductances[[0, -1]] = 1 / (np.array([wall.FILM_IN, wall.FILM_OUT]) + size / 2 / wall.CONDUCTIVITY)
    temperatures, fluxes = np.full(cells + 2, 12.0), []
    for airs in zip(series("t_in_air"), series("t_out_air"), strict=True):
        temperatures[[0, -1]] = airs
        for step in range(4):
            flux = -conductances * np.diff(temperatures)
            temperatures[1:-1] -= np.diff(flux) * 75 / (wall.HEAT_CAPACITY * size)
            if step == 2:
                fluxes.append(flux[[0, -1]])
    errors = (fluxes - np.column_stack([series("q_in"), series("q_out")]))[1200:]
    assert np.abs(errors.mean(axis=0)).max() < 0.05
    assert (errors.std(axis=0) < [0.4, 0.8]).all()


def test_surfaces_lie_a_film_away_from_the_air():
    assert (series("t_in_air") - series("t_in_surface")) == pytest.approx(0.13 * series("q_in"), abs=0.15)
    assert (series("t_out_surface") - series("t_out_air")) == pytest.approx(0.04 * series("q_out"), abs=0.15)


def test_gain_humidity_and_control_channels():
    assert wall.wall_signal("q_in", 1e-5)(1e9) == pytest.approx(1e-5 * wall.wall_signal("q_in")(1e9))
    assert 50 < series("rh_out").min() < series("rh_out").max() < 100
    assert series("outside_control") == pytest.approx(series("t_out_air"), abs=0.11)
