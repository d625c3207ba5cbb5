"""The answer, in one sentence."""

from models.plan.parameters import PlanParameters
from service.decide.spans import SMALLEST_DEATHS, SMALLEST_JOBS, Span, deaths_phrase, jobs_phrase
from service.decide.uncertainty import DAYS_A_MONTH
from service.plan.words import briefly, length, pathogen_name, place_name
from service.result import Result
from service.words import about, sentence_case


def headline(result: Result) -> str:
    parameters = PlanParameters.model_validate(result.parameters)
    where = f"in {place_name(parameters)}"
    if policy := briefly(parameters):
        toll = deaths_phrase(result)
        against = "against" if "change" in toll else "than"
        toll = f"{toll} {where} {against} doing nothing"
        return f"{sentence_case(policy)}: {toll}, and {jobs_phrase(result)}."
    idle = result.summary["job_months_lost"] * DAYS_A_MONTH / parameters.days
    jobs = f"about {about(idle)} fewer people at work on average"
    jobs = jobs if idle >= SMALLEST_JOBS else "almost no jobs lost"
    return (
        f"Doing nothing: {_toll(result)} {where} in {length(parameters.days)} of "
        f"{pathogen_name(parameters)}, and {jobs}."
    )


def _toll(result: Result) -> str:
    span = Span.of(result, "deaths", SMALLEST_DEATHS)
    if span.reach < SMALLEST_DEATHS:
        return "almost no deaths"
    if span.wide:
        return f"{about(span.low)} to {about(span.high)} deaths"
    return f"about {about(span.central)} deaths"
