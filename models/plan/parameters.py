"""What a user can set. Days count from the day on which the alarm is raised."""

from typing import Any, Final, Literal, Self

from pydantic import model_validator

from models.orders import ratio
from models.parameters import (
    NEVER,
    Choice,
    ConflictError,
    Flag,
    Number,
    NumberOr,
    Parameters,
    declare,
)
from models.plan.ages import EDGES, LABELS
from models.plan.orders import (
    CLOSURES,
    IN_USE,
    LONGEST_RUN,
    ORDERS,
    STUDIES,
    Mode,
    Order,
    OrderFields,
)
from models.plan.pathogens import ANCHOR_AGES, PATHOGENS
from models.plan.places import COUNTRIES, PLACES

USUAL: Final = "usual"
"""In place of a number: whatever the chosen place or pathogen has."""
Own = float | Literal["usual"]
MOST_PEOPLE = 10e9
PRIORITIES = {"oldest": "The oldest", "workers": "Ages 20 to 64", "everyone": "All ages alike"}

AGE_COUNTS = tuple(f"people_{age}" for age in EDGES)
OWN_PLACE = ("population", "workers", "beds", "spare_share", *AGE_COUNTS)
FATALITIES = tuple(f"fatality_{age}" for age in ANCHOR_AGES)
ADMISSIONS = tuple(f"admission_{age}" for age in ANCHOR_AGES)
TIMINGS = ("latent_days", "infectious_days", "hospital_days")
OWN_PATHOGEN = ("r0", *TIMINGS, *FATALITIES, *ADMISSIONS)
OUTBREAK = ("spread", "severity", "initial_infected", "imports", "immunity_days", "reinfection")
CLOSING = ("orders_strength", *(f"{name}_{part}" for name in CLOSURES for part in Order._fields))
VACCINE = (
    "vaccine_day",
    "vaccine_priority",
    "vaccine_pace",
    "vaccine_uptake",
    "vaccine_efficacy",
    "vaccine_death_efficacy",
)
POLICY = (*CLOSING, *(f"mask_{part}" for part in Order._fields), *VACCINE)
CONTEXT = ("place", "pathogen", "days", *OWN_PLACE, *OWN_PATHOGEN, *OUTBREAK)
ASSUMPTIONS = ("caution", "alarm_threshold", "effects", "job_effect", "mask_effect", "overload")

SCHOOL, BUSINESS, HOME, MASK = map(OrderFields, ORDERS)


def _own(label: str, help_: str, low: float, high: float, unit: str) -> Any:
    bounds: dict[str, Any] = {"low": low, "high": high, "step": 0, "unit": unit}
    return declare(USUAL, NumberOr(label=label, help=help_, **bounds, control="box", word=USUAL))


def _people(group: int) -> Any:
    return _own(f"People aged {LABELS[group]}", "A count.", 0, MOST_PEOPLE, "persons")


def _fatality(age: int) -> Any:
    help_ = "If there is a bed. Write 0.5% or 0.005. Ages between are interpolated."
    return _own(f"Deaths per infection at age {age}", help_, 0, 1, "share")


def _admission(age: int) -> Any:
    help_ = "Write 5% or 0.05. It counts as no less than the share that kill."
    return _own(f"Admissions per infection at age {age}", help_, 0, 1, "share")


def _number(
    default: float,
    label: str,
    help_: str,
    bounds: tuple[float, float, float],
    unit: str,
    **more: Any,
) -> Any:
    low, high, step = bounds
    return declare(
        default, Number(label=label, help=help_, low=low, high=high, step=step, unit=unit, **more)
    )


def _day_or_never(label: str, help_: str, low: int, high: int) -> Any:
    return declare(
        NEVER,
        NumberOr(label=label, help=help_, low=low, high=high, step=1, unit="days", word=NEVER),
    )


