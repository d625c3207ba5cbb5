"""2020, replayed from the estimates."""

from collections.abc import Sequence

import numpy as np

from data.estimates.plan import PlanEstimates, Spell
from models.arrays import Floats
from models.plan import kernel
from models.plan.ages import OLD
from models.plan.orders import ORDERS
from models.plan.replay import replay
from models.seir import effects as seir
from service.plan.chosen import ALARM, COUNTED_UNTIL, FIRST_DAY, LAST_DAY, REPORTING_DAYS
from service.seir.estimates import history

DAYS, COUNTED = ((day - FIRST_DAY).days + 1 for day in (LAST_DAY, COUNTED_UNTIL))
ALARM_DAY = (ALARM - FIRST_DAY).days
FROM_SEIR = [seir.ORDERS.index(name) for name in ORDERS]


def us_orders(weights: Floats) -> Floats:
    """The weighted share of the states under each order, as [order, day]."""
    past = history()
    assert past.all_orders is not None
    assert past.first_day == FIRST_DAY
    return np.ascontiguousarray(past.all_orders.coverage(DAYS, weights).T[FROM_SEIR])


def in_force(code: str, spells: Sequence[Spell]) -> Floats:
    if code == "USA":
        people = history().setting.population
        return us_orders(people / people.sum())
    strength = np.zeros((len(ORDERS), DAYS))
    for spell in spells:
        days = slice((spell.first - FIRST_DAY).days, (spell.last - FIRST_DAY).days + 1)
        strength[ORDERS.index(spell.order), days] = spell.strength
    return strength


def outcomes(estimates: PlanEstimates, caution: float) -> dict[str, dict[str, float]]:
    """By place, with the same names as what was reported."""
    world, found = estimates.world(), {}
    for code, item in estimates.replays.items():
        start = item.start if caution == 1 else item.other_starts[caution]
        orders, people = in_force(code, item.spells), estimates.places[code].population
        whole, year = (
            replay(world, code, orders[:, :days].copy(), ALARM_DAY, start, caution)
            for days in (DAYS, COUNTED - REPORTING_DAYS)
        )
        dead = year.stock(kernel.D)
        found[code] = {
            "deaths": people * dead.sum(),
            "peak_hospital": people * whole.series[kernel.HOSPITAL].max(),
            "old_share": dead[OLD].sum() / dead.sum(),
            "jobs_trough": whole.series[kernel.AT_WORK].min() - 1,
        }
    return found
