"""The ways to take a scenario away. The browser fills in the addresses."""

from dash import html
from dash.development.base_component import Component

from layouts.shared.markup import attributes


def section(published: bool) -> Component:
    def link(label: str, file: str, **options: str) -> Component:
        return html.A(label, **attributes(data_file=file, **options))

    links = [
        link("One-page brief", "brief", target="_blank", className="primary"),
        link("Excel workbook", "run/xlsx", download=""),
        link("CSV", "run/csv", download=""),
        link("JSON", "run/json", download=""),
    ]
    means = "With the saved file, this command gives"
    if published:
        means = "This command and this address give"
    return html.Section(
        [
            html.H2("Take it away", className="section-title"),
            html.Div(links, className="actions"),
            html.P(f"{means} the same numbers:", className="lead"),
            html.Code(id="command"),
            html.Code(id="api-address", hidden=not published),
        ],
        id="takeaway",
    )
