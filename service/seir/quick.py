"""A scenario's totals without its series, for work that runs thousands of scenarios."""

from models.seir import aggregate
from models.seir.parameters import STUDY_START, SeirParameters
from models.seir.simulate import baseline, simulate
from service.decide.uncertainty import Changes, Uncertainty
from service.seir.doubts import LEAVES_OUT, RANGES, doubts
from service.seir.estimates import history


def changes(parameters: SeirParameters) -> Changes:
    past = history(parameters.fit)
    actual, scenario = baseline(past, parameters), simulate(past, parameters)
    members = aggregate.membership(past, parameters.region)
    shown = slice(past.day(parameters.end) + 1)
    deaths = scenario.epidemic.deaths[shown] @ members - actual.epidemic.deaths[shown] @ members
    jobs = scenario.employment[shown] @ members - actual.employment[shown] @ members
    return Changes(deaths.cumsum(), jobs, float(jobs[past.day(STUDY_START) :].mean()))


def summarise(parameters: SeirParameters) -> dict[str, float]:
    past, change = history(parameters.fit), changes(parameters)
    members = aggregate.membership(past, parameters.region)
    actual = past.baselines[parameters.fear].deaths[: len(change.deaths)] @ members
    return {
        "deaths": float(actual.sum() + change.deaths[-1]),
        "deaths_change": float(change.deaths[-1]),
        "jobs_change": change.mean_jobs,
    }


UNCERTAINTY = Uncertainty(SeirParameters, changes, RANGES, LEAVES_OUT, doubts=doubts, draws=48)
