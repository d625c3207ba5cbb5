"""The ways to take a scenario away. The browser fills in the addresses."""

from dash import html
from dash.development.base_component import Component

from layouts.markup import attributes


def section() -> Component:
    def link(label: str, file: str, **options: str) -> Component:
        return html.A(label, **attributes(data_file=file, **options))

    links = [
        link("One-page brief", "brief", target="_blank", className="primary"),
        link("Excel workbook", "run/xlsx", download=""),
        link("CSV", "run/csv", download=""),
        link("JSON", "run/json", download=""),
    ]
    return html.Section(
        [
            html.H2("Take it away", className="section-title"),
            html.Div(links, className="actions"),
            html.P("This command and this address give the same numbers:", className="lead"),
            html.Code(id="command"),
            html.Code(id="api-address"),
        ],
        id="takeaway",
    )
