"""Ways of setting out a page's parts."""

from collections.abc import Mapping

from dash import html
from dash.development.base_component import Component

from layouts.shared.panel import Panel


def pair(*parts: Panel | Component) -> Component:
    drawn = [part.render() if isinstance(part, Panel) else part for part in parts]
    return html.Div(drawn, className="pair")


def explained(answers: Mapping[str, str]) -> Component:
    items = [html.Div([html.H3(ask), html.P(answer)]) for ask, answer in answers.items()]
    return html.Section(items, className="questions")
