"""What the econ-sir model's ranges hold."""

from models.econ_sir.parameters import ERADICATION_FORMS, FITS, EconSirParameters
from service import masks
from service.decide.doubts import Doubt, Range, Reading
from service.decide.uncertainty import Changes, Uncertainty
from service.econ_sir.headline import range_line
from service.econ_sir.run import both_series, summarise
from service.econ_sir.scenario import Scenario, settled
from service.econ_sir.verdict import verdict
from service.result import Result

FURTHER = ("deaths", "output_loss", "output_change", "welfare_change")


def doubts() -> list[Doubt]:
    def options(name: str, labels: dict[str, str]) -> list[Reading]:
        return [Reading(label, {name: value}) for value, label in labels.items()]

    return [
        Doubt(
            "Reading of spring 2020",
            options("fit", FITS),
            "Six fits to the same data, which differ in how deadly the virus is, how much real "
            "orders did, and whether people heed the nation's risk or their own county's.",
        ),
        masks.doubt(),
        Doubt(
            "How tracing ends an outbreak",
            options("eradication_form", ERADICATION_FORMS),
            "The paper's text and its authors' public program differ.",
        ),
        Doubt(
            "People whom the vaccine protects",
            [
                Reading("Two in three", {"vaccine_protects": 0.67}),
                Reading("Everyone", {"vaccine_protects": 1.0}),
            ],
            "Everyone, in the paper. Two in three is this project's assumption: three in four "
            "take a vaccine that works nine times in ten.",
        ),
    ]


def changes(parameters: EconSirParameters) -> Changes:
    ours, theirs = both_series(Scenario.of(parameters), parameters.job_effect)
    jobs = ours["employment"] - theirs["employment"]
    return Changes(ours["deaths_total"] - theirs["deaths_total"], jobs, float(jobs.mean()))


def further(parameters: EconSirParameters) -> dict[str, float]:
    summary = summarise(Scenario.of(parameters), parameters)
    return {name: summary[name] for name in FURTHER}


class _WithVerdict(Uncertainty):
    """Whether a policy is worth it is the first note, and takes its range as the headline does."""

    def with_ranges(self, result: Result) -> Result:
        ranged = super().with_ranges(result)
        first = verdict(settled(result), ranged.summary, ranged.ranges)
        return ranged.model_copy(update={"notes": [*first, *result.notes[len(first) :]]})


UNCERTAINTY = _WithVerdict(
    EconSirParameters,
    changes,
    [
        Range(
            "vaccine_daily", 0.5, 1.5, "Half to one and a half times the pace set: an assumption."
        ),
        Range(
            "job_effect",
            0.5,
            1.5,
            "This project's assumption, as the link rests on five months. At 1.5, "
            "jobs fall about as much as output.",
        ),
    ],
    leaves_out="It takes one doubt at a time, and holds the best rule as it was found. It leaves "
    "out variants, seasons, fading immunity, better treatment, disobeyed orders and the vaccine's "
    "date.",
    doubts=doubts,
    draws=0,
    further=further,
    settle=settled,
    sentence=range_line,
)
