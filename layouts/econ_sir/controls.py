"""The controls that only the econ-sir page has."""

from dataclasses import dataclass
from datetime import date
from typing import Any

from dash import html
from dash.development.base_component import Component

from layouts.shared.controls import Control, DateSlider, NumberSlider, Options, Props
from models.econ_sir.parameters import LAST_DAY, SAMPLE_END
from models.parameters import Parameters
from service.words import long_date


@dataclass(frozen=True)
class PolicyList(Options):
    """With a button for the best rule. A point on the frontier sends `[activity, trigger]`."""

    def widget(self, parameters: Parameters) -> Component:
        button = html.Button("Find the best rule", id="find-best-rule")
        return html.Div([super().widget(parameters), button])

    def changes(self, value: Any, parameters: Parameters) -> dict[str, Any]:
        if isinstance(value, list) and len(value) == 2:
            activity, trigger = value
            return {
                "policy": "adaptive",
                "lockdown_activity": activity,
                "lockdown_trigger": trigger,
            }
        return {"policy": value}


@dataclass(frozen=True)
class LockdownSlider(NumberSlider):
    """Never dead: under a policy that ignores it, moving it chooses a temporary lockdown."""

    def props(self, parameters: Parameters) -> Props:
        return {"value": getattr(parameters, self.name)}

    def readout(self, parameters: Parameters) -> str:
        if not self.applies(parameters):
            return "Move to lock down"
        text = super().readout(parameters)
        return {"1 weeks": "1 week"}.get(text, text.replace("%", "% of normal"))

    def changes(self, value: Any, parameters: Parameters) -> dict[str, Any]:
        return {self.name: value} | ({} if self.applies(parameters) else {"policy": "temporary"})


@dataclass(frozen=True)
class ZoneSlider(NumberSlider):
    def widget(self, parameters: Parameters) -> Component:
        number = self.number
        marks = {0: "Off", 400: "400", int(number.high): f"{number.high:,g}"}
        return self._slider(parameters, number.low, number.high, number.step, marks)

    def readout(self, parameters: Parameters) -> str:
        zone = getattr(parameters, self.name)
        return f"Below {zone:,g} per million" if zone else "Not possible"


@dataclass(frozen=True, kw_only=True)
class MarkedDates(DateSlider):
    marks: dict[date, str]

    def widget(self, parameters: Parameters) -> Component:
        marks = {self._stop(day): text for day, text in self.marks.items()}
        last = self._stop(self.last) + bool(self.never)
        return self._slider(
            parameters, 0, last, 1, marks | ({last: self.never} if self.never else {})
        )


@dataclass(frozen=True)
class Horizons(Control):
    """Two days a year, and any other day that a link asks for."""

    def widget(self, parameters: Parameters) -> Component:
        return self._select(dict(self.props(parameters)["options"]))

    def props(self, parameters: Parameters) -> Props:
        chosen: date = getattr(parameters, self.name)
        years = range(SAMPLE_END.year, LAST_DAY.year + 1)
        usual = [day for year in years for day in (date(year, 7, 15), date(year, 12, 31))]
        days = sorted({chosen, *(day for day in usual if day <= LAST_DAY)})
        return {"value": str(chosen), "options": [(str(day), long_date(day)) for day in days]}
