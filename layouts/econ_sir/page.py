"""The econ-sir page: which controls and charts it has, and its prose."""

from collections.abc import Mapping
from datetime import date
from functools import cached_property
from typing import Any

from dash import html
from dash.development.base_component import Component

from layouts.econ_sir import figures as figures
from layouts.econ_sir.controls import Horizons, LockdownSlider, MarkedDates, PolicyList, ZoneSlider
from layouts.shared.controls import Control, control_for
from layouts.shared.page import Page
from layouts.shared.panel import Panel, alternatives
from layouts.shared.sections import explained, pair
from models.econ_sir.parameters import FIRST_DAY, LAST_DAY, EconSirParameters
from service.econ_sir.model import ECON_SIR

A_YEAR_ON = date(2021, 7, 15)
HALF_YEARS = {date(2020, 7, 1): "Jul 2020", date(2021, 1, 1): "Jan 2021"}
EXPLAINER = (
    "In the textbook epidemic no one changes their ways, and the virus races past herd immunity. "
    "If catching it is costly, people skip their least valuable outings whenever infections rise. "
    "The epidemic then burns slowly and barely overshoots, but still infects most people. That is "
    "why a lockdown adds little unless it buys time for a vaccine or stamps the virus out."
)
EXPLANATIONS = {
    "How do orders and people's own caution combine?": (
        "Only the strictest counts. An order forbids the least valuable outings, which are the "
        "same ones that worried people give up first, so a mild order changes little when "
        "infections are high. Orders also bind the immune. Masks multiply with all of this."
    ),
    "Why can more restriction cost lives later?": (
        "Infections that are prevented leave more people who can still catch the virus. Unless a "
        "vaccine comes or the virus is stamped out, it returns after reopening and takes back "
        "nearly all the lives saved, and the output lost in the lockdown is not made up."
    ),
    "What is this model not able to tell me?": (
        "It has no ages, hospitals, variants, seasons or lost schooling, and its ranges leave them "
        "out too. Immunity lasts for ever, and everyone obeys orders. Its output is the value of "
        "everyday outings and deliveries, which swings more than GDP does."
    ),
}


def _control(name: str) -> Control:
    return control_for(EconSirParameters, name, LAST_DAY)


def _special(kind: type[Any], name: str) -> Control:
    declared = EconSirParameters.declarations()[name]
    return kind(name, declared.label, declared.help, declared)


def _dates(name: str, last: date, never: str | None, marks: dict[date, str]) -> Control:
    declared = EconSirParameters.declarations()[name]
    return MarkedDates(name, declared.label, declared.help, FIRST_DAY, last, never, marks=marks)


EXAMPLE_COST = _control("example_cost")


class _PageWithExample(Page):
    """The example's slider stands beside its chart, and not in the sidebar."""

    @cached_property
    def controls(self) -> dict[str, Control]:
        return super().controls | {EXAMPLE_COST.name: EXAMPLE_COST}


def _arrange(panels: Mapping[str, Panel]) -> tuple[list[Component], list[Component]]:
    def section(title: str, text: str, *parts: Component) -> Component:
        return html.Section([html.H2(title), html.P(text), *parts], className="chapter")

    slider = html.Div(EXAMPLE_COST.render(EconSirParameters()), className="inline-controls")
    return (
        [
            alternatives({"Daily": panels["deaths_daily"], "Total": panels["deaths_total"]}),
            panels["employment"].render(),
            panels["in_force"].render(),
        ],
        [
            panels["costs"].render(),
            section(
                "Lives against output",
                "Each dot is a rule for locking down where cases are high. Higher and further left "
                "is better, and no rule shown beats the dark ones on both. Click a dot to try it.",
                pair(panels["frontier_month"], panels["frontier_year"]),
            ),
            section(
                "How counties differ",
                "The band holds eight in ten counties of 50,000 people or more in your scenario, "
                "and darkens by tenths towards the middle. The lines are for the whole place.",
                pair(panels["county_deaths"], panels["county_employment"]),
                pair(panels["county_output"], panels["county_activity"]),
            ),
            section("Why people's own care matters", EXPLAINER, slider, panels["phase"].render()),
            explained(EXPLANATIONS),
        ],
    )


