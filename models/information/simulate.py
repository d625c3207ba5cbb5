"""From parameters to what would have happened in every region."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from models.arrays import Floats, Ints
from models.information.employment import share_of_jobs_lost
from models.information.history import DAYS, History, day_number
from models.information.kernel import Paths, Setting
from models.information.mobility import lockdown_hold, setting_for
from models.information.parameters import OWN, InformationParameters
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
    lost = share_of_jobs_lost(paths.mobility, history.jobs_slope, history.jobs_lag)
    start, end = _lockdown_days(history, parameters)
    bites = parameters.lockdown and parameters.lockdown_strength > 0
    return World(
        paths=paths,
        employment=history.workers * (1 - lost),
        locked_down=bites * _in_force(start[:, None], end[:, None]),
        masked=(parameters.mask_strength > 0) * _masked(history, parameters),
    )


def epidemic(history: History, parameters: InformationParameters) -> Paths:
    return history.ensembles[parameters.fatality].run(scenario_setting(history, parameters))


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
    """
    behaviour = history.behaviour
    if parameters.behaviour_of != OWN:
        example = history.regions.index(parameters.behaviour_of)
        behaviour = behaviour.borrowed(example, example)
    behaviour = behaviour.scaled(
        parameters.voluntary * parameters.voluntary_strength,
        parameters.lockdown * parameters.lockdown_strength,
    )
    hold = lockdown_hold(DAYS, *_lockdown_days(history, parameters), behaviour.lockdown_speed)
    masks = parameters.mask_strength * _masked(history, parameters)
    more_masks = masks - _in_force(history.mask_start, history.mask_end)
    testing = (np.arange(DAYS) >= day_number(parameters.testing_start)).astype(np.float64)
    return setting_for(history.population, history.first_case, behaviour, hold)._replace(
        masking=np.exp(np.log1p(-parameters.mask_effect) * more_masks),
        extra_proactive=parameters.proactive_testing * testing,
        extra_symptom=parameters.symptom_testing * testing,
    )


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
