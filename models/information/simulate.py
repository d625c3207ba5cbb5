"""From parameters to what would have happened in every region."""

from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from models.arrays import Floats, Ints
from models.information.employment import share_of_jobs_lost
from models.information.history import DAYS, History, day_number
from models.information.kernel import NORMAL_MOBILITY, Paths, Setting
from models.information.mobility import lockdown_hold, setting_for
from models.information.parameters import FIT_CHOICES, OWN, InformationParameters
from models.orders import ACTUAL, NATIONAL

_DAY = np.arange(DAYS)[:, None]


@dataclass(frozen=True)
class World:
    """As [day, region]."""

    paths: Paths
    employment: Floats
    locked_down: Floats
    masked: Floats


class Effect(NamedTuple):
    """What lockdown or people's own caution did, by region."""

    lives_saved: Floats
    mobility_lost: Floats
    """In days of normal mobility."""


def simulate(history: History, parameters: InformationParameters) -> World:
    paths = epidemic(history, parameters)
    start, end = _lockdown_days(history, parameters)
    bites = parameters.lockdown and parameters.lockdown_strength > 0
    return World(
        paths=paths,
        employment=at_work(history, paths),
        locked_down=bites * _in_force(start[:, None], end[:, None]),
        masked=(parameters.mask_strength > 0) * _masked(history, parameters),
    )


def epidemic(history: History, parameters: InformationParameters) -> Paths:
    fits, setting = history.ensembles[parameters.fit], scenario_setting(history, parameters)
    if parameters.feedback:
        return fits.run(setting)
    caution = parameters.voluntary * parameters.voluntary_strength
    return fits.run_nudged(setting, caution * _mobility_about_mean(history, parameters.fit))


def at_work(history: History, paths: Paths) -> Floats:
    lost = share_of_jobs_lost(paths.mobility, history.jobs_slope, history.jobs_lag)
    return history.workers * (1 - lost)


@lru_cache(maxsize=4 * len(FIT_CHOICES))
def baseline(history: History, fit: str, feedback: bool) -> World:
    """What happened, under one of `FIT_CHOICES`."""
    return simulate(
        history, InformationParameters.under(fit).model_copy(update={"feedback": feedback})
    )


def tests_daily(history: History, parameters: InformationParameters, paths: Paths) -> Floats:
    """The share of everyone who is screened, and one test for each case, as [day, region]."""
    share = history.ensembles[parameters.fit].proactive_share(history.first_case)
    share += parameters.proactive_testing * _testing(parameters)[:, None]
    return share * history.population + paths.cases


def effects(history: History, parameters: InformationParameters, paths: Paths) -> dict[str, Effect]:
    """Take away each of the two in turn, keeping the rest of the scenario (section 4.1.3)."""
    counted = slice(day_number(parameters.end) + 1)
    found = {}
    for name in ("lockdown", "voluntary"):
        without = epidemic(history, parameters.model_copy(update={name: False}))
        found[name] = Effect(
            (without.deaths - paths.deaths)[counted].sum(axis=0),
            (without.mobility - paths.mobility)[counted].sum(axis=0),
        )
    return found


def relative_cost(lockdown: Effect, voluntary: Effect) -> Floats:
    """The mobility that lockdown costs for each life saved, over the same for caution.

        xi = (lives_V / lives_L) (mobility_L / mobility_V)                       (equation 36)

    It is NaN unless both saved at least one life and both cost some mobility.
    """
    lives = np.array([lockdown.lives_saved, voluntary.lives_saved])
    lost = np.array([lockdown.mobility_lost, voluntary.mobility_lost])
    defined = ((lives >= 1) & (lost > 0)).all(axis=0)
    price = np.divide(lost, lives, out=np.full_like(lost, np.nan), where=defined)
    return price[0] / price[1]


