import json

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx  # noqa: PT013

from estimation.physics.characteristics import storage_factors, wall_characteristics
from estimation.physics.responses import exact_responses
from estimation.physics.simulate import periodic_solution, simulate_record
from estimation.physics.wall import Layer, Wall
from estimation.types import DAY, HOUR
from wallpulse import load_wall

CONCRETE = Layer.solid("concrete", 0.2, 1.8, 2400, 1000)
# The examples of ISO 13786, Annex D.
D1 = Wall((CONCRETE,))
D2 = Wall(
    (CONCRETE, Layer.solid("insulation", 0.1, 0.04, 30, 1400), Layer.solid("coating", 0.005, 1, 1200, 1500))
)
# Wang and Chen (2003), inside first.
WALL_III = Wall(
    tuple(
        Layer.solid("", *row, 836.8)
        for row in (
            (0.01905, 0.727, 1602),
            (0.0253, 0.0433, 32),
            (0.10159, 1.731, 2243),
            (0.02539, 0.6924, 1858),
        )
    ),
    r_si=0.1206,
    r_se=0.0586,
)
WALL_IV = Wall(
    (Layer.solid("", 0.1, 1.63, 2300, 1000), Layer("cavity", 0.18), Layer.solid("", 0.105, 0.84, 1700, 800)),
    r_si=0.12,
    r_se=0.06,
)
SOL_AIR = [24.4, 24.4, 23.8, 23.3, 23.3, 23.8, 25.5, 27.2, 29.4, 31.6, 33.8, 36.1]
SOL_AIR += [43.3, 49.4, 53.8, 55.0, 52.7, 45.5, 30.5, 29.4, 28.3, 27.2, 26.1, 25.0]

walls = st.lists(
    st.builds(Layer, st.just(""), st.floats(0.005, 3), st.floats(0, 5e5)), min_size=1, max_size=5
).map(lambda layers: Wall(tuple(layers)))


@pytest.mark.parametrize(
    ("wall", "moduli", "shifts_h"),
    [
        (D1, [3.1221, 0.54732, 37.743, 6.3445], [6.624, -6.324, -3.603, 7.548]),
        (D2, [98.117, 16.513, 83.066, 13.987], [8.962, -3.891, 0.992, -11.859]),
    ],
)
def test_transfer_matrices_of_annex_d(wall, moduli, shifts_h):
    matrix = wall.air_to_air().transfer_matrix(DAY).ravel()
    assert abs(matrix) == approx(moduli, rel=1e-4)
    assert np.angle(matrix) * 12 / np.pi == approx(shifts_h, abs=1e-3)


@pytest.mark.parametrize(
    ("wall", "expected"),
    [(D1, [3.5573, 0.51361, 5.676, 86168, 170875]), (D2, [0.35892, 0.16872, 8.109, 82290, 12480])],
)
def test_characteristics_of_annex_d(wall, expected):
    assert [wall.u_value, *vars(wall_characteristics(wall)).values()] == approx(expected, rel=1e-4)


@pytest.mark.parametrize(
    ("wall", "factors"),
    [(D1, (160000, 80000)), (D2, (461188.3, 10641.9)), (D2.air_to_air(), (419447.8, 30673.6))],
)
def test_thermal_mass_factors(wall, factors):
    assert storage_factors(wall) == approx(factors, abs=0.1)


@pytest.mark.parametrize("name", ["belgrade", "brick", "timber", "insulated_concrete"])
def test_reference_walls(cli, shared, name):
    truth = json.loads((shared / "reference/truth.json").read_text())[name]
    result = cli("wall", shared / f"reference/{name}.toml", "--json").json
    assert {key: result[key] for key in truth} == approx(truth, rel=2e-5)


def test_table_2_of_the_2015_paper(shared):
    found = wall_characteristics(load_wall(shared / "reference/belgrade.toml"), 88170)
    assert found.decrement_factor == approx(0.26, abs=0.005)
    assert (found.kappa_in, found.kappa_out) == approx((56389, 171854), rel=2e-4)
    assert found.time_lag_h - 88170 / 2 / HOUR == approx(-2.57, abs=0.01)


@pytest.mark.parametrize(
    ("wall", "every_fourth_hour", "tolerance"),
    [
        (WALL_III, [11.646, 6.016, 3.209, 5.584, 15.591, 19.019], 0.02),
        (WALL_IV, [23.165, 15.212, 8.955, 8.165, 16.396, 27.378], 0.002),
    ],
)
def test_published_heat_gains(wall, every_fourth_hour, tolerance):
    outside = np.interp(np.arange(1440) / 60, np.arange(24), SOL_AIR, period=24)
    gain = -periodic_solution(wall, np.full(1440, 24.0), outside, 60)["q_in"]
    assert gain[::240] == approx(every_fourth_hour, abs=tolerance)


def test_published_response_factors():
    lag = (np.arange(120 * 6) + 0.5) * 30
    hourly = exact_responses(WALL_IV.air_to_air(), lag).step["g21"].reshape(6, 120).mean(axis=1)
    expected = [0.000179, 0.014204, 0.066353, 0.115280, 0.140627, 0.148521]
    assert np.diff(hourly, prepend=0) == approx(expected, abs=5e-6)


def test_responses_of_a_slab_equal_its_series():
    lag = HOUR * np.geomspace(0.1, 50, 9)
    rates = (np.arange(1, 200) * np.pi) ** 2 / (CONCRETE.resistance * CONCRETE.capacity)
    decays = 2 * np.exp(-np.outer(lag, rates)) / CONCRETE.resistance
    found = exact_responses(D1, lag)
    assert found.step["g11"] == approx(1 / CONCRETE.resistance + decays.sum(axis=1), rel=1e-8)
    assert found.impulse["g11"] == approx(-decays @ rates, abs=1e-10)
    assert found.step["g12"] == approx(-found.step["g21"])


def test_a_lag_beyond_the_period_is_not_wrapped():
    assert 40 < wall_characteristics(Wall((Layer.solid("stone", 1.6, 1.7, 2300, 900),))).time_lag_h < 44


@given(walls)
def test_any_wall_damps_and_delays(wall):
    found = wall_characteristics(wall)
    assert 0 < found.decrement_factor <= 1 + 1e-9
    assert found.time_lag_h >= 0
    s = np.array([2j * np.pi / DAY])
    assert wall.admittances(s).with_films(0.13, 0.04).cross == approx(wall.air_to_air().admittances(s).cross)


def test_simulation_is_seeded_and_obeys_the_films():
    record = simulate_record(D2, hours=48, noise={})
    assert (record["t_in_air"] - record["t_in_surface"]).to_numpy() == approx(
        0.13 * record["q_in"].to_numpy()
    )
    assert simulate_record(D2, hours=48, seed=1).equals(simulate_record(D2, hours=48, seed=1))
    assert not simulate_record(D2, hours=48, seed=1).equals(simulate_record(D2, hours=48, seed=2))
