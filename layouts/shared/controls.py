"""Controls, made from the parameters' declarations.

A control turns a scenario into what it shows, and what the user did into changed values. The
browser only carries those two, so it knows nothing of any parameter.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property, lru_cache
from typing import Any

from dash import dcc, html
from dash.development.base_component import Component

from layouts.shared.kept import Kept
from layouts.shared.markup import attributes
from layouts.shared.mask_choices import mask_choices
from models.orders import NATIONAL
from models.parameters import NEVER, Choice, Day, Number, Parameters
from service.scenario import InputError, quoted
from service.words import MONTHS, about, earlier_or_later, sentence_case, short_date

Props = dict[str, Any]
PERCENTAGES = ("ratio", "share")


@dataclass(frozen=True)
class Control:
    name: str
    label: str
    help: str

    def widget(self, parameters: Parameters) -> Component:
        raise NotImplementedError

    def props(self, parameters: Parameters) -> Props:
        return {"value": getattr(parameters, self.name)}

    def readout(self, parameters: Parameters) -> str:
        return ""

    def spoken(self, parameters: Parameters) -> str:
        """The value in words, for where the control itself is not shown."""
        props = self.props(parameters)
        declared = parameters.declarations().get(self.name)
        labels = (
            declared.options if isinstance(declared, Choice) else dict(props.get("options", ()))
        )
        return self.readout(parameters) or str(labels.get(props["value"], props["value"]))

    def applies(self, parameters: Parameters) -> bool:
        return parameters.applies(self.name)

    def state(self, parameters: Parameters) -> Props:
        """All that a reply says of it. A move leaves most as they were, so the last is kept."""
        if type(self) not in SELF_CONTAINED:
            return self._state(parameters)
        # Equal numbers, such as 1 and 1.0, may be written differently.
        inputs = (repr(getattr(parameters, self.name)), parameters.applies(self.name))
        last_inputs, state = self._last[0]
        if last_inputs != inputs:
            self._last[0] = inputs, (state := Kept(self._state(parameters)))
        return state

    def _state(self, parameters: Parameters) -> Props:
        return {
            "props": self.props(parameters),
            "readout": self.readout(parameters),
            "applies": self.applies(parameters),
        }

    @cached_property
    def _last(self) -> list[tuple[object, Props]]:
        return [(None, {})]

    def changes(self, value: Any, parameters: Parameters) -> dict[str, Any]:
        return {self.name: value}

    @property
    def id(self) -> str:
        return f"input-{self.name}"

    def render(self, parameters: Parameters, show_help: bool = True) -> Component:
        heading = [
            html.Span(self.label, id=f"label-{self.name}", className="label"),
            html.Span(id=f"readout-{self.name}", className="readout"),
        ]
        return html.Div(
            [
                html.Div(heading, className="control-head", title=self.help),
                self.widget(parameters),
                html.P(self.help, id=f"help-{self.name}", className="help", hidden=not show_help),
                *self._choices(compact=not show_help),
            ],
            id=f"control-{self.name}",
            className="control",
        )

    def _choices(self, compact: bool) -> list[Component]:
        """Buttons that set the control to a value in one click."""
        return []

    def _select(self, options: Mapping[str, str]) -> Component:
        """The browser's own list: Dash's hides its focus from screen readers."""
        items = [html.Option(label, value=value) for value, label in options.items()]
        named = attributes(aria_labelledby=f"label-{self.name}")
        return html.Select(items, id=f"select-{self.name}", **named)

    def _slider(
        self, parameters: Parameters, low: float, high: float, step: float, marks: dict[Any, str]
    ) -> Component:
        return dcc.Slider(
            low,
            high,
            step,
            marks=marks,
            id=self.id,
            updatemode="drag",
            allow_direct_input=False,
            included=False,
            **self.props(parameters),
        )


@dataclass(frozen=True)
class NumberSlider(Control):
    number: Number

    def widget(self, parameters: Parameters) -> Component:
        low, high = self.number.low, self.number.high
        if self.number.unit == "days":
            marks = {low: "Earlier", 0: "Actual", high: "Later"}
        else:
            ends = (low, 1, high) if self.number.unit == "ratio" else (low, high)
            marks = {self._stop(value): self._spoken(value) for value in ends}
        return self._slider(parameters, self._stop(low), self._stop(high), self.number.step, marks)

    def props(self, parameters: Parameters) -> Props:
        stop = self._stop(getattr(parameters, self.name))
        return {"value": stop, "disabled": not self.applies(parameters)}

    def readout(self, parameters: Parameters) -> str:
        value = getattr(parameters, self.name)
        if not self.applies(parameters):
            return "Not in use"
        if self.number.unit == "days":
            return sentence_case(earlier_or_later(value)) if value else "As it happened"
        unit = "" if self.number.unit in PERCENTAGES else self.number.unit
        return f"{self._spoken(value)} {unit}".strip()

    def _stop(self, value: float) -> float:
        return value

    def _spoken(self, value: float) -> str:
        if self.number.unit in PERCENTAGES:
            return f"{round(100 * value, 2):g}%"
        return f"{value:,.6g}"


@dataclass(frozen=True)
class MaskSlider(NumberSlider):
    def _choices(self, compact: bool) -> list[Component]:
        return [mask_choices(compact)]


@dataclass(frozen=True)
class LogSlider(NumberSlider):
    def widget(self, parameters: Parameters) -> Component:
        """Its ends are marked in words, as their values would run past the slider's edges."""
        low, high = self._stop(self.number.low), self._stop(self.number.high)
        return self._slider(parameters, low, high, self.number.step, {low: "Low", high: "High"})

    def changes(self, value: Any, parameters: Parameters) -> dict[str, Any]:
        low, high = self.number.low, self.number.high
        if type(value) not in (int, float) or not self._stop(low) <= value <= self._stop(high):
            raise InputError(f"{self.name} is {quoted(value)}, but must be a place on its slider.")
        return {self.name: min(max(float(f"{10**value:.2g}"), low), high)}

    def _stop(self, value: float) -> float:
        """The nearest stop, so that rounding the value does not nudge the handle."""
        first, step = math.log10(self.number.low), self.number.step
        return round(first + step * round((math.log10(value) - first) / step), 6)

    def _spoken(self, value: float) -> str:
        if self.number.unit != "share":
            return super()._spoken(value)
        return f"1 in {about(1 / value)}".replace("1000 million", "a billion")


