"""What a user can change."""

from datetime import date
from typing import Literal, Self

from pydantic import model_validator

from models.orders import (
    ACTUAL,
    IN_FORCE,
    Mode,
    OrderFields,
    check_windows,
    effect_of_masks,
    ratio,
    shift,
)
from models.orders import LAST_DATE as LAST_ORDER_DATE
from models.parameters import Choice, Day, DayOrNever, Flag, Number, Parameters, declare
from models.seir.effects import CLOSURES, ORDERS
from models.seir.fits import CENTRAL, FITS
from models.seir.vaccination import ACTUAL_EFFICACY
from models.states import STATES

FIRST_DAY = date(2020, 2, 1)
LAST_DAY = date(2021, 6, 30)
STUDY_START = date(2020, 3, 1)
STUDY_END = date(2020, 5, 31)
NATIONAL_EMERGENCY = date(2020, 3, 13)
FIRST_DOSE = date(2020, 12, 14)
SCHOOL_YEAR_END = date(2020, 6, 15)
FULL_PRECAUTION = date(2020, 4, 15)
"""By then the spring's fall in contacts was complete."""
REGIONS = {"US": "United States", **STATES}

SCHOOL = OrderFields("school", "School closures", FIRST_DAY)
HOME = OrderFields("home", "Stay-at-home orders", FIRST_DAY)
BUSINESS = OrderFields("business", "Business closures", FIRST_DAY)
MASK = OrderFields("mask", "Mask mandates", FIRST_DAY)


def _any_closure(modes: tuple[str, ...]) -> dict[str, tuple[str, ...]]:
    return {f"{order}_mode": modes for order in CLOSURES}


