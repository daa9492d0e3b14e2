import statistics

import pytest
from hypothesis import given
from hypothesis import strategies as st

from acquisition.averaging import Averager
from acquisition.clock import WatchedClock
from acquisition.store.types import Quality, Reading


def test_an_interval_includes_its_end_and_not_its_start():
    averager = Averager("meter", 300)
    closed = [
        averager.add(time, "t", value) for time, value in ((300, 9.0), (300.1, 1.0), (600, 3.0), (601, 9.0))
    ]
    assert closed == [[], [Reading("meter", "t", 300, 9, 1, 0)], [], [Reading("meter", "t", 600, 2, 2, 1)]]


@given(st.lists(st.floats(-1, 1), min_size=1, max_size=50))
def test_mean_and_spread_keep_their_digits_on_a_large_total(deviations):
    averager, values = Averager("meter", 60), [1e8 + deviation for deviation in deviations]
    for value in values:
        averager.add(30, "energy", value)
    (reading,) = averager.move_to(61)
    assert reading.mean == pytest.approx(statistics.fmean(values), abs=1e-6)
    assert reading.spread == pytest.approx(statistics.pstdev(values), abs=1e-6)


def test_bad_samples_stay_out_of_the_mean_and_alone_make_a_gap():
    averager = Averager("meter", 60)
    averager.add(1, "some", 20.0)
    averager.add(2, "some", 999.0, Quality.OUT_OF_RANGE)
    averager.add(2, "none", None, Quality.OPEN_PROBE)
    assert averager.move_to(61) == [
        Reading("meter", "some", 60, 20, 1, 0, Quality.SAMPLES_REJECTED),
        Reading("meter", "none", 60, None, 0, None, Quality.OPEN_PROBE),
    ]


def test_a_small_step_back_does_not_reopen_the_interval_before():
    averager = Averager("meter", 60)
    averager.add(59, "t", 1.0)
    assert len(averager.move_to(61)) == 1
    assert averager.clock_stepped(55) + averager.add(56, "t", 2.0) + averager.add(70, "t", 4.0) == []
    assert averager.move_to(121) == [Reading("meter", "t", 120, 3, 2, 1, Quality.CLOCK_STEP)]


@pytest.mark.parametrize("step_s", [-86400, 86400 * 365])
def test_a_large_step_flags_both_sides_and_invents_nothing_between(step_s):
    averager, now = Averager("meter", 60), 600_030
    averager.add(now, "t", 1.0)
    readings = averager.clock_stepped(now + step_s) + averager.add(now + step_s, "t", 2.0)
    readings += averager.add(now + step_s + 60, "t", 3.0) + averager.move_to(now + step_s + 120)
    assert [(item.time - now - 30, item.mean, item.quality) for item in readings] == [
        (0, 1, Quality.CLOCK_STEP),
        (step_s, 2, Quality.CLOCK_STEP),
        (step_s + 60, 3, Quality.OK),
    ]


def test_the_clock_tells_steps_from_slewing():
    now = {"wall": 1000.0, "steady": 0.0}
    clock = WatchedClock(lambda: now["wall"], lambda: now["steady"])
    for _ in range(100):
        now.update(wall=now["wall"] + 1.05, steady=now["steady"] + 1)
        assert clock.take_steps() == []
    now["wall"] -= 3600
    assert clock.now().steps == 1
    assert clock.take_steps() == [pytest.approx(-3600)]
