import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from models.counts import daily_counts


@given(st.lists(st.integers(0, 5000), min_size=1, max_size=120))
@example([0, 1, 7, 1, 0, 0, 9, 11])
def test_counts_are_never_negative_and_end_on_the_last_total(totals):
    daily = daily_counts(np.array(totals, float))
    assert daily.min() >= 0
    assert daily.sum() == pytest.approx(totals[-1], abs=1e-6)


def test_a_clean_series_is_left_alone():
    daily = 50 + 20 * np.sin(np.arange(100) / 15)
    np.testing.assert_allclose(daily_counts(daily.cumsum()), daily)


@pytest.mark.parametrize(("jump", "level_before"), [(840, 30), (-210, 5)])
def test_a_backlog_or_revision_is_shared_among_the_six_weeks_before_it(jump, level_before):
    reported = np.full(120, 10.0)
    reported[80] += jump
    expected = np.full(120, 10.0)
    expected[38:80] = level_before
    np.testing.assert_allclose(daily_counts(reported.cumsum()), expected)