class SeirParameters(Parameters):
    """A policy for the United States from February 2020. The defaults are what happened."""

    region: str = declare(
        "US", Choice(label="Place", help="The country, or one state.", options=REGIONS)
    )
    end: date = declare(
        LAST_DAY,
        Day(label="Count up to", help="The last day counted.", first=STUDY_START, last=LAST_DAY),
    )

    orders_shift: int = declare(
        0,
        shift(
            "Timing of closures",
            "Days by which the actual school, stay-at-home and business orders begin later. "
            "They end when they did. It adds to each order's own timing.",
            _any_closure(ACTUAL),
        ),
    )
    orders_strength: float = declare(
        1.0,
        ratio(
            "Strength of closures",
            "100% is as strict as the real school, stay-at-home and business orders. "
            "It multiplies each order's own strength.",
            _any_closure(IN_FORCE),
        ),
    )
    reopening_shift: int = declare(
        0,
        shift(
            "Timing of reopening",
            "Days by which the actual school, stay-at-home and business orders end later.",
            _any_closure(ACTUAL),
        ),
    )

    school_mode: Mode = SCHOOL.mode()
    school_shift: int = SCHOOL.shift()
    school_start: date = SCHOOL.start(NATIONAL_EMERGENCY)
    school_end: DayOrNever = SCHOOL.end()
    school_strength: float = SCHOOL.strength()
    school_trigger: float = SCHOOL.trigger(5.1)

    home_mode: Mode = HOME.mode()
    home_shift: int = HOME.shift()
    home_start: date = HOME.start(NATIONAL_EMERGENCY)
    home_end: DayOrNever = HOME.end()
    home_strength: float = HOME.strength()
    home_trigger: float = HOME.trigger(0.7)

    business_mode: Mode = BUSINESS.mode()
    business_shift: int = BUSINESS.shift()
    business_start: date = BUSINESS.start(NATIONAL_EMERGENCY)
    business_end: DayOrNever = BUSINESS.end()
    business_strength: float = BUSINESS.strength()
    business_trigger: float = BUSINESS.trigger(8.3)

    mask_mode: Mode = MASK.mode()
    mask_shift: int = MASK.shift()
    mask_start: date = MASK.start(date(2020, 4, 1))
    mask_end: DayOrNever = MASK.end()
    mask_strength: float = MASK.strength()
    mask_trigger: float = MASK.trigger(5.0)

    onset_shift: int = declare(
        0,
        shift(
            "When people began to take care",
            "Days by which voluntary precaution begins later in spring 2020. It eases when it did.",
            {},
            most=30,
        ),
    )
    precaution_shift: int = declare(
        0,
        shift(
            "Timing of every change in people's care",
            "Days by which voluntary precaution comes later, all through the period. Earlier "
            "also brings every later relaxation forward.",
            {},
            most=30,
        ),
    )

    vaccine_start: DayOrNever = declare(
        FIRST_DOSE,
        Day(
            label="Vaccine arrival",
            help="The day of the first doses. A dose protects after three weeks.",
            first=FIRST_DAY,
            last=LAST_ORDER_DATE,
            may_be_never=True,
        ),
    )
    vaccine_pace: float = declare(
        1.0,
        ratio(
            "Pace of vaccination",
            "200% goes through the actual campaign twice as fast, to the same final uptake.",
            {},
            most=5,
        ),
    )
    vaccine_efficacy: float = declare(
        ACTUAL_EFFICACY,
        Number(
            label="People the vaccine protects",
            help="The share of the vaccinated who can no longer be infected. It changes the "
            "scenario only: the real vaccines are taken as 90%.",
            low=0,
            high=1,
            step=0.01,
            unit="share",
        ),
    )

    mask_effect: float = effect_of_masks()
    fear: Literal["recent", "total"] = declare(
        "recent",
        Choice(
            label="What people react to",
            help="The paper uses all cases to date, which never lets fear fade.",
            options={"recent": "The last two weeks' cases", "total": "All cases to date"},
        ),
    )
    fear_strength: float = declare(
        1.0, ratio("How much people react to cases", "100% is the paper's estimate.", {})
    )
    contact_effect: float = declare(
        1.0, ratio("How much closures cut contacts", "100% is the paper's estimate.", {})
    )
    job_effect: float = declare(
        1.0, ratio("How much closures cut jobs", "100% is the paper's estimate.", {})
    )
    school_year_end: date = declare(
        SCHOOL_YEAR_END,
        Day(
            label="Actual school closures count until",
            help="The sources give no end for them. The default is the end of the school year.",
            first=STUDY_END,
            last=LAST_DAY,
        ),
    )
    effects: Literal["paper", "estimated", "strong_home", "countries"] = declare(
        "paper",
        Choice(
            label="Evidence on what closures do",
            help="The paper sets people's own caution apart, as does the same study redone on "
            "public data, which is weaker. The last two credit the orders with it.",
            options={
                "paper": "The paper's",
                "estimated": "Re-estimated from public data",
                "strong_home": "Staying home cuts 36% (Renne and others)",
                "countries": "As in 41 countries (Brauner and others)",
            },
        ),
    )
    second_closures: bool = declare(
        False,
        Flag(
            label="Closures after spring 2020",
            help="Some states closed bars, restaurants, gyms, cinemas or salons again. If these "
            "count, your choices move or remove them too.",
            options={"true": "Count as closures", "false": "Stay in every scenario"},
        ),
    )
    fit: str = declare(
        CENTRAL,
        Choice(
            label="Fit to reported deaths",
            help="Each matches the same deaths, under another view of the disease or the vaccines.",
            options={name: form.label for name, form in FITS.items()},
        ),
    )

    @model_validator(mode="after")
    def _check_windows(self) -> Self:
        check_windows(self, ORDERS)
        return self


VIEW = ("region", "end")
"""These choose what is counted, not what happens."""
ASSUMPTIONS = (
    "mask_effect",
    "fear",
    "fear_strength",
    "contact_effect",
    "job_effect",
    "school_year_end",
    "effects",
    "second_closures",
    "fit",
)
"""These apply to history and scenario alike, so on their own they change no outcome."""
