"""The ways to take a scenario away. The browser fills in the addresses."""

from dash import html
from dash.development.base_component import Component

from layouts.markup import attributes


def section(model_name: str) -> Component:
    def link(label: str, address: str, **options: str) -> Component:
        return html.A(label, **attributes(data_address=address, **options))

    run = f"api/v1/run/{model_name}"
    links = [
        link("One-page brief", f"brief?model={model_name}&", target="_blank", className="primary"),
        link("Excel workbook", f"{run}.xlsx?", download=""),
        link("CSV", f"{run}.csv?", download=""),
        link("JSON", f"{run}.json?", download=""),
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
