"""The federal page: which controls and charts it has, and its prose."""

from collections.abc import Mapping
from dataclasses import replace
from typing import cast

from dash.development.base_component import Component

from layouts.federal import figures as federal_figures
from layouts.shared import figures
from layouts.shared.controls import (
    Control,
    MonthEnds,
    NationalOrderSlider,
    NumberSlider,
    control_for,
)
from layouts.shared.page import Page
from layouts.shared.panel import Panel, alternatives
from layouts.shared.sections import explained, pair
from layouts.shared.tile_map import tile_map
from models.federal.parameters import FIRST_DAY, HOME, LAST_DAY, MASK, TRAVEL, FederalParameters
from models.orders import OrderFields
from models.parameters import Number, Parameters
from service.charts import Chart
from service.federal.model import FEDERAL
from service.federal.presets import strict
from service.result import Result
from service.words import sentence_case

MEASURES = {"home": "Stay at home", "mask": "Masks", "travel": "Travel ban"}
EXPLANATIONS = {
    "How do overlapping orders combine?": (
        "Different orders multiply: cuts of 36% and 10% make 42% together. A national order adds "
        "nothing in a state while its own order of that kind is in force."
    ),
    "Why do travel bans do so little?": (
        "By the time of the first ban the virus was in nearly every state, and most infections "
        "are caught close to home. A ban mostly moves infections from one state to another, so "
        "it can cost lives in a state that sends out more visitors than it takes in."
    ),
    "What is this model not able to tell me?": (
        "What the orders really did: their effects are assumptions, which you can change. It has "
        "no economy, ages, hospitals or vaccine, and it stops on September 30, 2020, so some of "
        "the deaths it counts as prevented would only have been put off until the winter."
    ),
}


class EffectSlider(NumberSlider):
    """An order's effect: always shown, but of use only once that order is changed."""

    def applies(self, parameters: Parameters) -> bool:
        return bool(cast(FederalParameters, parameters).changed(self.name.removesuffix("_effect")))

    def readout(self, parameters: Parameters) -> str:
        return self._spoken(getattr(parameters, self.name))


def _effect(name: str, label: str) -> Control:
    number = cast(Number, FederalParameters.declarations()[name])
    return EffectSlider(name, label, number.help, number)


def _control(name: str, label: str | None = None) -> Control:
    return control_for(FederalParameters, name, LAST_DAY, label)


def _mandate(name: str, order: str, label: str) -> Control:
    help_ = "From this day on, in every state that acts, on top of its own orders."
    return NationalOrderSlider(name, label, help_, FIRST_DAY, LAST_DAY, never="None", order=order)


def _details(order: OrderFields) -> list[Control]:
    parts = ("mode", "shift", "start", "end", "strength")
    controls = (_control(f"{order.name}_{part}") for part in parts)
    return [
        replace(control, label=sentence_case(control.label.removeprefix(f"{order.title}: ")))
        for control in controls
    ]


def _map(chart: Chart, result: Result) -> figures.Figure:
    return tile_map(chart, str(result.parameters["region"]), "{:,g}", "per 100,000", True)


def _arrange(panels: Mapping[str, Panel]) -> tuple[list[Component], list[Component]]:
    first, maps, others = (
        [panels[name].render() for name in names]
        for names in (
            ("mask_dates", "in_force"),
            ("deaths_map", "borrowed_jobs"),
            ("reproduction", "reproduction_by_state"),
        )
    )
    return (
        [alternatives({"Daily": panels["deaths_daily"], "Total": panels["deaths_total"]}), *first],
        [
            pair(*maps),
            *others,
            explained(EXPLANATIONS),
        ],
    )


def _show_who_acts(name: str, parameters: FederalParameters) -> dict[str, str]:
    """One small state's choice is lost in the country's total."""
    return {"region": parameters.acting} if name == "acting" else {}


FEDERAL_PAGE = Page(
    model=FEDERAL,
    main=[
        _control("acting"),
        _mandate("national_masks", "mask", "New mask mandate"),
        _control("mask_effect", "Masks cut spread by"),
        _mandate("national_home", "home", "New stay-at-home order"),
        _effect("home_effect", "Orders cut spread by"),
        _mandate("national_travel", "travel", "New travel ban"),
        _effect("travel_effect", "Bans cut visitors by"),
    ],
    view=[_control("region"), MonthEnds.of(FederalParameters)],
    folded={order.title: _details(order) for order in (MASK, HOME, TRAVEL)},
    panels=[
        Panel(
            "deaths_daily",
            "Deaths",
            "a day; the shade is half to double the effects that you set",
            lambda chart, _: federal_figures.deaths(chart, hover=",.1f"),
        ),
        Panel(
            "deaths_total",
            "Deaths",
            "to date; the shade is half to double the effects that you set",
            lambda chart, _: federal_figures.deaths(chart),
        ),
        Panel(
            "mask_dates",
            "Lives saved by a mask mandate",
            "by its first day, with no other change; click a dot",
            federal_figures.mask_dates,
        ),
        Panel(
            "in_force",
            "In force",
            "share of people; the line is what happened",
            lambda chart, _: figures.strip(chart, MEASURES),
            "strip short",
        ),
        Panel(
            "deaths_map",
            "Deaths prevented or added",
            "per 100,000 people in your scenario; click a state to choose it",
            _map,
            "map",
        ),
        Panel(
            "reproduction",
            "Reproduction number",
            "how many people each infected person infects; the grey band is its 95% interval",
            lambda chart, _: federal_figures.reproduction(chart),
            "tall",
        ),
        Panel(
            "reproduction_by_state",
            "Reproduction number in each state",
            "on the last day counted; grey is what happened, blue your scenario. Click one to "
            "see its course above",
            federal_figures.reproduction_by_state,
        ),
        Panel(
            "borrowed_jobs",
            "Change in people at work (borrowed)",
            "from stay-at-home orders only, as “Replay the epidemic” estimates it",
            lambda chart, _: federal_figures.jobs(chart),
            "tall",
        ),
    ],
    arrange=_arrange,
    example={**strict("mask"), **FEDERAL.assumed},
    follow_up=_show_who_acts,
)
