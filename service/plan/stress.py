"""How a plan fares if things go otherwise, and what a faster vaccine is worth."""

from typing import Any

import numpy as np

from models.parameters import NEVER
from models.plan.kernel import DEATHS, IN_FORCE, run_epidemic
from models.plan.orders import LONGEST_RUN
from models.plan.parameters import PlanParameters
from models.plan.simulate import PROTECTION_DELAY, doing_nothing, inputs
from service.charts import Chart, rounded
from service.plan.estimates import world
from service.plan.quick import course, outcome, scenario_of
from service.plan.uncertainty import UNCERTAINTY
from service.result import Result

SURPRISES = {
    "milder": "a milder pathogen",
    "worse": "a worse pathogen",
    "vaccine_late": "the vaccine six months late",
}
LABELS = {"milder": "Milder", "worse": "Worse", "vaccine_late": "Vaccine 6 months late"}
MILDER, WORSE = {"severity": 0.5, "spread": 0.8}, {"severity": 2.0, "spread": 1.25}
LATE_DAYS = 180
MONTH_DAYS, MOST_MONTHS = 30, 24


def surprised(parameters: PlanParameters) -> dict[str, PlanParameters]:
    """The same plan. Its rules answer to the hospitals, but its set dates stay."""
    found = {
        "milder": UNCERTAINTY.scaled(parameters, MILDER),
        "worse": UNCERTAINTY.scaled(parameters, WORSE),
    }
    if parameters.vaccine_day != NEVER:
        day = min(int(parameters.vaccine_day) + LATE_DAYS, LONGEST_RUN)
        found["vaccine_late"] = parameters.model_copy(update={"vaccine_day": day})
    return found


def under_surprises(parameters: PlanParameters) -> dict[str, dict[str, float]]:
    return {name: outcome(changed) for name, changed in surprised(parameters).items()}


def stress(result: Result) -> Chart:
    parameters = scenario_of(result)
    cases = {"As assumed": parameters} | {LABELS[k]: v for k, v in surprised(parameters).items()}
    pairs = [(outcome(case), outcome(doing_nothing(case))) for case in cases.values()]
    columns: dict[str, list[Any]] = {
        prefix + name: [round(pair[side][name]) for pair in pairs]
        for name in ("deaths", "job_months_lost", "school_days_lost", "days_over_capacity")
        for side, prefix in enumerate(("", "baseline_"))
    }
    return Chart("case", list(cases), columns)


def vaccine_worth(result: Result) -> Chart:
    """For each month of arrival, the lives saved if the vaccine comes then and not a month later.

    Orders keep the days that they have in this run: a rule that switched on other days would make
    the bars jump about.
    """
    parameters = scenario_of(result)
    given = inputs(world(), parameters)
    held = given.orders._replace(
        scheduled=course(parameters).series[IN_FORCE:],
        rules=np.full_like(given.orders.rules, np.inf),
    )
    months = min(-(-parameters.days // MONTH_DAYS), MOST_MONTHS)
    days, deaths = [MONTH_DAYS * month for month in range(months + 1)], []
    for day in days:
        doses = given.doses._replace(protects_from=day + PROTECTION_DELAY)
        run = run_epidemic(*given._replace(orders=held, doses=doses))
        deaths.append(result.summary["population"] * run.series[DEATHS].sum())
    columns = {"lives_saved": rounded(np.diff(deaths), 0), "deaths": rounded(deaths[:-1], 0)}
    return Chart("vaccine_day", days[:-1], columns)
