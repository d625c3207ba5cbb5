"""What the plan model's ranges hold."""

from dataclasses import replace
from functools import cache
from typing import cast

from models.parameters import Parameters
from models.plan.orders import STUDIES
from models.plan.parameters import PlanParameters
from models.plan.pathogens import OVERALL_FATALITY
from service import masks
from service.decide.doubts import Doubt, Range, Reading
from service.decide.spans import Span, range_sentence
from service.decide.uncertainty import Uncertainty
from service.plan.chosen import CAUTION_ENDS
from service.plan.headline import idled
from service.plan.quick import changes, outcome
from service.plan.words import is_edited
from service.result import Result
from service.words import about

RANGES = (
    Range(
        "spread",
        0.7,
        1.35,
        "About a third less or more. COVID-19 is published at 2.87, and fits the US at 3.8; "
        "published figures for the flu of 1918 run from 1.8 to 2.5.",
    ),
    Range("severity", 0.5, 2.0, "Half to double: this project's assumption."),
    Range(
        "initial_infected",
        0.1,
        40.0,
        "How late the alarm comes. In the replays of 2020 it found 1 in 60,000 infected in "
        "Ethiopia and 1 in 240 in the US, and more in Western Europe.",
    ),
    Range(
        "caution",
        *CAUTION_ENDS,
        "It is borrowed from the US in 2020. Replaying that year, Japan's reported deaths need "
        "about half of it, and Germany's nearly one and a half times.",
    ),
    Range("alarm_threshold", 0.4, 2.0, "How mild a pathogen still alarms people is an assumption."),
    Range(
        "job_effect", 0.5, 1.5, "From about what Arnon, Ricco and Smetters find to three times it."
    ),
    Range("overload", 0.6, 2.0, "Around twice the risk with a bed: this project's assumption."),
)
MEASURED_IN_2009 = 12_469 / 60.8e6 / OVERALL_FATALITY["flu-2009"]
"""The CDC's deaths per case in the US (Clinical Infectious Diseases 52, S75), over the preset's."""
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
    if any((*result.ranges["deaths_change"], *result.ranges["jobs_change"])):
        return range_sentence(result)
    spans = {
        "deaths": Span.of(result, "deaths", 0),
        "fewer at work": idled(result),
        "patients at the peak": Span.of(result, "peak_hospital", 0),
    }
    parts = (
        f"{about(span.central)} {noun} ({about(span.low)} to {about(span.high)})"
        for noun, span in spans.items()
    )
    return f"Central estimate and range: {'; '.join(parts)}."


class PlanUncertainty(Uncertainty):
    def alternatives(self, parameters: Parameters) -> list[Doubt]:
        """The flu of 2009 was measured to be far milder than its preset."""
        usual, plan = super().alternatives(parameters), cast(PlanParameters, parameters)
        if plan.pathogen != "flu-2009" or is_edited(plan):
            return usual
        measured = Reading("As measured in 2009", {"severity": MEASURED_IN_2009})
        label = PlanParameters.declarations()["severity"].label
        return [
            replace(doubt, readings=[measured, *doubt.readings]) if doubt.label == label else doubt
            for doubt in usual
        ]


UNCERTAINTY = PlanUncertainty(
    PlanParameters,
    changes,
    RANGES,
    LEAVES_OUT,
    doubts=doubts,
    draws=120,
    further=outcome,
    sentence=sentence,
)
