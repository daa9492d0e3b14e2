import numpy as np
import pytest

from estimation.building.balance import Inputs
from estimation.building.relative_error import SETTLED, STEPS_S, EulerModel, fit_relative_error

LOSS, CAPACITY = 150.0, 2e7


def stepped(step_s, outdoor_mean=0.0):
    """The paper's equation 5, one step at a time."""
    hours = np.arange(0, 240, step_s / 3600)
    t_out = outdoor_mean + 4 * np.sin(hours / 3.8) + 3 * np.sin(hours / 17)
    heat = (20 - outdoor_mean) * 2 * LOSS * (hours % 24 < 12)
    t_in = [18.0]
    for outdoors, power in zip(t_out[1:], heat[1:], strict=True):
        t_in.append((CAPACITY * t_in[-1] + step_s * (power + LOSS * outdoors)) / (CAPACITY + LOSS * step_s))
    return Inputs(0.0, step_s, np.array(t_in), t_out, heat)


def test_the_filter_equals_backward_euler():
    inputs = stepped(1800.0)
    assert EulerModel(inputs, 1800.0).solve(LOSS, CAPACITY) == pytest.approx(inputs.t_in - inputs.t_out)


def test_the_solution_starts_again_after_a_gap():
    inputs = stepped(1800.0)
    inputs.heat[100:200] = np.nan
    model = EulerModel(inputs, 1800.0)
    assert not model.known[100:200].any()
    assert model.error(model.solve(LOSS, CAPACITY)) < 1e-20


@pytest.mark.parametrize("outdoor_mean", [0.0, 17.0], ids=["winter", "difference passes zero"])
def test_descent_from_the_grid_finds_the_building(outdoor_mean):
    fit = fit_relative_error(stepped(600.0, outdoor_mean))
    assert (fit.loss, fit.capacity) == pytest.approx((LOSS, CAPACITY), rel=0.02)
    assert fit.error < fit.surface.min()


def test_the_surface_is_the_error_at_each_grid_point():
    inputs = stepped(600.0)
    fit, model = fit_relative_error(inputs), EulerModel(inputs, STEPS_S[0])
    for row, column in ((0, 28), (12, 0), (5, 11)):
        error = model.error(model.solve(fit.losses[row], fit.capacities[column]))
        assert fit.surface[row, column] == pytest.approx(np.sqrt(error))


def test_the_step_is_refined_until_the_solution_settles():
    fit = fit_relative_error(stepped(600.0))
    steps, changes = zip(*fit.refinement, strict=True)
    assert steps == STEPS_S[1 : len(steps) + 1]
    assert fit.step_s == steps[-1]
    assert all(change > SETTLED for change in changes[:-1])
    assert changes[-1] <= SETTLED or fit.step_s == STEPS_S[-1]
