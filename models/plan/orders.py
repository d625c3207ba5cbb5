"""The four orders: their parameters, and what the studies say they do."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from operator import attrgetter
from typing import Any, Literal, NamedTuple

from models.orders import ratio
from models.parameters import Choice, Number, Parameters, declare

CLOSURES = ("school", "business", "home")
ORDERS = (*CLOSURES, "mask")
TITLES = {
    "school": "Schools closed",
    "business": "Businesses closed",
    "home": "Stay at home",
    "mask": "Mask mandate",
}
LONGEST_RUN = 1825
Mode = Literal["none", "national", "trigger"]
MODES = {"none": "No order", "national": "For a set time", "trigger": "When hospitals fill"}
IN_USE = ("national", "trigger")


class Study(NamedTuple):
    label: str
    cuts: tuple[float, float, float]
    """In the reproduction number, by each of `CLOSURES`."""
    job_scale: float
    """On the seir model's effects on jobs. Orders that keep more people home idle more of them."""


STUDIES = {
    "small": Study("Small, as in US counties", (0.05, 0.04, 0.08), 1.0),
    "middle": Study("Between the two studies", (0.14, 0.13, 0.12), 2.0),
    "large": Study("Large, as in 41 countries", (0.39, 0.40, 0.18), 3.0),
}
"""Arnon, Ricco and Smetters (2020), net of people's own caution; Brauner and others (2020), with
it; and the geometric mean of the two. The scales on jobs are this project's assumption."""
REACH = {"school": (0, 1, 0, 0), "business": (0, 0, 1, 0.5), "home": (0, 0, 0.5, 1)}
"""Where each closure bites: at home, at school, at work and elsewhere."""


class Order(NamedTuple):
    mode: Mode
    start: int
    days: int
    strength: float
    trigger: float
    release: float


@dataclass(frozen=True)
class OrderFields:
    name: str

    def mode(self) -> Any:
        help_ = "A rule that follows the hospitals needs no knowledge of what is coming."
        return declare(
            "none", Choice(label=self._label("how it is set"), help=help_, options=MODES)
        )

    def start(self) -> Any:
        help_ = "Day 0 is when the alarm is raised. A rule does not act before this day."
        return declare(0, self._days("first day", help_, IN_USE))

    def days(self, default: int = 90) -> Any:
        return declare(default, self._days("length", "In days.", ("national",)))

    def strength(self) -> Any:
        help_ = "100% is as strict as the orders of spring 2020."
        return declare(1.0, ratio(self._label("strength"), help_, self._when(IN_USE), 1.5))

    def trigger(self) -> Any:
        help_ = "The order is issued when patients reach this share of the spare beds."
        return declare(0.1, self._load("issued at", help_))

    def release(self) -> Any:
        help_ = (
            "It is lifted when patients fall below this share of the level that set it off. "
            "It stays on, and then off, for at least two weeks."
        )
        return declare(0.5, self._load("lifted at", help_, 1))

    def _days(self, label: str, help_: str, modes: tuple[str, ...]) -> Number:
        label, when = self._label(label), self._when(modes)
        return Number(
            label=label, help=help_, low=0, high=LONGEST_RUN, step=1, unit="days", when=when
        )

    def _load(self, label: str, help_: str, high: float = 2) -> Number:
        label, when = self._label(label), self._when(("trigger",))
        return Number(label=label, help=help_, low=0, high=high, step=0.01, unit="share", when=when)

    def _label(self, part: str) -> str:
        return f"{TITLES[self.name]}: {part}"

    def _when(self, modes: tuple[str, ...]) -> dict[str, tuple[str, ...]]:
        return {f"{self.name}_mode": modes}


def read_order(parameters: Parameters, name: str) -> Order:
    """A closure's strength includes `orders_strength`."""
    mode, start, days, strength, trigger, release, together = _parts(name)(parameters)
    return Order(
        mode, start, days, strength * (together if name in CLOSURES else 1), trigger, release
    )


def in_use(parameters: Parameters) -> dict[str, Order]:
    """The orders that can come into force."""
    orders = {name: read_order(parameters, name) for name in ORDERS}
    return {
        name: order
        for name, order in orders.items()
        if order.mode != "none" and order.strength and (order.days or order.mode == "trigger")
    }


@cache
def _parts(name: str) -> Callable[[Parameters], tuple[Any, ...]]:
    return attrgetter(*(f"{name}_{part}" for part in Order._fields), "orders_strength")
