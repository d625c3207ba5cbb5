"""What a result means and where it is on weak ground, the weightiest first."""

import math
from collections.abc import Mapping

import numpy as np

from models.arrays import Floats
from models.distancing.parameters import DistancingParameters
from models.distancing.problem import LAST_DAY, Problem
from models.distancing.simulate import POPULATION, Policy
from service.distancing.headline import excess, isolation_days, percent
from service.words import listed

STUDIED_ARRIVALS = (60, 120)
NOTICEABLE = 0.02
"""The least distancing that is spoken of."""
LAST_STRETCH = 5
_DISEASE = {
    "beta": "contagiousness",
    "gamma": "length of illness",
    "initial_infected": "starting point",
    "illness_cost": "cost of illness",
}


def notes(
    parameters: DistancingParameters, summary: Mapping[str, float], series: Mapping[str, Floats]
) -> list[str]:
    problem, policy = Problem.of(parameters), Policy.of(parameters)
    first, *rest = filter(
        None,
        (
            _other_optimum(summary),
            _idle_lockdown(parameters, problem, policy),
            _relies_on_the_end(problem, series),
            _meaning(parameters, series),
        ),
    )
    found = [
        first,
        _standing(parameters, problem, policy),  # second, so that it is always under the headline
        *rest,
        _dies_out(problem, series),
        _reward(policy),
    ]
    if summary["planner_deaths"] > 1.02 * summary["equilibrium_deaths"] + 5:
        found.append(
            "The best plan has more deaths than people's own choices would bring: at this cost of "
            "illness, it judges the distancing that it spares them to be worth more."
        )
    return [note for note in found if note]


def _other_optimum(summary: Mapping[str, float]) -> str:
    if summary["planner_optima"] < 2:
        return ""
    ours, theirs = summary["planner_ever_infected"], summary["other_optimum_ever_infected"]
    if theirs < ours / 2:
        way = "holding the virus down until help comes (suppression)"
    elif ours < theirs / 2:
        way = "letting the virus pass through slowly (mitigation)"
    else:
        way = "distancing at other times"
    return (
        f"A second plan (dashed) also beats any small change to it: {way}. It costs "
        f"{excess(summary['other_optimum_cost'], summary['planner_cost'])} the best, and infects "
        f"{percent(theirs)} of people against {percent(ours)}."
    )


def _idle_lockdown(parameters: DistancingParameters, problem: Problem, policy: Policy) -> str:
    if policy.end or not (parameters.lockdown_length and parameters.lockdown_strength):
        return ""
    return f"Your lockdown does nothing: infection ends on day {problem.horizon}, before it begins."


def _standing(parameters: DistancingParameters, problem: Problem, policy: Policy) -> str:
    fields = DistancingParameters.model_fields
    beyond = [
        words
        for name, words in _DISEASE.items()
        if not math.isclose(getattr(parameters, name), fields[name].default, rel_tol=0.01)
    ]
    extras = {
        "arrival day": not STUDIED_ARRIVALS[0] <= problem.arrival <= STUDIED_ARRIVALS[1],
        "masks": problem.mask_effect,
        "imperfect vaccine": problem.vaccine_efficacy < 1,
        "lockdown": policy.end,
        "reward": policy.reward,
    }
    beyond += [words for words, used in extras.items() if used]
    scale = "Deaths and jobs are illustrative, for a country the size of the US."
    return f"{scale} Beyond what the paper computed: your {listed(beyond)}." if beyond else scale


def _meaning(parameters: DistancingParameters, series: Mapping[str, Floats]) -> str:
    def habit(path: str) -> tuple[int | None, int]:
        """The day on which distancing begins, and the sign of its trend just before the arrival."""
        distancing, day = series[f"{path}_distancing"], parameters.arrival
        begun = np.flatnonzero(distancing >= NOTICEABLE)
        change = distancing[day] - distancing[max(day - LAST_STRETCH, 0)]
        trend = int(np.sign(change)) if abs(change) > NOTICEABLE / 4 else 0
        return (int(begun[0]) if len(begun) else None, trend)

    def when(day: int) -> str:
        return f"around day {day}" if day else "at once"

    (people_day, people_trend), (plan_day, plan_trend) = habit("equilibrium"), habit("planner")
    nears = f"as the {parameters.innovation} nears"
    people, plan = "hardly distance at all", "asks for hardly any distancing"
    if people_day is not None:
        ending = {1: f" and step it up {nears}", -1: f" and ease off {nears}", 0: ""}[people_trend]
        people = f"start distancing {when(people_day)}{ending}"
    if plan_day is not None:
        ending = {1: " and tightens at the end", -1: " and eases off at the end", 0: ""}[plan_trend]
        plan = f"starts {when(plan_day)}{ending}"
    return f"Left to themselves, people {people}. The best plan {plan}."


def _relies_on_the_end(problem: Problem, series: Mapping[str, Floats]) -> str:
    if problem.horizon != LAST_DAY or len(series["planner_infected"]) <= LAST_DAY:
        return ""
    return (
        f"A perfect vaccine is assumed to follow on day {LAST_DAY:,}. The epidemic is not over by "
        "then, so the answer depends on that day."
    )


def _dies_out(problem: Problem, series: Mapping[str, Floats]) -> str:
    if problem.beta * (1 - problem.initial_infected) <= problem.gamma:
        return "Each case infects at most one other, so the outbreak fades by itself."
    for path, words in (("planner", "the best plan"), ("policy", "your policy")):
        infected = series.get(f"{path}_infected", np.ones(1))[: problem.horizon + 1]
        rare = np.flatnonzero(infected * POPULATION < 1)
        if len(rare) and infected[rare[0] :].max() * POPULATION > 100:
            return (
                f"Under {words}, infections fall below one person and later return. A real "
                "outbreak would end there unless it were brought in again; the model's never does."
            )
    return ""


def _reward(policy: Policy) -> str:
    if not policy.reward:
        return ""
    return (
        f"The reward makes up for {isolation_days(policy.reward)} of complete isolation. It only "
        "moves money between people, so it is not counted as a cost to society."
    )
