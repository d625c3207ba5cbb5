"""A scenario's totals without its series, for work that runs thousands of scenarios."""

from models.seir import aggregate
from models.seir.parameters import STUDY_START, SeirParameters
from models.seir.simulate import baseline, simulate
from service.decide.uncertainty import Changes, Range, Uncertainty
from service.seir.estimates import history

BORROWED = "Half to double: this project's assumption, as the paper prints no standard errors."


def changes(parameters: SeirParameters) -> Changes:
    past = history()
    actual, scenario = baseline(past, parameters), simulate(past, parameters)
    members = aggregate.membership(past, parameters.region)
    shown = slice(past.day(parameters.end) + 1)
    deaths = scenario.epidemic.deaths[shown] @ members - actual.epidemic.deaths[shown] @ members
    jobs = scenario.employment[shown] @ members - actual.employment[shown] @ members
    return Changes(deaths.cumsum(), jobs, float(jobs[past.day(STUDY_START) :].mean()))


def summarise(parameters: SeirParameters) -> dict[str, float]:
    past, change = history(), changes(parameters)
    members = aggregate.membership(past, parameters.region)
    actual = past.baselines[parameters.fear].deaths[: len(change.deaths)] @ members
    return {
        "deaths": float(actual.sum() + change.deaths[-1]),
        "deaths_change": float(change.deaths[-1]),
        "jobs_change": change.mean_jobs,
    }


UNCERTAINTY = Uncertainty(
    SeirParameters,
    changes,
    (
        Range("contact_effect", 0.5, 2.0, BORROWED),
        Range("job_effect", 0.5, 2.0, BORROWED),
        # A triangle that reaches sqrt(6) standard errors has that standard error.
        Range("fear_strength", 0.8, 1.2, "The paper's Table 2: -0.0541, standard error 0.0045."),
        Range(
            "mask_effect",
            0.5,
            1.5,
            "Half to one and a half times: this project's assumption, around an assumed value.",
        ),
    ),
    leaves_out=(
        "The range leaves out the model's own form: how people's fear fades, the lag from "
        "infection to death, the fatality ratio, the real vaccines' efficacy, and errors in the "
        "data. The true uncertainty is wider."
    ),
)
