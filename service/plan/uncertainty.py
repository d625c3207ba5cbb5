"""What the plan model's ranges hold."""

from functools import cache

from models.plan.orders import STUDIES
from models.plan.parameters import PlanParameters
from service import masks
from service.decide.doubts import Doubt, Range, Reading
from service.decide.spans import range_sentence
from service.decide.uncertainty import Uncertainty
from service.plan.quick import changes, outcome
from service.result import Result
from service.words import about

RANGES = (
    Range(
        "spread",
        0.75,
        1.35,
        "A quarter less to a third more. COVID-19 is published at 2.87, and fits the US at 3.8; "
        "published figures for the flu of 1918 run from 1.8 to 2.5.",
    ),
    Range("severity", 0.5, 2.0, "Half to double: this project's assumption."),
    Range(
        "caution",
        0.5,
        1.25,
        "It is borrowed from the US in 2020, and people who cannot afford to stay home may show "
        "much less. The ends are this project's assumption.",
    ),
    Range("alarm_threshold", 0.4, 2.0, "How mild a pathogen still alarms people is an assumption."),
    Range(
        "job_effect", 0.5, 1.5, "From about what Arnon, Ricco and Smetters find to three times it."
    ),
    Range("overload", 0.6, 2.0, "Around twice the risk with a bed: this project's assumption."),
)
LEAVES_OUT = (
    "It leaves out a pathogen unlike the one chosen, and what the model lacks: variants, seasons, "
    "care homes, testing and tracing, and differences within a country."
)


@cache
def doubts() -> tuple[Doubt, ...]:
    closures = Doubt(
        "What closures do",
        [Reading(study.label, {"effects": name}) for name, study in STUDIES.items()],
        "From the 5%, 4% and 8% of Arnon, Ricco and Smetters for schools, businesses and staying "
        "home, to the 39%, 40% and 18% of Brauner and others. Caution is fitted afresh for each.",
    )
    return closures, masks.doubt()


def sentence(result: Result) -> str:
    low, high = result.ranges["deaths"]
    toll = f"Deaths in all: {about(result.summary['deaths'])} ({about(low)} to {about(high)})."
    unchanged = not any((*result.ranges["deaths_change"], *result.ranges["jobs_change"]))
    return toll if unchanged else range_sentence(result)


UNCERTAINTY = Uncertainty(
    PlanParameters,
    changes,
    RANGES,
    LEAVES_OUT,
    doubts=doubts,
    draws=120,
    further=outcome,
    sentence=sentence,
)
