"""What a user can change for a region of their own: its disease, and its policy."""

import math
from copy import copy
from dataclasses import dataclass
from datetime import date
from typing import Any, Literal, Self, cast

from pydantic import model_validator

from models.orders import NATIONAL, Mode, OrderFields, ratio, read_order, shift
from models.parameters import (
    NEVER,
    Choice,
    ConflictError,
    Day,
    DayOrNever,
    Number,
    Parameters,
    declare,
)
from models.seir.disease import Disease
from models.seir.effects import ORDERS
from models.seir.parameters import ASSUMPTIONS as US_ASSUMPTIONS
from models.seir.parameters import SeirParameters

EARLIEST, LATEST = date(1600, 1, 1), date(2099, 12, 31)
MAX_DAYS_AHEAD = 365
MODES = {
    "actual_and_national": "As recorded, plus any new order",
    "actual": "As recorded only",
    "national": "A new order only",
    "none": "No order",
    "trigger": "Issued when cases pass a level",
}
_COVID = Disease()
_EVIDENCE = cast(Choice, SeirParameters.declarations()["effects"])


def _number(default: float, label: str, help_: str, low: float, high: float, unit: str) -> Any:
    step = 1 if unit == "days" else 0.01
    number = Number(label=label, help=help_, low=low, high=high, step=step, unit=unit)
    return declare(default, number)


class DiseaseParameters(Parameters):
    """The defaults are COVID-19 in spring 2020: Table 1 of Arnon, Ricco and Smetters."""

    fatality: float = _number(
        0.008, "Infections that kill", "Of all infections, found or not.", 0.00001, 0.8, "share"
    )
    latent_days: float = _number(
        _COVID.latent_days, "Days until infectious", "From infection, on average.", 1, 30, ""
    )
    symptomatic_days: float = _number(
        _COVID.symptomatic_days, "Days infectious, with symptoms", "On average.", 1, 30, ""
    )
    asymptomatic_days: float = _number(
        _COVID.asymptomatic_days, "Days infectious, without symptoms", "On average.", 1, 30, ""
    )
    symptomatic_share: float = _number(
        _COVID.symptomatic_share, "Infections with symptoms", "At any time.", 0.05, 1, "share"
    )
    asymptomatic_infectiousness: float = _number(
        _COVID.asymptomatic_infectiousness,
        "Infectiousness without symptoms",
        "Against those with symptoms.",
        0,
        1,
        "share",
    )
    report_lag: int = _number(
        _COVID.report_lag, "Days to a reported case", "From becoming infectious.", 0, 60, "days"
    )
    death_lag: int = _number(
        _COVID.death_lag, "Days to a reported death", "From becoming infectious.", 1, 90, "days"
    )
    reported_share: float = _number(
        0.25,
        "Infections reported as cases",
        "Used only if the table lacks deaths or lacks cases. With both, it is estimated.",
        0.001,
        1,
        "share",
    )

    def biology(self) -> Disease:
        return Disease(**{name: getattr(self, name) for name in Disease._fields})

    def generation_time(self) -> tuple[float, float]:
        """The mean and deviation of the days from one infection to the next, in the model."""
        symptomatic = (
            self.symptomatic_share * self.symptomatic_days / self.biology().infectious_days
        )
        stays = ((symptomatic, self.symptomatic_days), (1 - symptomatic, self.asymptomatic_days))
        mean = sum(share * days for share, days in stays)
        variance = sum(2 * share * days**2 for share, days in stays) - mean**2
        return self.latent_days + mean, math.sqrt(self.latent_days**2 + variance)


@dataclass(frozen=True)
class OwnOrderFields(OrderFields):
    """The `national` order of the US model is here simply a new one, which starts on request."""

    def mode(self) -> Any:
        help_ = "Where two overlap, they count as one unbroken order."
        choice = Choice(label=f"{self.title}: which orders", help=help_, options=MODES)
        return declare("actual_and_national", choice)

    def shift(self) -> Any:
        help_ = "Days by which the recorded orders begin later. They end when they did."
        when = self._when(("actual", "actual_and_national"))
        return declare(0, shift(f"{self.title}: timing", help_, when))

    def new_start(self) -> Any:
        return declare(NEVER, self._day("new order from", "The day it is issued.", NATIONAL, True))

    def end(self) -> Any:
        help_ = "The day a new or triggered order is lifted."
        return declare(NEVER, self._day("lifted on", help_, (*NATIONAL, "trigger"), True))


