"""A scenario's totals, for work that runs hundreds of scenarios."""

from functools import lru_cache

from models.plan.kernel import AT_WORK, DEATHS, EVER, HOSPITAL, IN_FORCE, Course
from models.plan.parameters import PlanParameters
from models.plan.simulate import doing_nothing, place_of, simulate
from models.plan.world import Place
from service.decide.uncertainty import DAYS_A_MONTH, Changes
from service.plan.estimates import world
from service.result import Result

DEFAULTS = PlanParameters()
TERM_TIME = 190 / 365
"""The share of days that are school days. A run has no calendar, so they are spread evenly."""


def scenario_of(result: Result) -> PlanParameters:
    """Its values were checked when it was run, and checking a hundred again would slow a drag."""
    return DEFAULTS.model_copy(update=result.parameters)


@lru_cache(maxsize=16)
def course(parameters: PlanParameters) -> Course:
    return simulate(world(), parameters)


def totals(place: Place, run: Course) -> dict[str, float]:
    series, people = run.series, float(place.people.sum())
    patients = people * series[HOSPITAL]
    return {
        "deaths": people * float(series[DEATHS].sum()),
        "infected_share": float(run.state[EVER:].sum()),
        "peak_hospital": float(patients.max()),
        "days_over_capacity": float((patients > max(place.spare_beds, 0.5)).sum()),
        "job_months_lost": place.workers * float((1 - series[AT_WORK]).sum()) / DAYS_A_MONTH,
        "school_days_lost": TERM_TIME * float(series[IN_FORCE].clip(max=1).sum()),
    }


def outcome(parameters: PlanParameters) -> dict[str, float]:
    return totals(place_of(world(), parameters), course(parameters))


def changes(parameters: PlanParameters) -> Changes:
    place = place_of(world(), parameters)
    ours, theirs = course(parameters).series, course(doing_nothing(parameters)).series
    deaths = place.people.sum() * (ours[DEATHS] - theirs[DEATHS])
    jobs = place.workers * (ours[AT_WORK] - theirs[AT_WORK])
    return Changes(deaths.cumsum(), jobs, float(jobs.mean()))


def summarise(parameters: PlanParameters) -> dict[str, float]:
    change = changes(parameters)
    against = {"deaths_change": float(change.deaths[-1]), "jobs_change": change.mean_jobs}
    return outcome(parameters) | against
