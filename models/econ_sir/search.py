"""Searches among adaptive rules: the best one (equation 40), and the frontier (section 6.2)."""

from bisect import bisect_right
from collections.abc import Callable, Sequence
from functools import cache
from itertools import product
from typing import NamedTuple

import numpy as np

from models.econ_sir.country import Country, Run
from models.econ_sir.parameters import LEAST_ACTIVITY
from models.econ_sir.simulate import Policy, Setting, calendar, costs, reported_deaths

ACTIVITIES = [percent / 100 for percent in range(100, round(100 * LEAST_ACTIVITY) - 1, -1)]
TRIGGERS = [float(f"{10 ** (step / 20):.2g}") for step in range(101)]
"""The stops of the two sliders, so that any rule found can be set by hand."""
Stop = tuple[int, int]
NO_ORDERS: Stop = (0, 60)
SURVEY_AREAS = 160
WORTHWHILE = 0.005
"""Days of output a person. A smaller gain does not move the search."""
HORIZONS = {"month": 30, "year": 365}
Checkpoint = Callable[[], None]


class Trials:
    """Runs rules from the day on which they begin, as all share the days before it."""

    def __init__(
        self, country: Country, setting: Setting, start: int, days: int, region: str = "US"
    ) -> None:
        self.country, self.setting, self.start, self.days = country, setting, start, days
        before = calendar(country, setting, Policy("laissez_faire", start), start)
        self.before = country.run(before, country.at_outset(region))

    def run(self, policy: Policy) -> Run:
        plan = calendar(self.country, self.setting, policy, self.days)
        return self.country.run(plan, self.before.final, self.start)


def rule_at(stop: Stop, start: int) -> Policy:
    return Policy("adaptive", start, 0, ACTIVITIES[stop[0]], TRIGGERS[stop[1]])


def best_rule(
    country: Country,
    setting: Setting,
    start: int,
    days: int,
    infection_cost: float | None,
    checkpoint: Checkpoint = lambda: None,
) -> Policy:
    """The rule of least national cost from `start` to `days`.

    Cost has separate valleys, for holding the virus down and for letting it spread. A grid over a
    sample of areas finds the floor of each, and the lowest is then refined on the whole country.
    """
    if start >= days:
        return rule_at(NO_ORDERS, start)

    def cost_in(place: Country) -> Callable[[Stop], float]:
        trials = Trials(place, setting, start, days)

        @cache
        def cost(stop: Stop) -> float:
            checkpoint()
            return sum(costs(trials.run(rule_at(stop, start)), infection_cost, slice(start, None)))

        return cost

    rough, exact = cost_in(_survey(country)), cost_in(country)
    rows = range(10, len(ACTIVITIES), 10)
    # No outbreak stays below the eradication zone, so all triggers below it act alike.
    least = max(bisect_right(TRIGGERS, setting.eradication) - 1, 0)
    valleys = (range(least, 70, 12), range(70, len(TRIGGERS), 6))
    starts = (min(product(rows, columns), key=rough) for columns in valleys)
    floors = [_descend(rough, stop, (4, 2, 1), least) for stop in starts]
    best = _descend(exact, min(floors, key=exact), (2, 1), least)
    return rule_at(best if exact(best) < exact(NO_ORDERS) - WORTHWHILE else NO_ORDERS, start)


def _survey(country: Country) -> Country:
    """A systematic sample of people, in order of their area's transmission."""
    order = np.argsort(country.areas.transmission, kind="stable")
    people = np.cumsum(country.areas.population[order])
    marks = (np.arange(SURVEY_AREAS) + 0.5) / SURVEY_AREAS * people[-1]
    chosen, hits = np.unique(order[np.searchsorted(people, marks)], return_counts=True)
    return country.picked(chosen, hits.astype(float))


def _descend(
    cost: Callable[[Stop], float], stop: Stop, strides: Sequence[int], least_trigger: int
) -> Stop:
    """Pattern search: keep going in any of eight directions that pays, then shorten the stride."""
    for stride in strides:
        origin = None
        while origin != stop:
            origin = stop
            for down, across in product((0, -stride, stride), repeat=2):
                while True:
                    further = (
                        min(max(stop[0] + down, 0), len(ACTIVITIES) - 1),
                        min(max(stop[1] + across, least_trigger), len(TRIGGERS) - 1),
                    )
                    if cost(further) > cost(stop) - WORTHWHILE:
                        break
                    stop = further
    return stop


class Outcome(NamedTuple):
    """Over a horizon from the policy's start: deaths per person, and mean output."""

    policy: Policy
    deaths: float
    output: float


def outcomes(trials: Trials, policy: Policy) -> dict[str, Outcome]:
    totals, start = trials.run(policy).totals, trials.start
    ill = np.concatenate([trials.before.totals["symptomatic"], totals["symptomatic"][start:]])
    deaths, output = reported_deaths(trials.country, ill)[start:], totals["output"][start:]
    return {
        name: Outcome(policy, float(deaths[:days].sum()), float(output[:days].mean()))
        for name, days in HORIZONS.items()
    }


def possibilities(
    trials: Trials, checkpoint: Checkpoint = lambda: None
) -> dict[str, list[Outcome]]:
    """What a grid of rules leads to at each horizon. The first is no orders at all."""
    grid = product(range(10, len(ACTIVITIES), 5), (20, 40, 50, 56, 62, 68, 74, 80, 86, 92))
    found = []
    for stop in (NO_ORDERS, *grid):
        checkpoint()
        found.append(outcomes(trials, rule_at(stop, trials.start)))
    return {name: [each[name] for each in found] for name in HORIZONS}


def frontier(points: Sequence[Outcome]) -> list[Outcome]:
    """Those that no other beats on both deaths and output, from the fewest deaths."""
    kept: list[Outcome] = []
    for point in sorted(points, key=lambda point: (point.deaths, -point.output)):
        if not kept or point.output > kept[-1].output:
            kept.append(point)
    return kept
