"""Why a scenario's first effect on deaths is later undone, found by taking causes away."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from models.arrays import Floats
from models.seir import aggregate
from models.seir.history import History, fear_window
from models.seir.kernel import Fear, run_epidemic
from models.seir.parameters import SeirParameters
from models.seir.simulate import World, baseline, push

CAUSES = ("policy", "fear", "immunity")
NOTABLE = 0.25
"""The share of the first effect that must be undone, and a cause's least share in that."""


class Reversal(NamedTuple):
    day: int
    change: float
    """The change in deaths to that day, when the first effect was at its height."""
    causes: Sequence[str] = ()


def causes(
    history: History, parameters: SeirParameters, scenario: World, change: Floats, turn: Reversal
) -> list[str]:
    """`change` is in deaths to date. What is undone is measured three times: as it is; with the
    policy pushing only in its first direction; and with nobody reacting to cases either. A cause
    is named if taking it away removes a notable share of that, or puts the final sign right.
    """
    sign = np.sign(turn.change)
    actual = baseline(history, parameters)
    members = aggregate.membership(history, parameters.region)
    one_way = sign * np.maximum(sign * push(actual, scenario, parameters), 0)
    setting = history.setting._replace(log_transmission=history.setting.log_transmission + one_way)
    vaccine = actual.vaccine if (one_way @ members).any() else scenario.vaccine

    def replayed(elasticity: float) -> Floats:
        window = fear_window(parameters.fear)
        fear = Fear(elasticity, window, history.local_share, actual.epidemic.fear)
        deaths = run_epidemic(history.disease, setting, vaccine, fear).deaths
        return ((deaths - actual.epidemic.deaths)[: len(change)] @ members).cumsum()

    paths = sign * np.array([change, replayed(actual.contacts.elasticity), replayed(0.0)])
    undone = np.minimum.accumulate([*(paths.max(axis=1) - paths[:, -1]), 0.0])
    overturned = [*(paths[:, -1] < 0), False]
    return [
        name
        for step, name in enumerate(CAUSES)
        if undone[step] - undone[step + 1] >= NOTABLE * undone[0]
        or (overturned[0] and overturned[step] and not overturned[step + 1])
    ]


def reversal(change: Floats, negligible: float) -> Reversal | None:
    """The height of a first effect on deaths to date, if it is later undone."""
    for sign in (-1, 1):
        day = int(np.argmax(sign * change))
        peak, last = sign * change[day], sign * change[-1]
        overturned = peak >= 1 and last <= -negligible
        faded = peak > max(negligible, 0.1 * abs(change).max()) and last < (1 - NOTABLE) * peak
        if overturned or faded:
            return Reversal(day, float(change[day]))
    return None
