"""What the information model is unsure of."""

from functools import lru_cache
from itertools import product

from models.information.history import day_number
from models.information.kernel import Paths
from models.information.parameters import FATALITIES, JOBS_FROM, SPREADS, InformationParameters
from models.information.simulate import at_work, baseline, effects, epidemic
from service import masks
from service.decide.doubts import Doubt, Reading
from service.decide.uncertainty import Changes, Uncertainty
from service.information.estimates import history
from service.information.headline import range_sentence
from service.information.notes import policy_changes
from service.information.run import lives_saved
from service.result import Value

DRAWS = 48


def changes(parameters: InformationParameters) -> Changes:
    past, shown = history(), slice(day_number(parameters.end) + 1)
    paths, actual = _paths(parameters), baseline(past, parameters.fit, parameters.feedback)
    members = past.members(parameters.region)
    deaths = (paths.deaths - actual.paths.deaths)[shown] @ members
    jobs = (at_work(past, paths) - actual.employment)[shown] @ members
    return Changes(deaths.cumsum(), jobs, float(jobs[day_number(JOBS_FROM) :].mean()))


def further(parameters: InformationParameters) -> dict[str, float]:
    members = history().members(parameters.region)
    saved = lives_saved(effects(history(), parameters, _paths(parameters)))
    return {name: float(values @ members) for name, values in saved.items()}


def doubts() -> list[Doubt]:
    def shares(name: str, *values: float) -> list[Reading]:
        return [Reading(f"{value:.0%}", {name: value}) for value in values]

    def doubt(name: str, readings: list[Reading], source: str) -> Doubt:
        return Doubt(InformationParameters.declarations()[name].label, readings, source)

    return [
        Doubt(
            "How deadly, and how fast it spreads",
            [
                Reading(
                    f"{FATALITIES[fatality]} die; {spread}",
                    {"fatality": fatality, "spread": spread},
                )
                for fatality in reversed(FATALITIES)
                for spread in SPREADS
            ],
            "Six fits. Deaths centre on the 0.5% of the seir model or the 0.9% of Imperial "
            "College's Report 9. Each case infects the paper's 6, or 3, the middle of the CDC's "
            "planning scenarios.",
        ),
        doubt(
            "feedback",
            [
                Reading("People act as they did", {"feedback": False}),
                Reading("People react", {"feedback": True}),
            ],
            "The paper's people react to counts, even where only more testing has raised them.",
        ),
        doubt(
            "lockdown_credit",
            shares("lockdown_credit", 0.25, 1.3),
            "25% is about what Goolsbee and Syverson (2020) imply: orders explain 7 points of a "
            "60-point fall in visits. 130% is this project's allowance for earlier closures.",
        ),
        doubt(
            "test_yield",
            shares("test_yield", 0.5, 1.0),
            "The paper assumes all. Half is this project's allowance for tests that miss and "
            "people who do not isolate.",
        ),
        masks.doubt(),
    ]


def combinations(parameters: InformationParameters) -> list[dict[str, Value]]:
    """The verdict on which cause saved more must survive every mix of the doubts that move it."""
    if policy_changes(parameters):
        return []
    fits, feedback, credit, *_ = (
        [reading.values for reading in doubt.readings] for doubt in doubts()
    )
    return [{**fit, **news, **share} for fit, news, share in product(fits, feedback, [{}, *credit])]


@lru_cache(maxsize=4)
def _paths(parameters: InformationParameters) -> Paths:
    return epidemic(history(), parameters)


UNCERTAINTY = Uncertainty(
    InformationParameters,
    changes,
    (),
    leaves_out=(
        "It leaves out errors in the data, full hospitals, travel between states, deaths after "
        "June 2020, and doubt about how jobs follow outings."
    ),
    doubts=doubts,
    draws=DRAWS,
    combinations=combinations,
    further=further,
    sentence=range_sentence,
)
