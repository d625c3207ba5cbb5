"""Find a better policy: the national closures that trade deaths against jobs best."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from functools import lru_cache
from itertools import product
from typing import Any, NamedTuple

from models import search
from models.orders import Order
from models.parameters import NEVER
from models.seir.effects import CLOSURES
from models.seir.parameters import NATIONAL_EMERGENCY, SeirParameters
from service.charts import Chart
from service.decide.uncertainty import survey
from service.effort import heavy_work
from service.result import Result
from service.scenario import to_query
from service.seir.quick import UNCERTAINTY, changes
from service.words import sentence_case, short_date

STRENGTHS = (0.25, 0.5, 0.75, 1.0)
"""No stricter than the real orders, and no sooner than March 13: the range that was studied."""
MOST_DATES = 35
BUDGET = 2400
OFFERED = 40
SEARCHED = (
    "orders_shift",
    "orders_strength",
    "reopening_shift",
    *(f"{name}_{part}" for name in CLOSURES for part in Order._fields),
)
WORDS = {"school": "schools closed", "home": "stay at home", "business": "businesses closed"}

Spell = tuple[int, int, int] | None
"""Indexes of an order's first date, last date and strength; or no order."""
Policy = tuple[Spell, ...]


class Offer(NamedTuple):
    deaths_change: float
    jobs_change: float
    values: dict[str, Any]


@dataclass(frozen=True)
class Space:
    """Orders start and end on `dates`. The index after the last date means never."""

    context: SeirParameters
    dates: tuple[date, ...]

    @classmethod
    def around(cls, context: SeirParameters) -> "Space":
        days = max((context.end - NATIONAL_EMERGENCY).days, 1)
        offsets = range(0, days, 7 * -(-days // (7 * MOST_DATES)))
        return cls(context, tuple(NATIONAL_EMERGENCY + timedelta(days=day) for day in offsets))

    def values(self, policy: Policy) -> dict[str, Any]:
        values: dict[str, Any] = {}
        for name, spell in zip(CLOSURES, policy, strict=True):
            values[f"{name}_mode"] = "national" if spell else "none"
            if spell:
                values[f"{name}_start"] = self.dates[spell[0]]
                values[f"{name}_end"] = (*self.dates, NEVER)[spell[1]]
                values[f"{name}_strength"] = STRENGTHS[spell[2]]
        return values

    def costs(self, policy: Policy) -> search.Costs:
        change = changes(self.context.model_copy(update=self.values(policy)))
        return float(change.deaths[-1]), -change.mean_jobs

    def seeds(self) -> Iterator[Policy]:
        """Every mix of orders at full strength, in a few shared windows."""
        stops = sorted({round(len(self.dates) * share / 6) for share in range(7)})
        for first, last in product(stops, stops):
            if first < last:
                yield from product((None, (first, last, len(STRENGTHS) - 1)), repeat=len(CLOSURES))

    def neighbours(self, policy: Policy) -> Iterator[Policy]:
        for index, spell in enumerate(policy):
            for other in self._near(spell, policy):
                yield (*policy[:index], other, *policy[index + 1 :])

    def _near(self, spell: Spell, policy: Policy) -> Iterator[Spell]:
        yield from policy  # take another order's window
        if spell is None:
            yield from ((0, 1, strength) for strength in (0, len(STRENGTHS) - 1))
            yield from ((*other[:2], 0) for other in policy if other)
            return
        yield None
        first, last, strength = spell
        for step in (-1, 1, -3, 3):
            for moved in (
                (first + step, last, strength),
                (first, last + step, strength),
                (first, last, strength + step),
            ):
                if 0 <= moved[0] < moved[1] <= len(self.dates) and 0 <= moved[2] < len(STRENGTHS):
                    yield moved


def without_closures(parameters: SeirParameters) -> SeirParameters:
    """All that the search holds fixed: place, period, masks, vaccine and assumptions."""
    return SeirParameters(**{k: v for k, v in parameters.changes().items() if k not in SEARCHED})


def explore(space: Space) -> dict[Policy, search.Costs]:
    with heavy_work() as checkpoint:

        def evaluate(policy: Policy) -> search.Costs:
            checkpoint()
            return space.costs(policy)

        return search.search(evaluate, space.seeds(), space.neighbours, BUDGET)


@lru_cache(maxsize=32)
def offers(context: SeirParameters) -> tuple[Offer, ...]:
    """The frontier, from fewest deaths to most jobs."""
    space = Space.around(context)
    costs = explore(space)
    return tuple(
        Offer(costs[policy][0], -costs[policy][1], space.values(policy))
        for policy in search.spread(search.unbeaten(costs), costs, OFFERED)
    )


def answers(deaths: list[int], jobs: list[int]) -> dict[str, int | None]:
    """Which offer answers each of the two usual questions. Only these are given a range."""
    order = range(len(deaths))
    return {
        "Fewest deaths for no more job loss than happened": next(
            (index for index in order if jobs[index] >= 0), None
        ),
        "Most jobs for no more deaths than happened": next(
            (index for index in reversed(order) if deaths[index] <= 0), None
        ),
    }


def chart(result: Result) -> Chart:
    context = without_closures(SeirParameters.restored(result.parameters))
    found = offers(context)
    scenarios = [context.model_copy(update=offer.values).changes() for offer in found]
    columns: dict[str, list[Any]] = {
        "deaths_change": [round(offer.deaths_change) for offer in found],
        "jobs_change": [round(offer.jobs_change) for offer in found],
        "query": [to_query(values) for values in scenarios],
    }
    ranges = {
        index: survey(UNCERTAINTY, context.model_copy(update=found[index].values)).ranges
        for index in answers(columns["deaths_change"], columns["jobs_change"]).values()
        if index is not None
    }
    for name, (side, end) in product(("deaths_change", "jobs_change"), enumerate(("low", "high"))):
        columns[f"{name}_{end}"] = [
            round(ranges[index][name][side]) if index in ranges else None
            for index in range(len(found))
        ]
    return Chart("policy", [describe(offer.values) for offer in found], columns)


def describe(values: dict[str, Any]) -> str:
    phrases = []
    for name in CLOSURES:
        if values[f"{name}_mode"] != "none":
            start, end, strength = (values[f"{name}_{p}"] for p in ("start", "end", "strength"))
            until = "on" if end == NEVER else f"to {short_date(end)}"
            weaker = f" at {strength:.0%} strength" if strength < 1 else ""
            phrases.append(f"{WORDS[name]} from {short_date(start)} {until}{weaker}")
    return sentence_case("; ".join(phrases)) or "No closures"
