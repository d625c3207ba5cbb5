"""The frame of the page. `assets/scripts/own/` fills in the form, and then the dashboard."""

import json
from typing import Any, cast

from dash import html
from dash.development.base_component import Component

from data.uploads.columns import ROLES
from data.uploads.table import LIMITS, MAX_BYTES, TOO_LARGE
from layouts.shared.markup import attributes
from models.parameters import Number
from models.seir.effects import ORDERS
from models.seir.own.parameters import DiseaseParameters
from service.own.model import DESCRIPTION
from service.own.pathogens import LABELS, starting_values
from service.own.template import POPULATION


def render() -> Component:
    limits: dict[str, Any] = {"data-max-bytes": MAX_BYTES, "data-too-large": TOO_LARGE}
    limits |= {"data-example-population": POPULATION}
    words = [html.P(DESCRIPTION, className="purpose"), html.Div(id="own-error", role="alert")]
    return html.Div(
        [
            html.Div([*words, _set_up()], id="own-form"),
            html.Div(html.Div(id="own-dashboard"), id="own-results", hidden=True),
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
            "A CSV, TSV or xlsx file of deaths, cases or both, as your agency publishes it: by day "
            "or by week, with dates down the side or across the top, or with a row for each case. "
            "It may also hold employment and orders. The server reads it and keeps nothing. "
            "This browser keeps the fitted region until you ask it to forget."
        ),
        html.Div(
            [
                html.Button("Choose a file…", id="own-pick", className="primary"),
                html.Button("Try a made-up example", id="own-example"),
                html.A("Template", href="_own/template.csv", className="download", download=""),
                html.Button(
                    "Forget the kept region",
                    id="own-forget",
                    hidden=True,
                    **attributes(data_forget=True),
                ),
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
        html.Div(id="own-preview"),
        html.Ul(id="own-remarks"),
        html.Div(id="own-bounds", className="fields"),
        html.Table(html.Tbody(id="own-columns")),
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
                html.Div(_pathogen_field(), className="fields"),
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


def _pathogen_field() -> Component:
    """Each option holds the values that it puts in the boxes."""
    options = [
        html.Option("Choose…", value=""),
        html.Option("The defaults", value="{}"),
        *(html.Option(text, value=json.dumps(starting_values(n))) for n, text in LABELS.items()),
    ]
    return html.Label([
        html.Span("Start from a known pathogen", className="label"),
        html.Select(options, id="own-pathogen"),
        html.Span("Fills in the boxes below. Check them against what you know.", className="help"),
    ])  # fmt: skip


def _disease_field(default: tuple[str, float]) -> Component:
    name, value = default
    number = cast(Number, DiseaseParameters.declarations()[name])
    scale, unit = (100, " (%)") if number.unit == "share" else (1, "")
    bounds = {"min": scale * number.low, "max": scale * number.high, "scale": scale}
    return _field(name, number.label + unit, number.help, default=value, **bounds)
