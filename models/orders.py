"""The parameters that set an order, alike in every model that has orders."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from datetime import date
from functools import cache
from operator import attrgetter
from typing import Any, Literal, NamedTuple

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

Mode = Literal["actual", "none", "national", "actual_and_national", "trigger"]
MODES = {
    "actual": "The states' own orders",
    "none": "No order anywhere",
    "national": "A national order instead",
    "actual_and_national": "The states' own, plus a national order",
    "trigger": "Each state acts when cases pass a level",
}
ACTUAL = ("actual", "actual_and_national")
NATIONAL = ("national", "actual_and_national")
IN_FORCE = ("actual", "national", "actual_and_national", "trigger")
MAX_SHIFT = 60
LAST_DATE = date(2099, 12, 31)


@dataclass(frozen=True)
class OrderFields:
    """Makes the six fields of the order called `name`, which cannot begin before `first_day`."""

    name: str
    title: str
    first_day: date

    def mode(self) -> Any:
        help_ = "Whose orders apply. Where two overlap, they count as one unbroken order."
        return declare("actual", Choice(label=f"{self.title}: who acts", help=help_, options=MODES))

    def shift(self) -> Any:
        help_ = "Days by which the states' own orders begin later. They end when they did."
        return declare(0, shift(f"{self.title}: timing", help_, self._when(ACTUAL)))

    def start(self, default: date) -> Any:
        help_ = "The day the national order is issued."
        return declare(default, self._day("national order from", help_, NATIONAL, False))

    def end(self) -> Any:
        help_ = "The day a national or triggered order is lifted."
        return declare(NEVER, self._day("lifted on", help_, (*NATIONAL, "trigger"), True))

    def strength(self) -> Any:
        help_ = "100% is an order as strict as the real ones. It changes the scenario only."
        return declare(1.0, ratio(f"{self.title}: strength", help_, self._when(IN_FORCE)))

    def trigger(self, default: float) -> Any:
        declaration = Number(
            label=f"{self.title}: cases per 100,000 that set it off",
            help="A state issues the order once its reported cases to date reach this level.",
            low=0,
            high=100_000,
            step=0.1,
            unit="cases per 100,000",
            control="box",
            when=self._when(("trigger",)),
        )
        return declare(default, declaration)

    def _when(self, modes: tuple[str, ...]) -> dict[str, tuple[str, ...]]:
        return {f"{self.name}_mode": modes}

    def _day(self, label: str, help_: str, modes: tuple[str, ...], may_be_never: bool) -> Day:
        return Day(
            label=f"{self.title}: {label}",
            help=help_,
            first=self.first_day,
            last=LAST_DATE,
            may_be_never=may_be_never,
            when=self._when(modes),
        )


def shift(
    label: str, help_: str, when: dict[str, tuple[str, ...]], most: int = MAX_SHIFT
) -> Number:
    return Number(label=label, help=help_, low=-most, high=most, step=1, unit="days", when=when)


def ratio(label: str, help_: str, when: dict[str, tuple[str, ...]], most: float = 2) -> Number:
    return Number(label=label, help=help_, low=0, high=most, step=0.05, unit="ratio", when=when)


def effect_of_masks(help_: str = "It applies to the real mandates and yours alike.") -> Any:
    """The default is the assumption of Renne, Roussellet and Schwenkler, which old links mean."""
    label, help_ = "Cut in transmission from a mask mandate", f"Studies differ widely. {help_}"
    return declare(0.42, Number(label=label, help=help_, low=0, high=0.9, step=0.01, unit="share"))


class Order(NamedTuple):
    """One order's values."""

    mode: Mode
    shift: int
    start: date
    end: DayOrNever
    strength: float
    trigger: float


def read_order(parameters: Parameters, name: str) -> Order:
    """A model without triggered orders has no level that sets one off."""
    return Order(*_parts(name)(parameters), getattr(parameters, f"{name}_trigger", float("inf")))


@cache
def _parts(name: str) -> Callable[[Parameters], tuple[Any, Any, Any, Any, Any]]:
    return attrgetter(*(f"{name}_{part}" for part in Order._fields[:-1]))


def check_windows(parameters: Parameters, names: Iterable[str]) -> None:
    """A national order may be empty, but may not be lifted before it is issued."""
    for name in names:
        order = read_order(parameters, name)
        if order.mode in NATIONAL and isinstance(order.end, date) and order.end < order.start:
            raise ConflictError(
                f"{name}_end is {order.end}, but must be on or after {name}_start ({order.start}).",
                f"{name}_end",
            )
