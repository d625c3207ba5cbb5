"""One scenario, as a result."""

from models.arrays import Floats
from models.plan import kernel
from models.plan.ages import LABELS
from models.plan.kernel import Course
from models.plan.orders import ORDERS
from models.plan.parameters import PlanParameters
from models.plan.simulate import doing_nothing, pathogen_of, place_of
from models.plan.world import Place
from service.fitted import with_lists
from service.plan.estimates import FITTED, world
from service.plan.notes import notes
from service.plan.quick import course, summarise, totals
from service.result import Result

BY_AGE = [f"deaths_aged_{label.replace('-', '_to_').replace('+', '_up')}" for label in LABELS]
OUTCOME_UNITS = {
    "deaths_daily": "persons a day",
    "deaths_total": "persons",
    "infections_daily": "persons a day",
    "hospital": "persons who need a bed",
    "employment": "persons at work; those on furlough are not",
    "caution": "share by which people's own care cuts transmission",
    "deaths": "persons",
    "infected_share": "infections per person; a second infection counts again",
    "peak_hospital": "persons who need a bed",
    "days_over_capacity": "days",
    "job_months_lost": "months of work, against no outbreak",
    "school_days_lost": "days for each pupil, at 190 a year",
    **dict.fromkeys(BY_AGE, "persons"),
}
UNITS = {
    **OUTCOME_UNITS,
    **{f"baseline_{name}": unit for name, unit in OUTCOME_UNITS.items()},
    **{f"{name}_coverage": "strength of the order; 1 is as in 2020" for name in ORDERS},
    "vaccine_coverage": "share of people whose vaccine has taken effect",
    "day": "days since the alarm was raised",
    "deaths_change": "persons, against no orders and no vaccine",
    "jobs_change": "persons, mean over the run, against no orders and no vaccine",
    "population": "persons",
    "workers": "persons at work before the outbreak",
    "spare_beds": "beds",
    "r0": "infections per infection",
}


def run(parameters: PlanParameters) -> Result:
    return with_lists(sketch(parameters))


def sketch(parameters: PlanParameters) -> Result:
    place, ours = place_of(world(), parameters), course(parameters)
    theirs = course(doing_nothing(parameters))
    baseline = totals(place, theirs) | _by_age(place, theirs)
    summary = {
        **summarise(parameters),
        **_by_age(place, ours),
        **{f"baseline_{name}": value for name, value in baseline.items()},
        "population": place.people.sum(),
        "workers": place.workers,
        "spare_beds": place.spare_beds,
        "r0": pathogen_of(parameters).r0 * parameters.spread,
    }
    in_force = zip(ORDERS, ours.series[kernel.IN_FORCE :], strict=True)
    series = {
        "day": list(range(parameters.days)),
        **_series(place, ours),
        **{f"baseline_{name}": values for name, values in _series(place, theirs).items()},
        **{f"{name}_coverage": strength for name, strength in in_force},
        "vaccine_coverage": ours.series[kernel.VACCINATED],
    }
    return FITTED.sketch(parameters, summary, series, {}, UNITS, notes(parameters, summary))


def _series(place: Place, run: Course) -> dict[str, Floats]:
    people = place.people.sum()
    return {
        "deaths_daily": people * run.series[kernel.DEATHS],
        "deaths_total": people * run.series[kernel.DEATHS].cumsum(),
        "infections_daily": people * run.series[kernel.INFECTIONS],
        "hospital": people * run.series[kernel.HOSPITAL],
        "employment": place.workers * run.series[kernel.AT_WORK],
        "caution": run.series[kernel.CARE],
    }


def _by_age(place: Place, run: Course) -> dict[str, float]:
    return dict(zip(BY_AGE, place.people.sum() * run.stock(kernel.D), strict=True))
