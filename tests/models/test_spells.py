import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from models.spells import NEVER, Spells

DAYS = 60
PATH = np.array([[0.0, -0.4, -1.0, -0.8, -0.6]])
day = st.integers(-20, 90) | st.just(NEVER)


def spells(windows, release=1):
    start, end = np.array(windows).T
    zero = np.zeros(1, int)
    return Spells(zero, zero, np.ones(1), start[None].copy(), end[None].copy(), np.array([release]))


@given(st.lists(st.tuples(day, day), min_size=1, max_size=4))
def test_overlapping_empty_and_reversed_windows_agree_with_counting_day_by_day(windows):
    expected, age = np.zeros(DAYS), 0
    for today in range(DAYS):
        in_force = any(start <= today < end for start, end in windows)
        expected[today] = PATH[0, min(age, 4)] if in_force else 0
        age = age + 1 if in_force else 0
    np.testing.assert_allclose(spells(windows).by_region(PATH, DAYS, 1)[:, 0], expected, atol=1e-12)


@pytest.mark.parametrize(
    ("window", "after"), [((5, 20), [0.75, 0.5, 0.25, 0, 0]), ((18, 20), [0.5, 0, 0, 0, 0])]
)
def test_a_lifted_order_wears_off_no_longer_than_it_was_in_force(window, after):
    effect = spells([window], release=4).by_region(np.ones((1, 1)), DAYS, 1)[:, 0]
    np.testing.assert_allclose(effect[19:25], [1, *after], atol=1e-12)


def test_an_order_that_returns_does_not_cancel_what_is_left_of_the_last():
    effect = spells([(0, 20), (22, 40)], release=10).by_region(PATH, DAYS, 1)[:, 0]
    np.testing.assert_allclose(effect[20:25], [-0.54, -0.48, -0.42, -0.4, -1.0])


def test_coverage_counts_only_the_days_in_force():
    covered = spells([(5, 20)], release=10).coverage(DAYS, np.array([0.25]))[:, 0]
    assert covered.tolist() == [0.25 * (5 <= today < 20) for today in range(DAYS)]