@dataclass(frozen=True)
class DateSlider(Control):
    """Days from `first` to `last`, and one stop past them for never."""

    first: date
    last: date
    never: str | None = None
    actual: date | None = None

    def widget(self, parameters: Parameters) -> Component:
        span = (self.last - self.first).days
        days = (self.first + timedelta(days=offset) for offset in range(int(0.8 * span)))
        marks = {
            (day - self.first).days: f"{MONTHS[day.month - 1][:3]} {day.year}"
            for day in days
            if day.day == 1 and day.month in (4, 10)
        }
        if self.actual:
            marks = {
                stop: text for stop, text in marks.items() if stop < self._stop(self.actual) / 2
            }
            marks[self._stop(self.actual)] = "Actual"
        if self.never:
            marks[span + 1] = self.never
        return self._slider(parameters, 0, span + bool(self.never), 1, marks)

    def props(self, parameters: Parameters) -> Props:
        return {"value": self._stop(self._day(parameters))}

    def readout(self, parameters: Parameters) -> str:
        day = self._day(parameters)
        return short_date(day) if isinstance(day, date) else str(self.never)

    def changes(self, value: Any, parameters: Parameters) -> dict[str, Any]:
        span = (self.last - self.first).days
        if type(value) is not int or not 0 <= value <= span + bool(self.never):
            raise InputError(f"{self.label} is {quoted(value)}, but must be a day on its slider.")
        return {self.name: NEVER if value > span else str(self.first + timedelta(days=value))}

    def _day(self, parameters: Parameters) -> object:
        return getattr(parameters, self.name)

    def _stop(self, day: object) -> int:
        span = (self.last - self.first).days
        return min(max((day - self.first).days, 0), span) if isinstance(day, date) else span + 1


