import numpy as np
import pytest

from estimation.thermogram.pixels import even_radius, local_mean, outline_mask, pixel_noise


def test_a_rectangle_includes_both_corners_as_does_its_polygon():
    rectangle = outline_mask([5, 3, 2, 1], (6, 8))
    assert rectangle[1:4, 2:6].sum() == rectangle.sum() == 12
    assert (outline_mask([2, 1, 5, 1, 5, 3, 2, 3], (6, 8)) == rectangle).all()


def test_a_triangle():
    y, x = np.indices((9, 9))
    assert (outline_mask([0, 0, 6, 0, 0, 6], (9, 9)) == (x + y <= 6)).all()


def test_means_skip_masked_pixels():
    image = np.array([[1.0, np.nan], [1.0, 1.0]])
    assert local_mean(image, 3) == pytest.approx(image, nan_ok=True)


def test_noise_and_the_even_patch_are_found_beside_an_edge():
    y, x = np.indices((100, 100))
    image = 0.002 * y + (x >= 58) + np.random.default_rng(0).normal(0, 0.05, x.shape)
    assert pixel_noise(image) == pytest.approx(0.05, rel=0.05)
    assert even_radius(image, (50, 50), 0.05) == 7
    assert even_radius(image, (25, 50), 0.05) == 20