def scenario_setting(history: History, parameters: InformationParameters) -> Setting:
    """The fits already contain the real mask mandates, so masks enter as a change from those:

    transmission' = transmission (1 - mask_effect)^(strength mandate' - mandate)

    Only the share k = `lockdown_credit` of lambda answers to policy. The rest is caution, of
    strength v, and keeps its real dates, so that what happened is the same for every k:

    fall in mobility = k lambda' + (1 - k) v lambda
    """
    caution = parameters.voluntary * parameters.voluntary_strength
    behaviour = history.behaviour.scaled(caution, 1.0)
    hold = lockdown_hold(DAYS, *_lockdown_days(history, parameters), behaviour.lockdown_speed)
    hold *= parameters.lockdown * parameters.lockdown_strength
    hold += (1 - parameters.lockdown_credit) * (caution * _actual_hold(history) - hold)
    masks = parameters.mask_strength * _masked(history, parameters)
    more_masks = masks - _in_force(history.mask_start, history.mask_end)
    testing = parameters.test_yield * _testing(parameters)
    setting = setting_for(history.population, history.first_case, behaviour, hold)
    if not parameters.feedback:
        chosen = NORMAL_MOBILITY + caution * (_chosen(history, parameters.fit, 1) - NORMAL_MOBILITY)
        deaf = np.zeros_like(history.population)
        moving = chosen - behaviour.lockdown_effect * hold
        setting = setting._replace(
            case_response=deaf, death_response=deaf, mobility_without_news=moving
        )
    borrowed = 0.0 if parameters.behaviour_of == OWN else _borrowed_caution(history, parameters)
    return setting._replace(
        mobility_without_news=setting.mobility_without_news + caution * borrowed,
        masking=np.exp(np.log1p(-parameters.mask_effect) * more_masks),
        extra_proactive=parameters.proactive_testing * testing,
        extra_symptom=parameters.symptom_testing * testing,
    )


def _borrowed_caution(history: History, parameters: InformationParameters) -> Floats:
    """How much more people in `behaviour_of` chose to go out than each region's, day by day.

    Shares of normal mobility compare between regions, as reactions to counts of cases do not.
    They are the default fit's under every fit, so that the scenario is the same under each.
    """
    chosen = _chosen(history, InformationParameters().fit, parameters.lockdown_credit)
    return chosen[:, [history.regions.index(parameters.behaviour_of)]] - chosen


@lru_cache(maxsize=len(FIT_CHOICES))
def _mobility_about_mean(history: History, fit: str) -> Floats:
    """Each fit's own mobility less its region's, so that each can replay what happened."""
    fits, actual = history.ensembles[fit], scenario_setting(history, InformationParameters())
    return fits.apart().run(actual).mobility - fits.run(actual).mobility[:, fits.lanes.region]


def _chosen(history: History, fit: str, lockdown_credit: float) -> Floats:
    """The mobility that people really chose, before lockdown took its share."""
    ordered = lockdown_credit * history.behaviour.lockdown_effect * _actual_hold(history)
    return baseline(history, fit, True).paths.mobility + ordered


@lru_cache(maxsize=2)
def _actual_hold(history: History) -> Floats:
    speed = history.behaviour.lockdown_speed
    return lockdown_hold(DAYS, history.lockdown_start, history.lockdown_end, speed)


def _testing(parameters: InformationParameters) -> Floats:
    return (np.arange(DAYS) >= day_number(parameters.testing_start)).astype(np.float64)


def _lockdown_days(history: History, parameters: InformationParameters) -> tuple[Ints, Ints]:
    return (
        history.lockdown_start + parameters.lockdown_shift,
        history.lockdown_end + parameters.reopening_shift,
    )


def _masked(history: History, parameters: InformationParameters) -> Floats:
    masked = np.zeros((DAYS, len(history.regions)))
    if parameters.mask_mode in ACTUAL:
        masked = _in_force(history.mask_start + parameters.mask_shift, history.mask_end)
    if parameters.mask_mode in NATIONAL:
        masked[day_number(parameters.mask_start) : day_number(parameters.mask_end)] = 1.0
    return masked


def _in_force(start: Ints, end: Ints) -> Floats:
    """1 on the days inside any of a region's windows, from [region, window]."""
    windows = [(first <= _DAY) & (last > _DAY) for first, last in zip(start.T, end.T, strict=True)]
    return np.any(windows, axis=0).astype(float)