@dataclass(frozen=True, kw_only=True)
class NationalOrderSlider(DateSlider):
    """Adds a national order on a date, or takes it away: it sets both the mode and the start."""

    order: str

    def applies(self, parameters: Parameters) -> bool:
        return True

    def changes(self, value: Any, parameters: Parameters) -> dict[str, Any]:
        day = super().changes(value, parameters)[self.name]
        mode, start = f"{self.order}_mode", f"{self.order}_start"
        current = getattr(parameters, mode)
        if day == NEVER:
            without = {"actual_and_national": "actual", "national": "none"}.get(current, current)
            return {mode: without, start: type(parameters).model_fields[start].default}
        alone = current in ("none", "national")
        return {mode: "national" if alone else "actual_and_national", start: day}

    def _day(self, parameters: Parameters) -> object:
        national = getattr(parameters, f"{self.order}_mode") in NATIONAL
        return getattr(parameters, f"{self.order}_start") if national else NEVER


@dataclass(frozen=True)
class Options(Control):
    choice: Choice

    def widget(self, parameters: Parameters) -> Component:
        return self._select(self.choice.options)

    def props(self, parameters: Parameters) -> Props:
        value = getattr(parameters, self.name)
        return {"value": str(value).lower() if isinstance(value, bool) else value}


@dataclass(frozen=True)
class MonthEnds(Control):
    """The last day of each month, and any other day that a link asks for."""

    day: Day

    @classmethod
    def of(cls, model: type[Parameters]) -> "MonthEnds":
        end = model.declarations()["end"]
        assert isinstance(end, Day)
        return cls("end", end.label, end.help, end)

    def widget(self, parameters: Parameters) -> Component:
        return self._select(dict(self.props(parameters)["options"]))

    def props(self, parameters: Parameters) -> Props:
        chosen: date = getattr(parameters, self.name)
        return {"value": str(chosen), "options": _month_ends(self.day.first, self.day.last, chosen)}


@lru_cache(maxsize=32)
def _month_ends(first: date, last: date, chosen: date) -> list[tuple[str, str]]:
    months = range(12 * first.year + first.month, 12 * last.year + 13)
    ends = {date(month // 12, month % 12 + 1, 1) - timedelta(days=1) for month in months}
    days = sorted({chosen, *(day for day in ends if day <= last)})
    return [(str(day), short_date(day)) for day in days]


@dataclass(frozen=True)
class NumberBox(Control):
    """Text rather than a number box, which would send nothing at all for a mistyped value."""

    def widget(self, parameters: Parameters) -> Component:
        return dcc.Input(id=self.id, type="text", **self.props(parameters))

    def props(self, parameters: Parameters) -> Props:
        return {"value": f"{getattr(parameters, self.name):.12g}"}


SELF_CONTAINED = {NumberSlider, MaskSlider, LogSlider, DateSlider, Options, MonthEnds, NumberBox}
"""These read only their own parameter, and whether it applies. Their subclasses may read more."""


def control_for(
    model: type[Parameters], name: str, last_day: date = date.max, label: str | None = None
) -> Control:
    """The usual control for a parameter. Date sliders stop at `last_day`."""
    declared = model.declarations()[name]
    words = (name, label or declared.label, declared.help)
    if isinstance(declared, Choice):
        return Options(*words, declared)
    if isinstance(declared, Day):
        never = "Never" if declared.may_be_never else None
        return DateSlider(*words, declared.first, min(declared.last, last_day), never)
    if isinstance(declared, Number) and name == "mask_effect":
        return MaskSlider(*words, declared)
    if isinstance(declared, Number) and declared.control != "box":
        return (NumberSlider if declared.control == "slider" else LogSlider)(*words, declared)
    return NumberBox(*words)
