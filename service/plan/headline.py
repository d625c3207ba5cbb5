"""The answer, in one sentence."""

from service.decide.spans import SMALLEST_DEATHS, SMALLEST_JOBS, Span, deaths_phrase, jobs_phrase
from service.decide.uncertainty import DAYS_A_MONTH
from service.plan.quick import scenario_of
from service.plan.words import briefly, length, pathogen_name, place_name
from service.result import Result
from service.words import about, sentence_case


def headline(result: Result) -> str:
    parameters = scenario_of(result)
    where = f"in {place_name(parameters)}"
    if policy := briefly(parameters):
        toll = deaths_phrase(result)
        against = "against" if "change" in toll else "than"
        toll = f"{toll} {where} {against} doing nothing"
        return f"{sentence_case(policy)}: {toll}, and {jobs_phrase(result)}."
    idle = idled(result)
    jobs = f"{_amount(idle)} fewer people at work on average"
    jobs = jobs if idle.reach >= SMALLEST_JOBS else "almost no jobs lost"
    return (
        f"Doing nothing: {_toll(result)} {where} in {length(parameters.days)} of "
        f"{pathogen_name(parameters)}, and {jobs}."
    )


def _toll(result: Result) -> str:
    span = Span.of(result, "deaths", SMALLEST_DEATHS)
    return f"{_amount(span) if span.reach >= SMALLEST_DEATHS else 'almost no'} deaths"


def _amount(span: Span) -> str:
    if not span.wide:
        return f"about {about(span.central)}"
    return f"{f'{about(span.low)} to' if span.low >= span.smallest else 'up to'} {about(span.high)}"


def idled(result: Result) -> Span:
    """People not at work on an average day, against no outbreak."""
    months = Span.of(result, "job_months_lost", SMALLEST_JOBS)
    central, low, high = (end * DAYS_A_MONTH / len(result.series["day"]) for end in months[:3])
    return Span(central, low, high, SMALLEST_JOBS)
