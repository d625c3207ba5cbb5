"""The information page: which controls and charts it has, and its prose."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from dash import html
from dash.development.base_component import Component

from layouts.information import figures as information_figures
from layouts.shared import figures
from layouts.shared.controls import Control, MonthEnds, Options, control_for
from layouts.shared.page import Page
from layouts.shared.panel import Panel, alternatives
from layouts.shared.sections import explained, pair
from layouts.shared.tile_map import tile_map
from models.information.parameters import ASSUMPTIONS, LAST_DAY, MASK, InformationParameters
from models.parameters import Parameters
from service.information.model import INFORMATION
from service.words import sentence_case

EXPLANATIONS = {
    "How are the lives saved counted?": (
        "Each is the rise in deaths when that one thing is taken away and the rest of your "
        "scenario stays. Lockdown and caution each cut mobility, and their cuts add up. The lives "
        "do not add up: either would have prevented some of the same deaths."
    ),
    "Why are the counts so unsure?": (
        "Reported cases and deaths do not show how many infections were missed, or how fast the "
        "virus would have spread had nobody stayed home. So the model is fitted six ways, which "
        "you can switch between under Assumptions. They differ far more on the counts than on "
        "which of the two mattered more."
    ),
    "Why can a measure backfire, or testing cost jobs?": (
        "People act on the news. A measure that prevents cases makes them less careful, and "
        "leaves fewer immune. More testing finds more cases and prevents deaths, and in this "
        "model both of those keep people at home."
    ),
}


@dataclass(frozen=True)
class IdleOptions(Options):
    """A list among the main controls, which stays in sight when the scenario ignores it."""

    def readout(self, parameters: Parameters) -> str:
        return "" if self.applies(parameters) else "Not in use"


def _control(name: str) -> Control:
    control = control_for(InformationParameters, name, LAST_DAY)
    # The fold's heading already names the order.
    return replace(control, label=sentence_case(control.label.removeprefix(f"{MASK.title}: ")))


def _declared(name: str) -> tuple[str, str, str, Any]:
    declared = InformationParameters.declarations()[name]
    return name, declared.label, declared.help, declared


def _arrange(panels: Mapping[str, Panel]) -> tuple[list[Component], list[Component]]:
    drawn = {name: panel.render() for name, panel in panels.items()}
    deaths = alternatives({"Total": panels["deaths_total"], "Daily": panels["deaths_daily"]})

    return (
        [
            pair(drawn["lives_saved"], deaths),
            pair(drawn["mobility"], drawn["employment"]),
        ],
        [
            pair(drawn["voluntary_map"], drawn["lockdown_map"]),
            drawn["relative_cost"],
            pair(html.Div([drawn["cases_total"], drawn["in_force"]]), drawn["deaths_map"]),
            explained(EXPLANATIONS),
        ],
    )


INFORMATION_PAGE = Page(
    model=INFORMATION,
    main=[
        _control("lockdown"),
        _control("voluntary"),
        _control("lockdown_shift"),
        IdleOptions(*_declared("behaviour_of")),
        _control("symptom_testing"),
        _control("proactive_testing"),
    ],
    view=[_control("region"), MonthEnds.of(InformationParameters)],
    folded={
        "Lockdowns and caution": [
            _control(name)
            for name in ("lockdown_strength", "reopening_shift", "voluntary_strength")
        ],
        "Testing": [_control("testing_start")],
        MASK.title: [
            _control(f"mask_{part}") for part in ("mode", "shift", "start", "end", "strength")
        ],
        "Assumptions": [_control(name) for name in ASSUMPTIONS],
    },
    panels=[
        Panel("deaths_total", "Deaths", "to date", lambda chart, _: figures.against_history(chart)),
        Panel(
            "deaths_daily",
            "Deaths",
            "a day",
            lambda chart, _: figures.against_history(chart, hover=",.1f"),
        ),
        Panel(
            "lives_saved",
            "Which saved more lives?",
            "in your scenario; trust the comparison above the counts",
            information_figures.lives_saved,
        ),
        Panel(
            "mobility",
            "Going out",
            "visits to work, shops and transit; 100% is normal",
            information_figures.mobility,
        ),
        Panel(
            "employment",
            "People at work",
            "this project's estimate; axis not from zero",
            lambda chart, _: figures.against_history(chart, from_zero=False),
        ),
        Panel(
            "voluntary_map",
            "Lives saved by people's own caution",
            "per 100,000 people, in your scenario; click a state to choose it",
            information_figures.saved_map,
            "map",
        ),
        Panel(
            "lockdown_map",
            "Lives saved by lockdown",
            "on the same scale; eight states had none",
            information_figures.saved_map,
            "map",
        ),
        Panel(
            "relative_cost",
            "Which was the cheaper way to save a life?",
            "outings lost for each life saved by lockdown, against the same for people's caution",
            information_figures.relative_cost,
            "tall",
        ),
        Panel(
            "cases_total",
            "Confirmed cases",
            "to date",
            lambda chart, _: figures.against_history(chart),
        ),
        Panel(
            "in_force",
            "In force",
            "share of people; the line is what happened",
            lambda chart, _: figures.strip(chart, {"home": "Lockdown", "mask": "Masks"}),
            "strip",
        ),
        Panel(
            "deaths_map",
            "Change in deaths",
            "per 100,000 people, against what happened",
            lambda chart, run: tile_map(
                chart, str(run.parameters["region"]), "{:,g}", "per 100,000", True
            ),
            "map",
        ),
    ],
    arrange=_arrange,
    example=INFORMATION.assumed,
)
