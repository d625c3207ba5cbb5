"""Controls for days since the alarm, for figures of one's own, and for several orders at once."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from operator import attrgetter
from typing import Any, cast

from dash.development.base_component import Component

from layouts.shared.controls import Control, NumberBox, Options, Props, control_for
from models.parameters import NEVER, Number, Parameters
from models.plan.kernel import SHORTEST_SPELL
from models.plan.orders import CLOSURES, LONGEST_RUN, read_order
from models.plan.parameters import OWN_PATHOGEN, OWN_PLACE, USUAL, PlanParameters
from models.plan.simulate import pathogen_of, place_of
from service.plan.estimates import world
from service.plan.words import length
from service.scenario import InputError, quoted

DECLARED = PlanParameters.declarations()
OWN = ("place", "pathogen", *OWN_PLACE, *OWN_PATHOGEN)
_own_figures = attrgetter(*OWN)


@dataclass(frozen=True)
class DaySlider(Control):
    """Days from `first` to `last`, and one stop past them if it has a word for never."""

    first: int
    last: int
    step: int
    never: str | None = None
    is_length: bool = False

    def widget(self, parameters: Parameters) -> Component:
        middle = self.last // 2
        if self.is_length:
            middle -= middle % 365
        marks = {day: self._said(day) for day in (self.first, middle)}
        # In figures, as the words would stick out of a phone.
        end = f"{self.last // 365} years" if self.is_length else self._said(self.last)
        marks[self._top] = self.never or end
        return self._slider(parameters, self.first, self._top, self.step, marks)

    def props(self, parameters: Parameters) -> Props:
        day = self._day(parameters)
        return {"value": self._top if day == NEVER else min(day, self.last)}

    def readout(self, parameters: Parameters) -> str:
        day = self._day(parameters)
        return str(self.never) if day == NEVER else self._said(day)

    def changes(self, value: Any, parameters: Parameters) -> dict[str, Any]:
        if type(value) is not int or not self.first <= value <= self._top:
            raise InputError(f"{self.label} is {quoted(value)}, but must be a day on its slider.")
        return {self.name: NEVER if value > self.last else value}

    @property
    def _top(self) -> int:
        return self.last + self.step * bool(self.never)

    def _day(self, parameters: Parameters) -> Any:
        return getattr(parameters, self.name)

    def _said(self, day: int) -> str:
        return length(day) if self.is_length else f"Day {day}"


@dataclass(frozen=True, kw_only=True)
class StartSlider(DaySlider):
    """Starts some orders on a day, or drops them. It moves those in use, or else issues all.

    Their last day stays. Were it to move too, a later start would be credited with the lives that
    a later reopening saves.
    """

    orders: Sequence[str]

    def applies(self, parameters: Parameters) -> bool:
        return True

    def readout(self, parameters: Parameters) -> str:
        modes = {getattr(parameters, f"{name}_mode") for name in _used(parameters, self.orders)}
        said = super().readout(parameters)
        return f"By hospitals, from {said.lower()}" if modes == {"trigger"} else said

    def changes(self, value: Any, parameters: Parameters) -> dict[str, Any]:
        day, used = super().changes(value, parameters)[self.name], _used(parameters, self.orders)
        if day == NEVER:
            return _each(self.orders, mode="none", start=0)
        if not used:
            return _each(self.orders, mode="national", start=day)
        changes = _each(used, start=day)
        for name in used:
            if (order := read_order(parameters, name)).mode == "national":
                left = max(order.start + order.days - day, min(order.days, SHORTEST_SPELL))
                changes[f"{name}_days"] = min(left, LONGEST_RUN)
        return changes

    def _day(self, parameters: Parameters) -> Any:
        days = (getattr(parameters, f"{name}_start") for name in _used(parameters, self.orders))
        return min(days, default=NEVER)


@dataclass(frozen=True)
class Together(Control):
    """One part of all three closures. It shows that of the first to which the part applies."""

    part: str
    controls: Sequence[Control]

    def _lead(self, parameters: Parameters) -> Control:
        used = _used(parameters, CLOSURES)
        pairs = zip(CLOSURES, self.controls, strict=True)
        live = (item for name, item in pairs if name in used and item.applies(parameters))
        return next(live, self.controls[0])

    def widget(self, parameters: Parameters) -> Component:
        widget = self._lead(parameters).widget(parameters)
        kind = "select" if isinstance(self.controls[0], Options) else "input"
        setattr(widget, "id", f"{kind}-{self.name}")  # noqa: B010  (Dash's props are not typed)
        return widget

    def props(self, parameters: Parameters) -> Props:
        return self._lead(parameters).props(parameters)

    def readout(self, parameters: Parameters) -> str:
        used = _used(parameters, CLOSURES) if self.part != "mode" else CLOSURES
        differ = len({getattr(parameters, f"{name}_{self.part}") for name in used}) > 1
        return "They differ" if differ else self._lead(parameters).readout(parameters)

    def applies(self, parameters: Parameters) -> bool:
        return self._lead(parameters).applies(parameters)

    def changes(self, value: Any, parameters: Parameters) -> dict[str, Any]:
        return {k: v for item in self.controls for k, v in item.changes(value, parameters).items()}


@dataclass(frozen=True)
class OwnFigure(NumberBox):
    """Empty, it stands for the place's or the pathogen's own, which the readout gives."""

    def props(self, parameters: Parameters) -> Props:
        return (
            {"value": ""} if getattr(parameters, self.name) == USUAL else super().props(parameters)
        )

    def readout(self, parameters: Parameters) -> str:
        return _readouts(_own_figures(parameters))[self.name]

    def changes(self, value: Any, parameters: Parameters) -> dict[str, Any]:
        """It also takes 1.5%, and 1,200,000."""
        text = str(value or "").strip()
        if re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+", text) and self.name in OWN_PLACE:
            return {self.name: text.replace(",", "")}
        if (
            re.fullmatch(r"\d*\.?\d+ ?%", text)
            and cast(Number, DECLARED[self.name]).unit == "share"
        ):
            return {self.name: round(float(text[:-1]) / 100, 12)}
        return {self.name: text or USUAL}


def control(name: str, label: str | None = None) -> Control:
    declared = DECLARED[name]
    words = (name, label or declared.label, declared.help)
    if name in (*OWN_PLACE, *OWN_PATHOGEN):
        return OwnFigure(*words)
    if name == "vaccine_day":
        return DaySlider(*words, 0, 720, 5, "Never")
    if name == "immunity_days":
        return DaySlider(*words, 30, 1820, 10, "Never", is_length=True)
    if name == "days":
        return DaySlider(*words, 30, 1825, 5, is_length=True)
    if name.endswith(("_start", "_days")):
        return DaySlider(*words, 0, 730, 1, is_length=name.endswith("_days"))
    return control_for(PlanParameters, name, label=label)


def together(part: str, label: str) -> Control:
    controls = [control(f"{name}_{part}") for name in CLOSURES]
    return Together(f"closures_{part}", label, controls[0].help, part, controls)


@lru_cache(maxsize=16)  # a slider changes none of them
def _readouts(own: tuple[Any, ...]) -> dict[str, str]:
    plan = PlanParameters().model_copy(update=dict(zip(OWN, own, strict=True)))
    place, (_, *timing, fatality, admission) = place_of(world(), plan), pathogen_of(plan)
    counts = (place.people.sum(), place.workers, place.beds, place.spare_share, *place.people)

    def said(name: str, figure: float) -> str:
        if cast(Number, DECLARED[name]).unit == "share":
            return f"{100 * figure:.3g}%"
        return f"{figure:,.0f}" if name in OWN_PLACE else f"{figure:g}"

    figures = zip(OWN[2:], (*counts, *timing, *fatality, *admission), strict=True)
    return {name: said(name, figure) for name, figure in figures}


def _used(parameters: Parameters, orders: Sequence[str]) -> list[str]:
    return [name for name in orders if getattr(parameters, f"{name}_mode") != "none"]


def _each(orders: Sequence[str], **parts: object) -> dict[str, Any]:
    return {f"{name}_{part}": value for name in orders for part, value in parts.items()}
