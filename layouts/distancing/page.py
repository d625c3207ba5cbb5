"""The distancing page: which controls and charts it has, and its prose."""

from collections.abc import Mapping
from datetime import date
from typing import cast

from dash.development.base_component import Component

from layouts.distancing import controls as sliders
from layouts.distancing import figures as figures
from layouts.shared.controls import Control, NumberSlider, control_for
from layouts.shared.page import Page
from layouts.shared.panel import Panel
from layouts.shared.sections import explained, pair
from models.distancing.parameters import DistancingParameters
from models.parameters import Number
from service.distancing.model import DISTANCING

USUAL_LOCKDOWN_DAYS = 30
USUAL_MASK_EFFECT = 0.42
EXPLANATIONS = {
    "Why do people not choose the best plan?": (
        "Each person weighs the bother of distancing against their own risk alone, so they "
        "wait until the virus is common. The best plan also counts the people whom they would go "
        "on to infect, and so it often acts while cases are still rare."
    ),
    "Why do a vaccine and a treatment differ?": (
        "A vaccine helps only those who reach it uninfected, so care pays until the last day. A "
        "treatment also cures those who are already ill, so falling ill just before it arrives "
        "costs almost nothing, and distancing fades to zero."
    ),
    "How does my lockdown work?": (
        "It sets the least that everyone not yet infected must do, in the shaded days. People see "
        "it coming and add their own care. Masks cut whatever risk remains. A lockdown that ends "
        "well before help arrives only delays the wave, as nearly everyone can still be infected."
    ),
    "What is this model not able to tell me?": (
        "Everyone is alike, knows whether they have been infected, and knows the day on which help "
        "reaches all of them at once. The ill do not isolate. There are no hospitals, ages or "
        "variants, and immunity lasts. Trust the shapes of the curves more than their sizes."
    ),
}


def _control(name: str) -> Control:
    return control_for(DistancingParameters, name, date.max)


def _slider(kind: type[NumberSlider], name: str, label: str = "", help: str = "") -> Control:
    number = cast(Number, DistancingParameters.declarations()[name])
    return kind(name, label or number.label, help or number.help, number)


def _arrange(panels: Mapping[str, Panel]) -> tuple[list[Component], list[Component]]:
    return (
        [
            pair(panels["distancing"], panels["infected"]),
            pair(panels["deaths_total"], panels["employment"]),
            panels["costs"].render(),
        ],
        [pair(panels["by_arrival"], panels["by_reward"]), explained(EXPLANATIONS)],
    )


def _switch_on(name: str, parameters: DistancingParameters) -> dict[str, float]:
    """A slider must not seem dead because its lockdown has no length, or its masks no effect."""
    if name in ("lockdown_start", "lockdown_strength") and not parameters.lockdown_length:
        return {"lockdown_length": USUAL_LOCKDOWN_DAYS}
    if name == "mask_start" and not parameters.mask_effect:
        return {"mask_effect": USUAL_MASK_EFFECT}
    return {}


DISTANCING_PAGE = Page(
    model=DISTANCING,
    main=[
        _control("innovation"),
        _slider(sliders.DaySlider, "arrival"),
        _slider(sliders.ContagionSlider, "beta"),
        _slider(
            sliders.IllnessCostSlider,
            "illness_cost",
            "A day ill is as bad as",
            "The cost of illness, risk of death included, in days of complete isolation.",
        ),
    ],
    view=[],
    folded={
        "A lockdown of your own": [
            _slider(sliders.DaySlider, "lockdown_start"),
            _slider(sliders.LengthSlider, "lockdown_length"),
            _control("lockdown_strength"),
        ],
        "An imperfect vaccine, and a reward": [
            _control("vaccine_efficacy"),
            sliders.RewardSlider(
                "reward",
                "Reward if never infected",
                "Paid on the day of the vaccine. Its worth is in the days of complete isolation "
                "that it would make up for.",
            ),
        ],
        "Masks": [_slider(sliders.DaySlider, "mask_start"), _control("mask_effect")],
        "The disease": [
            sliders.IllnessLengthSlider(
                "gamma", "Length of illness", "On average. A longer illness infects more people."
            ),
            _control("initial_infected"),
        ],
        "Deaths and jobs (illustrative)": [
            _control(name) for name in ("fatality_ratio", "work_lost_ill", "work_lost_distancing")
        ],
    },
    panels=[
        Panel("distancing", "Distancing", "contacts given up by those at risk", figures.shares),
        Panel("infected", "People infected", "share ill on each day", figures.shares),
        Panel("deaths_total", "Deaths", "to date; illustrative", figures.deaths),
        Panel(
            "employment", "People at work", "illustrative; axis not from zero", figures.employment
        ),
        Panel(
            "costs",
            "The cost to society",
            "as days of isolation for everyone; solid is illness, striped is distancing",
            figures.costs,
            "strip",
        ),
        Panel(
            "by_arrival",
            "What if help came sooner or later?",
            "cost to society in days of isolation, by day of arrival; click to choose one",
            figures.by_arrival,
            "tall",
        ),
        Panel(
            "by_reward",
            "Would a reward for staying uninfected do?",
            "share of the best plan's gain that it gets, by its worth; click to choose one",
            figures.by_reward,
            "tall",
        ),
    ],
    arrange=_arrange,
    example={},
    baseline="Voluntary",
    follow_up=_switch_on,
)
