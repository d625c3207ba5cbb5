"""What a user can change."""

from datetime import date
from typing import Literal, Self

from pydantic import model_validator

from models.orders import MODES, NATIONAL, OrderFields, effect_of_masks
from models.parameters import (
    Choice,
    ConflictError,
    Day,
    DayOrNever,
    Flag,
    Number,
    Parameters,
    declare,
)
from models.states import STATES

FIRST_DAY = date(2020, 2, 21)
"""The first day with a measure of mobility."""
JOBS_FROM = date(2020, 3, 1)
LAST_DAY = date(2020, 6, 30)
OWN = "own"
REGIONS = {"US": "United States", **STATES}
VIEW = ("region", "end")
ASSUMPTIONS = ("fatality", "spread", "lockdown_credit", "feedback", "test_yield", "mask_effect")
FATALITIES = {"free": "About 1 in 100", "low": "About 1 in 200"}
SPREADS = {
    "slow": "3 a case, then outings grow safer",
    "fast": "6 a case, then outings grow safer",
    "unslowed": "6 a case throughout, as in the paper",
}
USUAL_SPREAD = "fast"
MASK = OrderFields("mask", "Mask mandates", FIRST_DAY)

_LOCKDOWN = {"lockdown": (True,)}
_VOLUNTARY = {"voluntary": (True,)}


def fit_name(fatality: str, spread: str) -> str:
    return fatality if spread == USUAL_SPREAD else f"{fatality}, {spread}"


FIT_CHOICES = {
    fit_name(fatality, spread): (fatality, spread)
    for spread in (USUAL_SPREAD, *SPREADS)
    for fatality in FATALITIES
}
"""The `fatality` and `spread` of each calibration, from the default on."""


def _days(label: str, help_: str, most: int) -> Number:
    return Number(
        label=label, help=help_, low=-most, high=most, step=1, unit="days", when=_LOCKDOWN
    )


def _strength(label: str, help_: str, when: dict[str, tuple[bool]]) -> Number:
    return Number(label=label, help=help_, low=0, high=2, step=0.05, unit="ratio", when=when)


def _share(label: str, help_: str, most: float, step: float) -> Number:
    return Number(label=label, help=help_, low=0, high=most, step=step, unit="share")


class InformationParameters(Parameters):
    """Lockdowns, people's own caution, testing and masks to June 2020. Defaults: what happened."""

    region: str = declare(
        "US", Choice(label="Place", help="The country, or one state.", options=REGIONS)
    )
    end: date = declare(
        LAST_DAY,
        Day(label="Count up to", help="The last day counted.", first=JOBS_FROM, last=LAST_DAY),
    )

    lockdown: bool = declare(
        True,
        Flag(
            label="Lockdowns",
            help="Each state's stay-at-home order, up to the day it began to reopen.",
            options={"true": "States lock down", "false": "No lockdowns"},
        ),
    )
    lockdown_shift: int = declare(
        0,
        _days(
            "Timing of lockdowns",
            "Days by which each state's lockdown begins later. It ends when it did.",
            21,
        ),
    )
    lockdown_strength: float = declare(
        1.0,
        _strength(
            "Strength of lockdowns",
            "100% cuts mobility as much as the state's real lockdown did.",
            _LOCKDOWN,
        ),
    )
    reopening_shift: int = declare(
        0, _days("Timing of reopening", "Days by which each state's lockdown ends later.", 60)
    )

    voluntary: bool = declare(
        True,
        Flag(
            label="People's own caution",
            help="Whether people go out less of their own accord as cases are reported.",
            options={"true": "They heed the news", "false": "They ignore the news"},
        ),
    )
    voluntary_strength: float = declare(
        1.0,
        _strength(
            "Strength of people's caution",
            "100% is as strong a reaction to the same news as people really had.",
            _VOLUNTARY,
        ),
    )
    behaviour_of: str = declare(
        OWN,
        Choice(
            label="People react as in",
            help="Have people in every state stay home by choice, day by day, as much as this "
            "state's did.",
            options={OWN: "Their own state", **STATES},
            when=_VOLUNTARY,
        ),
    )

    symptom_testing: float = declare(
        0.0,
        _share(
            "More of the sick found daily",
            "The further share of undetected people with symptoms who are found and isolated "
            "each day.",
            0.3,
            0.01,
        ),
    )
    proactive_testing: float = declare(
        0.0,
        _share(
            "More people tested daily",
            "The further share of all people who are tested each day, symptoms or not. Those "
            "found are isolated.",
            0.1,
            0.005,
        ),
    )
    testing_start: date = declare(
        date(2020, 4, 1),
        Day(
            label="More tests from",
            help="The day the further testing begins.",
            first=FIRST_DAY,
            last=LAST_DAY,
        ),
    )

    mask_mode: Literal["actual", "none", "national", "actual_and_national"] = declare(
        "actual",
        Choice(
            label=f"{MASK.title}: who acts",
            help="Whose mandates apply. Where two overlap, they count as one.",
            options={mode: label for mode, label in MODES.items() if mode != "trigger"},
        ),
    )
    mask_shift: int = MASK.shift()
    mask_start: date = MASK.start(date(2020, 4, 1))
    mask_end: DayOrNever = MASK.end()
    mask_strength: float = MASK.strength()

    fatality: Literal["free", "low"] = declare(
        "free",
        Choice(
            label="Share of the infected who die",
            help="Cases and deaths do not show this, so the model is fitted for each: with 0.5% to "
            "1.3% dying at first, or 0.3% to 0.6%.",
            options=FATALITIES,
        ),
    )
    spread: Literal["slow", "fast", "unslowed"] = declare(
        "fast",
        Choice(
            label="Infections with no staying home",
            help="How many people each case infects, and whether hygiene, masks and the season "
            "lower that from mid-March. The model is fitted for each.",
            options=SPREADS,
        ),
    )
    lockdown_credit: float = declare(
        1.0,
        _share(
            "Staying home credited to lockdowns",
            "100% is all of the further fall in outings while a state was locked down. What is "
            "not credited to the lockdown counts as people's own caution.",
            1.5,
            0.05,
        ),
    )
    feedback: bool = declare(
        True,
        Flag(
            label="When your scenario changes the news",
            help="Whether people answer to the cases and deaths that your scenario reports, or "
            "stay as cautious as they really were.",
            options={"true": "People react to it", "false": "People act as they did"},
        ),
    )
    test_yield: float = declare(
        1.0,
        _share(
            "Further tests that work",
            "Of the infected whom your further tests reach, the share who test positive and "
            "isolate. The paper assumes all.",
            1,
            0.05,
        ),
    )
    mask_effect: float = effect_of_masks()

    @classmethod
    def under(cls, fit: str) -> Self:
        """What happened, under one of `FIT_CHOICES`."""
        return cls.model_validate(dict(zip(("fatality", "spread"), FIT_CHOICES[fit], strict=True)))

    @property
    def fit(self) -> str:
        return fit_name(self.fatality, self.spread)

    @model_validator(mode="after")
    def _mask_window_is_not_reversed(self) -> Self:
        start, end = self.mask_start, self.mask_end
        if self.mask_mode in NATIONAL and isinstance(end, date) and end < start:
            message = f"mask_end is {end}, but must be on or after mask_start ({start})."
            raise ConflictError(message, "mask_end")
        return self
