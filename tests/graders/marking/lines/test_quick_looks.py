"""The quick ways with numbers give what NumPy, or a look at every number, gives."""

import numpy as np
import pytest

from graders.marking.lines.numbers import SlideRule
from graders.marking.lines.values import is_close, is_constant, median

NAN, INFINITY = float("nan"), float("inf")


@pytest.mark.parametrize(
    ("value", "tolerance", "keys"),
    [
        (1000, 0.01, [0, 1, 2]),
        (-0.0998, 0.01, [0, 1, 2]),
        (1, 1e-9, [1]),
        (47, 0.01, [3]),
        (2, 0.06, []),
        (0, 0.01, []),
    ],
)
def test_a_slide_rule_finds_numbers_on_both_sides_of_a_power_of_ten(value, tolerance, keys):
    rule = SlideRule([(0, 9.96), (1, 1e-3), (3, -4.7e6)])
    rule.add(2, 100.3)
    assert [key for key, _ in rule.near(value, tolerance)] == keys


@pytest.mark.parametrize("row", [[3, 1, 2], [4, 1, 3, 2], [-2, -2, -2 - 1e-12], [1, NAN, 1], [2, INFINITY, 2]])
def test_a_row_is_summed_up_as_numpy_does_it(row):
    values = np.array([row], dtype=float)
    with np.errstate(all="ignore"):
        np.testing.assert_equal(median(values), np.median(values))
        assert is_constant(values) == (np.ptp(values) <= 1e-9 * np.abs(values).max())
        assert is_close(np.float64(-2), values, 0.01) == np.allclose(-2, values, 0.01, 0)
