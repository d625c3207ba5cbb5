"""Carry a fitted history past the end of its record."""

from dataclasses import replace

import numpy as np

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