SCHOOL = OwnOrderFields("school", "School closures", EARLIEST)
HOME = OwnOrderFields("home", "Stay-at-home orders", EARLIEST)
BUSINESS = OwnOrderFields("business", "Business closures", EARLIEST)
MASK = OwnOrderFields("mask", "Mask mandates", EARLIEST)
FIELDS = (SCHOOL, HOME, BUSINESS, MASK)


def _same(name: str) -> Any:
    return copy(SeirParameters.model_fields[name])


class OwnParameters(Parameters):
    """A policy, under the seir model's names. The defaults are the record, carried forward."""

    days_ahead: int = _number(
        28, "Look ahead", "Days counted after the record's last.", 0, MAX_DAYS_AHEAD, "days"
    )
    orders_shift: int = _same("orders_shift")
    orders_strength: float = _same("orders_strength")
    reopening_shift: int = _same("reopening_shift")

    school_mode: Mode = SCHOOL.mode()
    school_shift: int = SCHOOL.shift()
    school_start: DayOrNever = SCHOOL.new_start()
    school_end: DayOrNever = SCHOOL.end()
    school_strength: float = SCHOOL.strength()
    school_trigger: float = _same("school_trigger")

    home_mode: Mode = HOME.mode()
    home_shift: int = HOME.shift()
    home_start: DayOrNever = HOME.new_start()
    home_end: DayOrNever = HOME.end()
    home_strength: float = HOME.strength()
    home_trigger: float = _same("home_trigger")

    business_mode: Mode = BUSINESS.mode()
    business_shift: int = BUSINESS.shift()
    business_start: DayOrNever = BUSINESS.new_start()
    business_end: DayOrNever = BUSINESS.end()
    business_strength: float = BUSINESS.strength()
    business_trigger: float = _same("business_trigger")

    mask_mode: Mode = MASK.mode()
    mask_shift: int = MASK.shift()
    mask_start: DayOrNever = MASK.new_start()
    mask_end: DayOrNever = MASK.end()
    mask_strength: float = MASK.strength()
    mask_trigger: float = _same("mask_trigger")

    vaccine_start: DayOrNever = declare(
        NEVER,
        Day(
            label="Vaccine arrival",
            help="The first day of a new campaign, taken up as the US one of 2021 was.",
            first=EARLIEST,
            last=LATEST,
            may_be_never=True,
        ),
    )
    vaccine_pace: float = declare(
        1.0, ratio("Pace of vaccination", "100% is that of the US in 2021.", {}, most=5)
    )
    vaccine_efficacy: float = _number(
        0.9, "People the vaccine protects", "From infection, three weeks on.", 0, 1, "share"
    )

    mask_effect: float = _same("mask_effect")
    fear: Literal["recent", "total"] = _same("fear")
    fear_strength: float = _same("fear_strength")
    contact_effect: float = _same("contact_effect")
    job_effect: float = _same("job_effect")
    effects: Literal["paper", "strong_home", "countries"] = declare(
        "paper",
        Choice(
            label=_EVIDENCE.label,
            help="The paper sets people's own caution apart. The others credit the orders with it.",
            options={key: text for key, text in _EVIDENCE.options.items() if key != "estimated"},
        ),
    )
    rate_ahead: float = declare(
        1.0,
        Number(
            label="Infection rate after the record",
            help="Against its latest level, as with a new variant. It moves the baseline too.",
            low=0.5,
            high=2,
            step=0.05,
            unit="ratio",
        ),
    )

    @model_validator(mode="after")
    def _check_windows(self) -> Self:
        for name in ORDERS:
            order = read_order(self, name)
            dated = isinstance(order.start, date) and isinstance(order.end, date)
            if dated and order.mode in NATIONAL and str(order.end) < str(order.start):
                raise ConflictError(
                    f"{name}_end is {order.end}, but must be on or after {name}_start "
                    f"({order.start}).",
                    f"{name}_end",
                )
        return self

    def as_seir(self) -> SeirParameters:
        """Not validated again: the US model's bounds on dates do not hold here."""
        return SeirParameters.model_construct(
            **self.model_dump(exclude={"days_ahead", "rate_ahead"})
        )


ASSUMPTIONS = (*(n for n in US_ASSUMPTIONS if n in OwnParameters.model_fields), "rate_ahead")
