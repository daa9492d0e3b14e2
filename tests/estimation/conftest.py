import functools

import pytest

from estimation.physics.catalogue import TYPICAL_WALLS
from estimation.physics.simulate import simulate_record
from estimation.series import WallSeries


@pytest.fixture(scope="session")
def simulated():
    """Return a typical wall and its record on a surface basis. The arrays are shared, so copy to change."""

    @functools.cache
    def make(name, hours, **options):
        wall = TYPICAL_WALLS[name]
        record = simulate_record(wall, hours=hours, **options)
        temperatures = record[["t_in_surface", "t_out_surface"]].to_numpy()
        step_s = options.get("step_s", 300)
        return wall, WallSeries(step_s, temperatures, record[["q_in", "q_out"]].to_numpy(), ("q_in", "q_out"))

    return make
