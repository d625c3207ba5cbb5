"""From counts as they were reported to counts that the model can be fitted to."""

import numpy as np

from models.arrays import Floats
from models.counts import BACKLOG_DAYS

NEARBY_DAYS = 14
BACKLOG_RATIO = 3.0
STEADYING = 10.0
"""Added to both weeks of a trend, so that a few counts make none."""
MOST_UNFINISHED = 5
MOST_GROWTH = 2.0
SHORT_DAY, SHORT_WEEK, NEARLY_WHOLE = 0.5, 0.25, 0.9
LONGEST_SILENCE, FEWEST_MISSED = 14, 30


def without_revisions(daily: Floats) -> Floats:
    """Take each negative count from the six weeks before it, or from all earlier days."""
    daily = daily.copy()
    for day in np.flatnonzero(daily < 0):
        earlier = daily[max(day - BACKLOG_DAYS, 0) : day]
        if earlier.sum() < -2 * daily[day]:
            earlier = daily[:day]
        if earlier.sum() > 0:
            earlier *= max(1 + daily[day] / earlier.sum(), 0.0)
        daily[day] = 0.0
    return daily


def smoothed(daily: Floats) -> Floats:
    """Seven-day means with the same total, once backlogs are moved to the weeks before them."""
    daily = without_backlogs(daily)
    # Each end is continued with its own week, so that weekdays stay in step. The last keeps its
    # trend too, or the means would level off just where a projection starts.
    trend = np.clip((daily[-7:].sum() + STEADYING) / (daily[-14:-7].sum() + STEADYING), 0.3, 1.5)
    means = np.convolve(np.r_[daily[4:7], daily, trend * daily[-7:-4]], np.ones(7) / 7, "valid")
    return means * daily.sum() / means.sum() if means.any() else means


def without_backlogs(daily: Floats) -> Floats:
    """Move each backlog to the six weeks before it.

    A backlog is a day far above every other within two weeks. `models.counts` compares with the
    median instead, which would take weekly reports, or a short sharp wave, for backlogs.
    """
    daily = daily.copy()
    for day in np.flatnonzero(daily > 10):
        earlier = daily[max(day - BACKLOG_DAYS, 0) : day]
        nearby = np.r_[earlier[-NEARBY_DAYS:], daily[day + 1 : day + 1 + NEARBY_DAYS]]
        usual = nearby.max()
        if daily[day] > BACKLOG_RATIO * usual + 10 and earlier.sum() > 0:
            earlier *= 1 + (daily[day] - usual) / earlier.sum()
            daily[day] = usual
    return daily


def completed(daily: Floats) -> tuple[Floats, int]:
    """The counts with any unfinished last days filled in, and how many days those are.

    A day is expected to hold what its weekday did a week before, times the trend up to the days
    in doubt. They are unfinished if all fall short, and the last by more than counting noise, a
    falling wave or the reporting habits of the month before can explain.
    """
    weekly = np.ptp(daily[-7:]) < 0.02 and np.ptp(daily[-14:-7]) < 0.02
    for days in (7,) if weekly else range(MOST_UNFINISHED, 0, -1):
        known, doubted = daily[:-days], daily[-days:]
        week, lately = (
            (known[-span:].sum() + 1) / (known[-7 - span : -7].sum() + 1) for span in (7, 3)
        )
        usual = known[-7:][:days]
        # A backlog a week ago is no yardstick, so two weeks ago must agree. Weekly counts cannot
        # tell a backlog from growth at all.
        most = 1.0 if weekly else MOST_GROWTH
        before = known[-14:][:days] * np.clip(week, 1, most)
        least = np.minimum(usual, before) * min(week, lately, most)
        habit = np.min((known[7:] + 1)[-28:] / (known[:-7] + 1)[-28:])
        share = (doubted + 1) / (least + 1)
        if (
            least[-1] - doubted[-1] > 4 * np.sqrt(least[-1] + 1)
            and share[-1] < min(SHORT_WEEK if weekly else SHORT_DAY, habit)
            and np.all(share < NEARLY_WHOLE)
        ):
            return np.r_[known, np.maximum(least, doubted)], days
    days, expected = silence(daily)
    if (7 if weekly else MOST_UNFINISHED) < days <= LONGEST_SILENCE:
        return np.r_[daily[:-days], expected], days
    return daily, 0


def silence(daily: Floats) -> tuple[int, Floats]:
    """How many last days are zeros that follow too many counts to be true, and what they lack.

    They are expected to repeat the lower of the two weeks before them, and to carry on any fall.
    A gap no longer than one in the month before is only the record's habit.
    """
    counted = np.flatnonzero(daily)
    known = daily[: counted.max(initial=-1) + 1]
    days, gaps = len(daily) - len(known), np.diff(counted[counted >= len(known) - 28])
    if len(known) >= 14 and len(gaps) > 1 and days >= gaps.max():
        week, before = known[-7:].sum() + 1, known[-14:-7].sum() + 1
        usual = known[-7:] if week < before else known[-14:-7]
        expected = np.resize(usual, days) * min(week / before, 1) ** (1 + np.arange(days) // 7)
        if expected[:7].sum() >= FEWEST_MISSED:
            return days, expected
    return 0, daily[:0]


def weeks(daily: Floats) -> Floats:
    """Sums of whole weeks, the last of which ends with the counts."""
    return np.asarray(daily[len(daily) % 7 :].reshape(-1, 7).sum(axis=1))