class PlanParameters(Parameters):
    place: str = declare(
        "USA",
        Choice(
            label="Place",
            help="A country or a US state.",
            options=PLACES,
            described=f"one of {len(COUNTRIES)} ISO codes such as KEN, or a state such as US-NY",
        ),
    )
    pathogen: str = declare(
        "covid-2020",
        Choice(
            label="A pathogen like",
            help="No one is immune to it at the start.",
            options={name: pathogen.label for name, pathogen in PATHOGENS.items()},
        ),
    )
    days: int = _number(730, "Count for", "The length of the run.", (30, LONGEST_RUN, 1), "days")

    orders_strength: float = declare(
        1.0,
        ratio(
            "How hard to close",
            "Schools, businesses and staying home together. 100% is as strict as in spring 2020.",
            {f"{name}_mode": IN_USE for name in CLOSURES},
            1.5,
        ),
    )
    school_mode: Mode = SCHOOL.mode()
    school_start: int = SCHOOL.start()
    school_days: int = SCHOOL.days()
    school_strength: float = SCHOOL.strength()
    school_trigger: float = SCHOOL.trigger()
    school_release: float = SCHOOL.release()
    business_mode: Mode = BUSINESS.mode()
    business_start: int = BUSINESS.start()
    business_days: int = BUSINESS.days()
    business_strength: float = BUSINESS.strength()
    business_trigger: float = BUSINESS.trigger()
    business_release: float = BUSINESS.release()
    home_mode: Mode = HOME.mode()
    home_start: int = HOME.start()
    home_days: int = HOME.days()
    home_strength: float = HOME.strength()
    home_trigger: float = HOME.trigger()
    home_release: float = HOME.release()
    mask_mode: Mode = MASK.mode()
    mask_start: int = MASK.start()
    mask_days: int = MASK.days(365)
    mask_strength: float = MASK.strength()
    mask_trigger: float = MASK.trigger()
    mask_release: float = MASK.release()

    vaccine_day: int | Literal["never"] = _day_or_never(
        "Vaccine arrives",
        "The day of the first doses, which protect two weeks later. In the US in 2020 it was "
        "about day 280.",
        0,
        LONGEST_RUN,
    )
    vaccine_priority: Literal["oldest", "workers", "everyone"] = declare(
        "oldest",
        Choice(label="Who goes first", help="The rest follow, oldest first.", options=PRIORITIES),
    )
    vaccine_pace: float = _number(
        0.003, "People vaccinated a day", "As a share of everyone.", (0, 0.03, 0.0005), "share"
    )
    vaccine_uptake: float = _number(
        0.75, "People who accept it", "The same at every age.", (0, 1, 0.01), "share"
    )
    vaccine_efficacy: float = _number(
        0.6, "Protection against infection", "At each exposure.", (0, 1, 0.01), "share"
    )
    vaccine_death_efficacy: float = _number(
        0.9,
        "Protection against death",
        "And against needing a bed. It counts as no less than the protection against infection.",
        (0, 1, 0.01),
        "share",
    )

    r0: Own = _own(
        "Reproduction number", "How many people each case infects here, at first.", 0, 20, ""
    )
    latent_days: Own = _own("Days until infectious", "On average.", 0.5, 30, "")
    infectious_days: Own = _own("Days infectious", "On average.", 1, 30, "")
    hospital_days: Own = _own("Days in hospital", "On average.", 1, 60, "")
    fatality_5: Own = _fatality(5)
    fatality_25: Own = _fatality(25)
    fatality_45: Own = _fatality(45)
    fatality_65: Own = _fatality(65)
    fatality_85: Own = _fatality(85)
    admission_5: Own = _admission(5)
    admission_25: Own = _admission(25)
    admission_45: Own = _admission(45)
    admission_65: Own = _admission(65)
    admission_85: Own = _admission(85)
    spread: float = _number(
        1.0, "How fast it spreads", "Multiplies the reproduction number.", (0.5, 2, 0.05), "ratio"
    )
    severity: float = _number(
        1.0, "How severe it is", "Multiplies deaths and admissions.", (0, 4, 0.05), "ratio"
    )
    initial_infected: float = _number(
        1e-4,
        "Infected when the alarm is raised",
        "Most of them are not yet known.",
        (1e-8, 0.1, 0.1),
        "share",
        control="log slider",
    )
    imports: float = _number(
        0.1,
        "Imported infections a day, per million",
        "They keep arriving, so the outbreak can always come back.",
        (0, 1000, 0.1),
        "per million",
        control="box",
    )
    immunity_days: int | Literal["never"] = _day_or_never(
        "Immunity fades after", "On average, after infection or the vaccine.", 30, 3650
    )
    reinfection: float = _number(
        0.25,
        "Severity once immunity has faded",
        "Against that of a first infection.",
        (0, 1, 0.05),
        "share",
    )

    population: Own = _own(
        "Population", "Workers and beds follow it, unless given.", 1000, MOST_PEOPLE, "persons"
    )
    workers: Own = _own("People at work", "Before the outbreak.", 1, MOST_PEOPLE, "persons")
    beds: Own = _own("Hospital beds", "All of them, in use or not.", 0, 1e9, "beds")
    spare_share: Own = _own("Share of beds that are spare", "Write 40% or 0.4.", 0, 1, "share")
    people_0: Own = _people(0)
    people_5: Own = _people(1)
    people_20: Own = _people(2)
    people_35: Own = _people(3)
    people_50: Own = _people(4)
    people_65: Own = _people(5)
    people_75: Own = _people(6)
    people_85: Own = _people(7)

    caution: float = _number(
        1.0,
        "People's own caution",
        "100% is as in the US in 2020. It cuts contacts and jobs, with or without orders.",
        (0, 2, 0.05),
        "ratio",
    )
    alarm_threshold: float = _number(
        0.33,
        "The threat that causes half the caution",
        "Against that of COVID-19 in 2020. People take less care over a mild pathogen.",
        (0, 1, 0.01),
        "share",
    )
    effects: str = declare(
        "middle",
        Choice(
            label="What closures do",
            help="Studies differ. People's caution is fitted afresh under each choice.",
            options={name: study.label for name, study in STUDIES.items()},
        ),
    )
    job_effect: float = _number(
        1.0, "What closures cost in jobs", "100% is the central figure.", (0, 3, 0.05), "ratio"
    )
    mask_effect: float = _number(
        0.1,
        "Cut in transmission from a mask mandate",
        "Studies differ widely.",
        (0, 0.9, 0.01),
        "share",
    )
    overload: float = _number(
        2.0,
        "Risk of death without a bed",
        "Against the risk with one. Little is known of this.",
        (1, 10, 0.1),
        "times",
    )
    within_beds: bool = declare(
        False,
        Flag(
            label="Search among",
            help="It changes what the search for a better plan offers, and nothing else.",
            options={"false": "All plans", "true": "Plans that keep within the beds"},
        ),
    )

    @model_validator(mode="after")
    def _people_add_up(self) -> Self:
        given = {name: n for name in AGE_COUNTS if (n := getattr(self, name)) != USUAL}
        counted, whole = sum(given.values()), len(given) == len(AGE_COUNTS)
        if whole and counted < 1000:
            message = (
                f"The age groups add up to {counted:,.0f}, but must hold 1,000 people or more."
            )
            raise ConflictError(f"{message} Give counts, not shares.", *given)
        if self.population == USUAL:
            return self
        if counted > 1.01 * self.population or (whole and counted < 0.99 * self.population):
            raise ConflictError(
                f"population is {self.population:,.0f}, but the age groups add up to "
                f"{counted:,.0f}. Leave it as {USUAL} to use their sum.",
                "population",
            )
        if self.workers != USUAL and self.workers > self.population:
            raise ConflictError(
                f"workers is {self.workers:,.0f}, but must be no more than the population "
                f"({self.population:,.0f}).",
                "workers",
            )
        return self
