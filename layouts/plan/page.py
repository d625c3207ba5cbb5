"""The plan page: which controls and charts it has, and its prose."""

from collections.abc import Mapping
from functools import partial
from typing import Any

from dash import html
from dash.development.base_component import Component

from layouts.plan import figures as own
from layouts.plan.controls import DECLARED, StartSlider, control, together
from layouts.shared import figures
from layouts.shared.controls import Control
from layouts.shared.markup import attributes
from layouts.shared.page import Page
from layouts.shared.panel import Panel, alternatives
from layouts.shared.sections import explained, pair
from models.plan import parameters as declared
from models.plan.orders import CLOSURES, TITLES, Order
from models.plan.parameters import OWN_PATHOGEN, OWN_PLACE, USUAL, PlanParameters
from service.plan.model import PLAN
from service.plan.presets import EXAMPLE
from service.plan.words import in_full, masks_in_full
from service.words import sentence_case

MEASURES = {
    "school": "Schools",
    "business": "Businesses",
    "home": "Stay at home",
    "mask": "Masks",
    "vaccine": "Vaccinated",
}
EXPLANATIONS = {
    "What is day 0, and what is doing nothing?": (
        "Day 0 is when the alarm is raised, with one person in 10,000 infected; in 2020 the US and "
        "Western Europe were later. Doing nothing means no orders and no vaccine. People still "
        "take care by themselves, as Americans did, which saves many lives and costs many jobs. To "
        "see an outbreak with no response at all, set their caution to 0% under Assumptions."
    ),
    "How do orders combine, and how can they cost lives?": (
        "Orders multiply: two that each cut contacts by 10% cut them by 19% together. Fewer deaths "
        "also make people less careful. And an order that ends before a vaccine comes may only put "
        "the wave off to a time when people have tired of caution, and so make it sharper."
    ),
    "What is this model not able to tell me?": (
        "What the next pathogen will be. It has no variants, seasons, care homes, testing, tracing "
        "or border closures, and one country mixes as one place. It counts people not at work, "
        "but neither sick leave nor output, nor what lost schooling costs later."
    ),
}
SEARCH_LEAD = (
    "Try some 2,200 rules for closing schools and businesses and for staying home. None needs "
    "hindsight: each starts at the alarm for a set time, or follows the hospitals. Your masks and "
    "vaccine are held as they are."
)
SEARCH_CAUTION = (
    "These are central estimates: load a plan to see its range. Work lost includes what people's "
    "own caution costs. Deaths after the last day are not counted, so with no vaccine the search "
    "favours plans that put them off."
)


def _order_controls(name: str) -> list[Control]:
    """The fold's heading already names the order."""
    names = [f"{name}_{part}" for part in Order._fields]
    return [control(item, sentence_case(DECLARED[item].label.partition(": ")[2])) for item in names]


def _timed(*orders: str) -> set[str]:
    return {f"{name}_{part}" for name in orders for part in Order._fields if part != "release"}


def _search(panel: Panel) -> Component:
    limits = [
        html.Button(label, className="preset", **attributes(data_set=f"within_beds={value}"))
        for value, label in (("true", "Keep within the beds"), ("false", "Allow any plan"))
    ]
    found = [html.Div(limits), panel.render(), html.P(SEARCH_CAUTION, className="lead")]
    return html.Section(
        [
            html.H2("Find a better plan", className="section-title"),
            html.P(SEARCH_LEAD, className="lead"),
            html.Button("Search", className="primary", **attributes(data_reveal="found")),
            html.Div(found, id="found", hidden=True),
        ],
        id="search",
    )


def _arrange(panels: Mapping[str, Panel]) -> tuple[list[Component], list[Component]]:
    deaths = alternatives({"Daily": panels["deaths_daily"], "Total": panels["deaths_total"]})
    return (
        [
            pair(deaths, panels["employment"]),
            pair(panels["hospital"], panels["deaths_by_age"]),
            panels["in_force"].render(),
        ],
        [
            pair(panels["stress"], panels["vaccine_worth"]),
            _search(panels["frontier"]),
            panels["caution"].render(),
            explained(EXPLANATIONS),
        ],
    )


def _start_afresh(name: str, _: PlanParameters) -> dict[str, Any]:
    """One's own figures for a place, or a pathogen, do not carry over to another."""
    return dict.fromkeys({"place": OWN_PLACE, "pathogen": OWN_PATHOGEN}.get(name, ()), USUAL)


PLAN_PAGE = Page(
    model=PLAN,
    main=[
        StartSlider(
            "closures_start",
            "When to close",
            "The day after the alarm on which schools and businesses close and people stay home. "
            "The day of reopening stays as it is: change it under All three closures.",
            *(0, 180, 1, "Never"),
            orders=CLOSURES,
        ),
        control("orders_strength"),
        StartSlider(
            "masks_start",
            "Mask mandate",
            "The day it starts. The day it ends stays as it is: change it under Mask mandate.",
            *(0, 360, 1, "None"),
            orders=("mask",),
        ),
        control("vaccine_day"),
    ],
    view=[control("place"), control("pathogen")],
    folded={
        "All three closures": [
            together("mode", "How they are set"),
            together("days", "Length of all three"),
            together("trigger", "All three issued at"),
        ],
        **{title: _order_controls(name) for name, title in TITLES.items()},
        "The vaccine": [control(name) for name in declared.VACCINE[1:]],
        "Edit the pathogen": [control(name) for name in ("spread", "severity", *OWN_PATHOGEN)],
        "Your own population, beds and workers": [control(name) for name in OWN_PLACE],
        "The start, immunity and the period": [
            control(name) for name in (*declared.OUTBREAK[2:], "days", "within_beds")
        ],
        "Assumptions": [control(name) for name in declared.ASSUMPTIONS],
    },
    panels=[
        Panel("deaths_daily", "Deaths", "a day", partial(own.lines, hover=",.1f")),
        Panel("deaths_total", "Deaths", "to date", own.lines),
        Panel(
            "employment",
            "People at work",
            "axis not from zero",
            partial(own.lines, from_zero=False),
        ),
        Panel("hospital", "Hospital patients", "needing a bed", own.hospital),
        Panel("deaths_by_age", "Deaths by age", "grey is doing nothing", own.by_age),
        Panel(
            "in_force",
            "In force",
            "thicker is stricter, or more people",
            lambda chart, _: figures.strip(chart, MEASURES),
            "strip",
        ),
        Panel(
            "stress",
            "If things go otherwise",
            "deaths, if severity is halved or doubled and spread is 20% less or 25% more",
            own.stress,
            "bars",
        ),
        Panel(
            "vaccine_worth",
            "What a faster vaccine is worth",
            "lives saved by each month gained, with your orders on the same days",
            own.vaccine_worth,
            "bars",
        ),
        Panel(
            "frontier",
            "The best trade-offs found",
            "lower, further left and paler is better; click a point to load it",
            own.frontier,
            "map",
        ),
        Panel("caution", "People's own caution", "how much it cuts transmission", own.caution),
    ],
    arrange=_arrange,
    shortcuts={"search": "Find a better plan"},
    example=EXAMPLE,
    follow_up=_start_afresh,
    baseline="Do nothing",
    said_together={
        "Closures": ({"orders_strength", *_timed(*CLOSURES)}, in_full),
        "Masks": (_timed("mask"), masks_in_full),
    },
)
