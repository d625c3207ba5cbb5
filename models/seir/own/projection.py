"""Carry a fitted history past the end of its record."""

from dataclasses import replace

import numpy as np

from models.arrays import Floats
from models.seir.effects import CONTACT_FEAR, EMPLOYMENT_FEAR
from models.seir.history import RECENT_DAYS, History
from models.seir.kernel import Fear, run_epidemic


def with_reactions(history: History, last: int) -> History:
    """After day `last` the infection rate stays put, but people go on reacting to cases:

        ln beta(t) = ln beta(last) + orders(t) - orders(last) + rho (c(t) - c(last))

    and the same for employment. `history` must hold all but the last term. That term is then made
    part of it, so that scenarios are differences from the projection as they are from the past.
    """
    reference = history.baselines["recent"].fear.copy()
    reference[last:] = reference[last]
    return _reacting(history, last, reference)


def with_rate(history: History, last: int, factor: float) -> History:
    """A finished projection, with its infection rate scaled after day `last`."""
    if factor == 1:
        return history
    log_transmission = history.setting.log_transmission.copy()
    log_transmission[last + 1 :] += np.log(factor)
    scaled = replace(history, setting=history.setting._replace(log_transmission=log_transmission))
    return _reacting(scaled, last, history.baselines["recent"].fear)


def _reacting(history: History, last: int, reference: Floats) -> History:
    """With people's reaction to any cases beyond those of `reference` made part of it."""
    fear = Fear(CONTACT_FEAR, RECENT_DAYS, history.local_share, reference)
    felt = run_epidemic(history.disease, history.setting, history.actual_vaccine, fear).fear
    extra = np.where(np.arange(history.days)[:, None] > last, felt - reference, 0.0)
    log_transmission = history.setting.log_transmission + CONTACT_FEAR * extra
    return replace(
        history,
        setting=history.setting._replace(log_transmission=log_transmission),
        log_contacts=history.log_contacts + CONTACT_FEAR * extra,
        log_employment=history.log_employment + EMPLOYMENT_FEAR * extra,
    )
