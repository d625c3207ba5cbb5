"""Sliders of the distancing page, whose days are numbers and whose rates are said in words."""

from dataclasses import dataclass
from typing import Any

from dash.development.base_component import Component

from layouts.shared.controls import Control, LogSlider, NumberSlider, Props
from models.parameters import Parameters
from service.distancing.charts import REWARDS
from service.distancing.headline import isolation_days
from service.scenario import InputError, quoted

ILLNESS_DAYS = tuple(half_days / 2 for half_days in range(4, 41))


@dataclass(frozen=True)
class DaySlider(NumberSlider):
    """A day counted from the start."""

    def widget(self, parameters: Parameters) -> Component:
        low, high = self.number.low, self.number.high
        return self._slider(
            parameters, low, high, 1, {low: str(low), 365: "1 year", high: "2 years"}
        )

    def readout(self, parameters: Parameters) -> str:
        return f"Day {getattr(parameters, self.name)}"


@dataclass(frozen=True)
class LengthSlider(DaySlider):
    def readout(self, parameters: Parameters) -> str:
        days = getattr(parameters, self.name)
        return {0: "No lockdown", 1: "1 day"}.get(days, f"{days} days")


@dataclass(frozen=True)
class ContagionSlider(NumberSlider):
    def widget(self, parameters: Parameters) -> Component:
        low, high = self.number.low, self.number.high
        return self._slider(parameters, low, high, self.number.step, {low: "Low", high: "High"})

    def readout(self, parameters: Parameters) -> str:
        values = dict(parameters)
        return f"Each case infects {values['beta'] / values['gamma']:.3g}"


@dataclass(frozen=True)
class IllnessCostSlider(LogSlider):
    def readout(self, parameters: Parameters) -> str:
        return f"{isolation_days(getattr(parameters, self.name))} in isolation"


@dataclass(frozen=True)
class StopsSlider(Control):
    """Moves through a list of values. Any other value shows at the nearest of them."""

    stops: tuple[float, ...]
    ends: tuple[str, str]

    def widget(self, parameters: Parameters) -> Component:
        last = len(self.stops) - 1
        return self._slider(parameters, 0, last, 1, {0: self.ends[0], last: self.ends[1]})

    def props(self, parameters: Parameters) -> Props:
        gaps = [abs(stop - getattr(parameters, self.name)) for stop in self.stops]
        return {"value": gaps.index(min(gaps))}

    def changes(self, value: Any, parameters: Parameters) -> dict[str, Any]:
        if type(value) is not int or not 0 <= value < len(self.stops):
            raise InputError(f"{self.name} is {quoted(value)}, but must be a place on its slider.")
        return {self.name: self.stops[value]}


@dataclass(frozen=True)
class IllnessLengthSlider(StopsSlider):
    stops: tuple[float, ...] = tuple(1 / days for days in ILLNESS_DAYS)
    ends: tuple[str, str] = (f"{ILLNESS_DAYS[0]:g} days", f"{ILLNESS_DAYS[-1]:g} days")

    def readout(self, parameters: Parameters) -> str:
        return f"{1 / getattr(parameters, self.name):.3g} days"


@dataclass(frozen=True)
class RewardSlider(StopsSlider):
    stops: tuple[float, ...] = REWARDS
    ends: tuple[str, str] = ("None", "Huge")

    def readout(self, parameters: Parameters) -> str:
        reward = getattr(parameters, self.name)
        return f"Worth {isolation_days(reward)}" if reward else "None"
