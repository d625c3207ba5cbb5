"""What a user can change."""

from datetime import date
from typing import Any, Literal, Self

from pydantic import model_validator

from models.federal.country import EFFECTS, ORDERS
from models.orders import ACTUAL, MODES, NATIONAL, OrderFields, check_windows, ratio
from models.parameters import NEVER, Choice, Day, DayOrNever, Number, Parameters, declare
from models.states import STATES

FIRST_DAY = date(2020, 2, 12)
LAST_DAY = date(2020, 9, 30)
EARLIEST = {"home": date(2020, 3, 20), "mask": date(2020, 4, 17), "travel": date(2020, 3, 17)}
"""When the first state acted: California, Connecticut and Hawaii. The paper's "strict" dates."""

Mode = Literal["actual", "none", "national", "actual_and_national"]


class UntriggeredOrder(OrderFields):
    """This model has no reported cases to set an order off."""

    def mode(self) -> Any:
        options = {mode: label for mode, label in MODES.items() if mode != "trigger"}
        help_ = "Whose orders apply. If one state acts alone, a national order covers only it."
        return declare("actual", Choice(label=f"{self.title}: orders", help=help_, options=options))

    def end(self) -> Any:
        help_ = "The day the national order is lifted."
        return declare(NEVER, self._day("lifted on", help_, NATIONAL, True))

    def strength(self) -> Any:
        help_ = "100% is an order as strict as the real ones. It changes the scenario only."
        return declare(1.0, ratio(f"{self.title}: strength", help_, self._when(ACTUAL + NATIONAL)))

    def effect(self, label: str, most: float) -> Any:
        default = EFFECTS[ORDERS.index(self.name)]
        help_ = f"The paper assumes {default:.0%}. It applies to the real orders and yours alike."
        number = Number(label=label, help=help_, low=0, high=most, step=0.01, unit="share")
        return declare(default, number)


HOME = UntriggeredOrder("home", "Stay-at-home orders", FIRST_DAY)
MASK = UntriggeredOrder("mask", "Mask mandates", FIRST_DAY)
TRAVEL = UntriggeredOrder("travel", "Travel bans", FIRST_DAY)


class FederalParameters(Parameters):
    """A policy from February 12 to September 30, 2020. The defaults are what happened."""

    region: str = declare(
        "US",
        Choice(
            label="Place",
            help="Where deaths are counted: the country, or one state.",
            options={"US": "United States", **STATES},
        ),
    )
    end: date = declare(
        LAST_DAY,
        Day(
            label="Count up to", help="The last day counted.", first=date(2020, 3, 1), last=LAST_DAY
        ),
    )
    acting: str = declare(
        "US",
        Choice(
            label="Who acts",
            help="Who changes policy. Every other state keeps the orders that it had.",
            options={"US": "All states together"}
            | {code: f"{name} alone" for code, name in STATES.items()},
        ),
    )

    home_mode: Mode = HOME.mode()
    home_shift: int = HOME.shift()
    home_start: date = HOME.start(EARLIEST["home"])
    home_end: DayOrNever = HOME.end()
    home_strength: float = HOME.strength()

    mask_mode: Mode = MASK.mode()
    mask_shift: int = MASK.shift()
    mask_start: date = MASK.start(EARLIEST["mask"])
    mask_end: DayOrNever = MASK.end()
    mask_strength: float = MASK.strength()

    travel_mode: Mode = TRAVEL.mode()
    travel_shift: int = TRAVEL.shift()
    travel_start: date = TRAVEL.start(EARLIEST["travel"])
    travel_end: DayOrNever = TRAVEL.end()
    travel_strength: float = TRAVEL.strength()

    home_effect: float = HOME.effect("Cut in transmission and visitors from staying home", 0.9)
    mask_effect: float = MASK.effect("Cut in transmission from a mask mandate", 0.9)
    travel_effect: float = TRAVEL.effect("Cut in travellers from a travel ban", 1.0)

    @model_validator(mode="after")
    def _check_windows(self) -> Self:
        check_windows(self, ORDERS)
        return self

    @property
    def effects(self) -> tuple[float, ...]:
        return self.home_effect, self.mask_effect, self.travel_effect

    def changed(self, order: str) -> set[str]:
        """The parts of an order's policy (mode, shift, ...) that differ from what happened."""
        fields = type(self).model_fields
        return {
            part
            for part in ("mode", "shift", "start", "end", "strength")
            if getattr(self, name := f"{order}_{part}") != fields[name].default
            and self.applies(name)
        }


ASSUMPTIONS = tuple(f"{order}_effect" for order in ORDERS)
"""These apply to history and scenario alike, so on their own they change no outcome."""
