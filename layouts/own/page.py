"""The frame of the page. `assets/own*.js` fill in whatever depends on the user's file."""

from datetime import date
from typing import Any, cast

from dash import html
from dash.development.base_component import Component

from data.uploads.columns import ROLES
from data.uploads.table import LIMITS, MAX_BYTES, TOO_LARGE
from layouts.own.panels import panels_to
from models.parameters import Number
from models.seir.effects import ORDERS
from models.seir.own.parameters import DiseaseParameters
from service.own.model import DESCRIPTION
from service.own.template import POPULATION


def render() -> Component:
    limits: dict[str, Any] = {"data-max-bytes": MAX_BYTES, "data-too-large": TOO_LARGE}
    limits |= {"data-slow": "", "data-example-population": POPULATION}
    return html.Div(
        [
            html.P(DESCRIPTION, className="purpose"),
            html.Div(id="error", role="alert"),
            _set_up(),
            html.Div([_sidebar(), _results()], id="own-results", className="columns", hidden=True),
        ],
        id="own",
        **limits,
    )


def _set_up() -> Component:
    def step(name: str, title: str, *parts: Component, hidden: bool = True) -> Component:
        return html.Section([html.H2(title), *parts], id=f"own-{name}", hidden=hidden)

    choose = step(
        "choose",
        "1. Choose a table, or a region that you saved",
        html.P(
            "A CSV, TSV or xlsx file with a row for each day or week, and deaths, cases or both. "
            "It may also hold employment and orders. The server reads it and keeps nothing."
        ),
        html.Div(
            [
                html.Button("Choose a file…", id="own-pick", className="primary"),
                html.Button("Try a made-up example", id="own-example"),
                html.A("Template", href="_own/template.csv", className="download", download=""),
            ],
            className="actions",
        ),
        html.P(f"Or drop it on this page. {LIMITS}", className="help"),
        html.P(id="own-status", role="status"),
        hidden=False,
    )
    check = step(
        "check",
        "2. Check how it was read",
        html.P(id="own-question", role="alert"),
        html.Div(id="own-asked", className="fields"),
        html.Table(html.Tbody(id="own-columns")),
        html.Ul(id="own-remarks"),
        html.Details(
            [html.Summary("Correct the reading"), html.Div(id="own-choices", className="fields")],
            id="own-corrections",
        ),
    )
    orders = [
        html.Div(
            [html.Span(ROLES[name][0], className="label"), html.Div(), html.Button("Add dates")],
            **cast(dict[str, Any], {"data-order": name}),
        )
        for name in ORDERS
    ]
    describe = step(
        "describe",
        "3. Describe the place and the disease",
        html.Div([_field("population", "Population"), _field("name", "Name")], className="fields"),
        html.Details([html.Summary("Dates of orders"), *orders], id="own-orders"),
        html.Details(
            [
                html.Summary("The disease (COVID-19 in spring 2020, unless you change it)"),
                html.Div(list(map(_disease_field, DiseaseParameters())), className="fields"),
            ],
            id="own-disease",
        ),
        html.Div(
            html.Button("Fit the model", id="own-fit", className="primary"), className="actions"
        ),
    )
    heading = html.H1("Fit the model to your own outbreak")
    return html.Div([heading, choose, check, describe], id="own-set-up")


def _field(name: str, label: str, help_: str = "", **data: Any) -> Component:
    """The script adds the box: Dash's own would undo the values that the script sets."""
    parts = [html.Span(label, className="label"), html.Span(help_, className="help")]
    data = {f"data-{key}": value for key, value in {"field": name, **data}.items()}
    return html.Label(parts, **data)


def _disease_field(default: tuple[str, float]) -> Component:
    name, value = default
    number = cast(Number, DiseaseParameters.declarations()[name])
    scale, unit = (100, " (%)") if number.unit == "share" else (1, "")
    bounds = {"min": scale * number.low, "max": scale * number.high, "scale": scale}
    return _field(name, number.label + unit, number.help, default=value, **bounds)


def _sidebar() -> Component:
    head = html.Div(
        [html.H2("What if…"), html.Button("Reset", id="reset")], className="section-head"
    )
    more = [
        html.Section(
            [html.H2("Or try one of these"), html.Div(id="own-presets")], className="presets"
        ),
        html.Section([html.H2("More choices"), html.Div(id="own-folded")]),
    ]
    return html.Aside(
        [
            html.Section([head, html.Div(id="own-main")], className="main-controls"),
            html.Div(more, className="more-controls"),
        ]
    )


def _results() -> Component:
    panels = [panel.render() for panel in panels_to(date.min)]
    tools = [
        html.Span(id="own-quality"),
        html.Button("Change the data or disease", id="own-back"),
        html.Button("Save this region", id="own-save"),
        html.Button("Download as xlsx", id="own-export"),
    ]
    live: dict[str, Any] = {"aria-live": "polite"}
    notes = html.Section([html.H2("Also keep in mind"), html.Ul(id="notes")], className="notes")
    return html.Main(
        [
            html.Div(tools, className="actions"),
            html.Div([html.H1(id="headline"), html.P(id="caveat")], id="answer", **live),
            html.Div(panels[:3], className="first"),
            html.Div([notes, *panels[3:], html.Footer(id="sources")], className="rest"),
        ]
    )
