"""The sliders of a fitted region, and its page."""

from dataclasses import dataclass, replace
from datetime import date, timedelta
from typing import Any, cast

from dash.development.base_component import Component

from data.regions import FittedRegion
from layouts.own.panels import arrange, panels_of
from layouts.shared.controls import Control, DateSlider, NumberSlider, Options, control_for
from layouts.shared.page import Page
from models.orders import NATIONAL, Order
from models.parameters import NEVER, Parameters
from models.seir.effects import CLOSURES
from models.seir.own.parameters import ASSUMPTIONS, FIELDS, MAX_DAYS_AHEAD, OwnParameters
from service.model import Model
from service.own.notes import fit_sentence
from service.words import sentence_case

DAYS_TO_SHOW = 90
"""A new measure is followed for at least this long, so that its slider never seems dead."""


@dataclass(frozen=True)
class DaysAhead(NumberSlider):
    def widget(self, parameters: Parameters) -> Component:
        return self._slider(parameters, 0, MAX_DAYS_AHEAD, 1, {0: "None", MAX_DAYS_AHEAD: "A year"})

    def readout(self, parameters: Parameters) -> str:
        days = getattr(parameters, self.name)
        return f"{days} day{'s' * (days != 1)} past the record" if days else "The past only"


@dataclass(frozen=True)
class RegionDays(DateSlider):
    def widget(self, parameters: Parameters) -> Component:
        """Marked only at its ends, as it may span one year or six."""
        end = self._stop(NEVER)
        return self._slider(parameters, 0, end, 1, {0: "Start", end: str(self.never)})


@dataclass(frozen=True)
class NewClosures(RegionDays):
    """Sets one date, the `start` or the `end`, of all three closures."""

    def applies(self, parameters: Parameters) -> bool:
        return self.name.endswith("start") or any(
            getattr(parameters, f"{order}_start") != NEVER for order in CLOSURES
        )

    def changes(self, value: Any, parameters: Parameters) -> dict[str, Any]:
        day, part = super().changes(value, parameters)[self.name], self.name.partition("_")[2]
        changes: dict[str, Any] = {}
        for order in CLOSURES:
            start, end = (str(getattr(parameters, f"{order}_{p}")) for p in ("start", "end"))
            if part == "start":
                changes |= {f"{order}_start": day, f"{order}_end": end if end >= day else NEVER}
                if day != NEVER and getattr(parameters, f"{order}_mode") not in NATIONAL:
                    alone = getattr(parameters, f"{order}_mode") == "none"
                    changes[f"{order}_mode"] = "national" if alone else "actual_and_national"
            else:
                changes[f"{order}_end"] = day if start == NEVER else max(day, start)
        return changes

    def _day(self, parameters: Parameters) -> object:
        return getattr(parameters, self.name.replace("closures", "home"))


@dataclass(frozen=True)
class RecordedShift(NumberSlider):
    """Of no use to a record without closures."""

    recorded: bool

    def applies(self, parameters: Parameters) -> bool:
        return self.recorded and super().applies(parameters)


def page_for(region: FittedRegion, model: Model) -> Page:
    """The same sliders as the US page's, over this region's dates."""
    record = region.record
    first, last = record.first_day, record.last_day + timedelta(days=MAX_DAYS_AHEAD)
    recorded = any(record.orders.get(name) for name in CLOSURES)

    def control(name: str, label: str | None = None) -> Control:
        found = control_for(OwnParameters, name, last, label)
        if isinstance(found, DateSlider):
            return RegionDays(name, found.label, found.help, first, found.last, found.never)
        return found

    def shift(name: str) -> Control:
        usual = cast(NumberSlider, control(name))
        return RecordedShift(name, usual.label, usual.help, usual.number, recorded)

    def in_fold(name: str) -> Control:
        return control(name, sentence_case(control(name).label.partition(": ")[2]))

    def keep_in_view(name: str, parameters: OwnParameters) -> dict[str, int]:
        start = getattr(parameters, name.replace("closures", "home"), None)
        if not name.endswith("_start") or not isinstance(start, date):
            return {}
        needed = min((start - record.last_day).days + DAYS_TO_SHOW, MAX_DAYS_AHEAD)
        return {"days_ahead": max(parameters.days_ahead, needed)}

    ahead = cast(NumberSlider, control("days_ahead"))
    three = "Schools, businesses and a stay-at-home order together."
    return Page(
        model=model,
        view=[DaysAhead(ahead.name, ahead.label, ahead.help, ahead.number)],
        main=[
            shift("orders_shift"),
            control("orders_strength"),
            NewClosures("closures_start", "New closures from", three, first, last, "None"),
            NewClosures("closures_end", "New closures lifted", three, first, last, "Never"),
            replace(cast(DateSlider, control("mask_start", "New mask mandate")), never="None"),
            control("vaccine_start"),
        ],
        folded={
            **{
                order.title: [
                    in_fold(name)
                    for part in Order._fields
                    if (name := f"{order.name}_{part}") != "mask_start"
                ]
                for order in FIELDS
            },
            "Reopening": [shift("reopening_shift")],
            "The vaccine": [control("vaccine_pace"), control("vaccine_efficacy")],
            "Assumptions": [control(n) for n in ASSUMPTIONS],
        },
        panels=panels_of(record),
        arrange=lambda panels: arrange(fit_sentence(region, model.run(OwnParameters())), panels),
        example=model.assumed,
        shortcuts={"own-region": "Your region"},
        baseline="No change",
        published=False,
        follow_up=keep_in_view,
    )


def form_of(page: Page) -> dict[str, Any]:
    """The controls and presets as plain data, for programs that draw their own."""

    def describe(control: Control) -> dict[str, Any]:
        kind: dict[str, Any] = {}
        if isinstance(control, Options):
            kind = {"options": list(control.choice.options.items())}
        elif isinstance(control, DateSlider):
            kind = {"min": 0, "max": (control.last - control.first).days + 1, "step": 1}
        elif isinstance(control, NumberSlider):
            number = control.number
            kind = {"min": number.low, "max": number.high, "step": number.step}
        return {"name": control.name, "label": control.label, "help": control.help, **kind}

    return {
        "main": [describe(control) for control in (*page.view, *page.main)],
        "folded": {title: list(map(describe, group)) for title, group in page.folded.items()},
        "presets": [[preset.group, preset.name, preset.label] for preset in page.model.presets()],
    }
