"""What a user can change."""

from datetime import date
from typing import Literal

from models.orders import LAST_DATE, effect_of_masks
from models.parameters import NEVER, Choice, Day, DayOrNever, Flag, Number, Parameters, declare
from models.states import STATES

FIRST_DAY = date(2020, 2, 15)
SAMPLE_END = date(2020, 7, 15)
LAST_DAY = date(2025, 7, 15)
REGIONS = {"US": "United States", **STATES}

Kind = Literal["status_quo", "laissez_faire", "stay_home", "temporary", "adaptive", "optimal"]
POLICIES: dict[Kind, str] = {
    "status_quo": "Keep the orders in force",
    "laissez_faire": "Lift all orders",
    "stay_home": "Stay at home",
    "temporary": "Lock down, then reopen",
    "adaptive": "Lock down where cases are high",
    "optimal": "The best rule for local lockdowns",
}
CENTRAL_FIT = "central"
FITS = {
    CENTRAL_FIT: "Close to the paper's estimates",
    "milder": "A milder, more widespread virus",
    "deadlier": "A deadlier, less widespread virus",
    "weaker_orders": "Real orders were weaker",
    "weakest_orders": "Real orders and caution were weaker",
    "local_risk": "People heed only the true, local risk",
}
ERADICATION_FORMS = {
    "abrupt": "At once, as in the paper",
    "gradual": "Gradually, as in its program",
}
LEAST_ACTIVITY = 0.1
LEAST_TRIGGER, MOST_TRIGGER = 1, 100_000


def _arrival(label: str, help_: str) -> Day:
    return Day(label=label, help=help_, first=FIRST_DAY, last=LAST_DATE, may_be_never=True)


class EconSirParameters(Parameters):
    """A policy for the United States. Until it begins, each county has its actual orders."""

    region: str = declare(
        "US",
        Choice(
            label="Place",
            help="The country, or one state. The policy is always nationwide.",
            options=REGIONS,
        ),
    )
    end: date = declare(
        LAST_DAY,
        Day(
            label="Count up to",
            help="The last day counted. The best rule looks this far ahead and no further.",
            first=date(2020, 3, 1),
            last=LAST_DAY,
        ),
    )

    policy: Kind = declare(
        "status_quo",
        Choice(
            label="Policy",
            help="It replaces the counties' own orders. Orders that are kept, and staying at home, "
            "last until everyone has been offered a vaccine.",
            options={str(kind): label for kind, label in POLICIES.items()},
        ),
    )
    policy_start: date = declare(
        SAMPLE_END,
        Day(
            label="Policy begins",
            help="Until this day each county has its actual orders, or after July 15, 2020 those "
            "that it had then.",
            first=FIRST_DAY,
            last=LAST_DAY,
        ),
    )
    lockdown_weeks: int = declare(
        13,
        Number(
            label="Length of lockdown",
            help="After it, all orders are lifted.",
            low=0,
            high=104,
            step=1,
            unit="weeks",
            when={"policy": ("temporary",)},
        ),
    )
    lockdown_activity: float = declare(
        0.3,
        Number(
            label="Activity allowed",
            help="The share of normal activity that a lockdown allows at its strictest. Real "
            "stay-at-home orders allowed a little under half.",
            low=LEAST_ACTIVITY,
            high=1,
            step=0.01,
            unit="share",
            when={"policy": ("temporary", "adaptive")},
        ),
    )
    lockdown_trigger: float = declare(
        1000.0,
        Number(
            label="Infections for a full lockdown",
            help="A county's lockdown tightens as infections rise, and is strictest once this many "
            "in a million are infected, with or without symptoms.",
            low=LEAST_TRIGGER,
            high=MOST_TRIGGER,
            step=0.05,
            unit="per million",
            control="log slider",
            when={"policy": ("adaptive",)},
        ),
    )
    may_reopening: bool = declare(
        True,
        Flag(
            label="Reopening in May 2020",
            help="Without it, each county keeps its strictest order until the policy replaces it.",
            options={"true": "As it happened", "false": "No order is lifted"},
        ),
    )

    mask_start: DayOrNever = declare(
        NEVER, _arrival("Mask mandate", "A mandate in every county from this day on.")
    )
    mask_effect: float = effect_of_masks("It comes on top of the masks already worn in July 2020.")
    vaccine_start: DayOrNever = declare(
        NEVER, _arrival("Vaccine arrival", "The day of the first doses, which protect at once.")
    )
    vaccine_daily: float = declare(
        2_000_000.0,
        Number(
            label="People vaccinated",
            help="Nationwide. Doses go to those who can still be infected.",
            low=100_000,
            high=10_000_000,
            step=100_000,
            unit="a day",
        ),
    )
    vaccine_protects: float = declare(
        1.0,
        Number(
            label="People whom the vaccine protects",
            help="The rest refuse it, or it fails in them. The paper assumes that it protects all.",
            low=0.3,
            high=1,
            step=0.01,
            unit="share",
        ),
    )
    job_effect: float = declare(
        1.0,
        Number(
            label="How much lost output costs jobs",
            help="100% is as from March to July 2020. Over years, many would find other work.",
            low=0,
            high=2,
            step=0.05,
            unit="share",
        ),
    )
    eradication: float = declare(
        0.0,
        Number(
            label="Stamp out the virus",
            help="Testing and tracing end a county's outbreak once fewer than this many in a "
            "million are infected. 0 is off; the paper tries 100 and 400.",
            low=0,
            high=1000,
            step=25,
            unit="per million",
        ),
    )
    eradication_form: str = declare(
        "abrupt",
        Choice(
            label="How tracing ends an outbreak",
            help="In the paper's text it ends on the day that infections fall below the limit. In "
            "the authors' program it fades from twice the limit, which gives their best rules.",
            options=ERADICATION_FORMS,
        ),
    )
    fit: str = declare(
        CENTRAL_FIT,
        Choice(
            label="Reading of spring 2020",
            help="Each is fitted to the same cases, deaths and visits, from other starting "
            "beliefs. The range holds them all.",
            options=FITS,
        ),
    )

    valuation: Literal["revealed", "own"] = declare(
        "revealed",
        Choice(
            label="Cost of illness",
            help="It changes which policy is best, and not how people behave.",
            options={
                "revealed": "As people's own caution implies",
                "own": "My own value on a life",
            },
        ),
    )
    life_value: float = declare(
        10.0,
        Number(
            label="Value of a life",
            help="In millions of 2019 dollars. An infection then costs this times the chance of "
            "dying of it.",
            low=0,
            high=50,
            step=0.5,
            unit="million dollars",
            when={"valuation": ("own",)},
        ),
    )
    example_cost: float = declare(
        100.0,
        Number(
            label="Cost of catching the virus",
            help="In days of a person's output. It moves the simple example only.",
            low=0,
            high=400,
            step=10,
            unit="days of output",
        ),
    )


def day_number(day: date | str) -> int:
    """Days since the first. Never is beyond every horizon."""
    return ((day if isinstance(day, date) else LAST_DATE) - FIRST_DAY).days
