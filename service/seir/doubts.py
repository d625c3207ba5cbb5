"""What the seir model's ranges hold."""

from functools import cache

from models.seir.fits import FITS
from service import masks
from service.decide.doubts import Doubt, Range, Reading

RANGES = (
    Range(
        "job_effect",
        0.5,
        2.0,
        "Half to double: this project's assumption, as the paper prints no standard errors.",
    ),
    # A triangle that reaches sqrt(6) standard errors has that standard error.
    Range("fear_strength", 0.8, 1.2, "The paper's Table 2: -0.0541, standard error 0.0045."),
)
LEAVES_OUT = (
    "It leaves out what the model lacks (ages, hospitals, variants and travel) and errors in the "
    "data."
)


@cache
def doubts() -> tuple[Doubt, ...]:
    def closures(label: str, effects: str, scale: float = 1.0) -> Reading:
        return Reading(label, {"effects": effects, "contact_effect": scale})

    def fits(*names: str) -> list[Reading]:
        return [Reading(FITS[name].label, {"fit": name}) for name in names]

    return (
        Doubt(
            "What closures do",
            [
                closures("Half of the paper's effects", "paper", 0.5),
                closures("The paper's effects", "paper"),
                closures("Staying home cuts 36%", "strong_home"),
                closures("Half of what 41 countries saw", "countries", 0.5),
            ],
            "From half of what Arnon, Ricco and Smetters find, through the 36% that Renne and "
            "others assume for staying home, to half of the 39%, 18% and 40% of Brauner and others "
            "for schools, staying home and businesses. Those include people's own caution, and "
            "no fit here credits orders with more than about half of the fall in outings.",
            ends_in_a_bound=True,
        ),
        masks.doubt(),
        Doubt(
            "What people react to",
            [
                Reading("Recent cases", {"fear": "recent"}),
                Reading("All cases to date", {"fear": "total"}),
            ],
            "The paper uses all cases to date, and names recent cases as an alternative.",
        ),
        Doubt(
            "Time from infection to death",
            fits("slow_deaths", "quick_deaths"),
            "26 days follows from the paper's printed equation, and 19 is its time from symptoms. "
            "Each is a fit of its own.",
        ),
        Doubt(
            "How deadly the virus was",
            fits("less_deadly", "more_deadly"),
            "This project's assumption, around a fatality ratio that falls from 0.8% to 0.5%. "
            "Each is a fit of its own.",
        ),
        Doubt(
            "How well vaccines worked",
            fits("weak_vaccine", "strong_vaccine"),
            "This project's assumption, around 90% after three weeks. Each is a fit of its own.",
        ),
    )