def _keep_effect_in_view(name: str, parameters: EconSirParameters) -> dict[str, str]:
    """A slider must not seem dead because its day comes after the end date."""
    day = getattr(parameters, name) if name.endswith("_start") else None
    return {"end": str(LAST_DAY)} if isinstance(day, date) and day >= parameters.end else {}


def _county_panel(name: str, title: str, caption: str) -> Panel:
    share = name != "deaths"
    return Panel(
        f"county_{name}", title, caption, lambda chart, _: figures.across_counties(chart, share)
    )


def _frontier_panel(horizon: str) -> Panel:
    caption = f"output as a share of normal, against deaths, in the policy's first {horizon}"
    return Panel(
        f"frontier_{horizon}",
        f"After one {horizon}",
        caption,
        lambda chart, _: figures.frontier(chart),
        "tall clickable",
    )


_end = EconSirParameters.declarations()["end"]

ECON_SIR_PAGE = _PageWithExample(
    model=ECON_SIR,
    main=[
        _special(PolicyList, "policy"),
        _dates("policy_start", A_YEAR_ON, None, HALF_YEARS),
        _special(LockdownSlider, "lockdown_weeks"),
        _special(LockdownSlider, "lockdown_activity"),
        _dates("mask_start", A_YEAR_ON, "None", HALF_YEARS),
        _dates(
            "vaccine_start",
            date(2024, 7, 15),
            "Never",
            {date(year, 1, 1): str(year) for year in (2021, 2022, 2023)},
        ),
        _special(ZoneSlider, "eradication"),
    ],
    view=[_control("region"), Horizons("end", _end.label, _end.help)],
    folded={
        "Orders": [_control("lockdown_trigger"), _control("may_reopening")],
        "The value of a life": [_control("valuation"), _control("life_value")],
        "Assumptions": [
            _control(name)
            for name in (
                "mask_effect",
                "vaccine_daily",
                "vaccine_protects",
                "job_effect",
                "eradication_form",
                "fit",
            )
        ],
    },
    panels=[
        Panel("deaths_daily", "Deaths", "a day", lambda chart, _: figures.against_baseline(chart)),
        Panel(
            "deaths_total", "Deaths", "to date", lambda chart, _: figures.against_baseline(chart)
        ),
        Panel(
            "employment",
            "People at work",
            "our estimate from output; axis not from zero",
            lambda chart, _: figures.against_baseline(chart, from_zero=False),
        ),
        Panel(
            "in_force",
            "In force",
            "the taller an order, the more activity it forbids",
            lambda chart, _: figures.in_force(chart),
            "strip",
        ),
        Panel(
            "costs",
            "What each policy costs",
            "in days of normal output a person, since February 2020; click a bar to choose it",
            figures.costs,
            "tall clickable",
        ),
        _frontier_panel("month"),
        _frontier_panel("year"),
        _county_panel("deaths", "Deaths", "a day, per million people"),
        _county_panel("employment", "People at work", "share of February 2020; our estimate"),
        _county_panel("output", "Output", "share of normal"),
        _county_panel("activity", "Activity", "outings, as a share of normal"),
        Panel(
            "phase",
            "Share infected at one time",
            "in a simple example; the epidemic moves from left to right",
            lambda chart, _: figures.phase_diagram(chart),
            "tall",
        ),
    ],
    arrange=_arrange,
    example={
        **ECON_SIR.assumed,
        "policy": "temporary",
        "vaccine_start": str(A_YEAR_ON),
        "end": "2022-07-15",
    },
    follow_up=_keep_effect_in_view,
)
