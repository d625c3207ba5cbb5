"""The pages, and the frame around them."""

from dash import dcc, html
from dash.development.base_component import Component

from layouts.econ_sir import ECON_SIR_PAGE
from layouts.seir import SEIR_PAGE

PAGES = {page.model.name: page for page in (SEIR_PAGE, ECON_SIR_PAGE)}
FRONT_PAGE = SEIR_PAGE

INDEX = """<!DOCTYPE html>
<html lang="en">
<head>{%metas%}<title>{%title%}</title>
<link rel="icon" type="image/svg+xml" href="assets/icon.svg">{%css%}</head>
<body>
<noscript>Lockdown Lab needs JavaScript.</noscript>
{%app_entry%}
<div>{%config%}{%scripts%}{%renderer%}</div>
</body>
</html>"""


def frame() -> Component:
    return html.Div([dcc.Location(id="address"), html.Div(id="page")])


def render(name: str) -> list[Component]:
    page = PAGES.get(name, FRONT_PAGE)
    links = [
        html.A(
            other.model.title,
            href=other.model.name,
            **{"aria-current": "page" if other is page else "false"},  # type: ignore[arg-type]
        )
        for other in PAGES.values()
    ]
    brand = html.A("Lockdown Lab", href="./", className="brand")
    return [html.Header([brand, html.Nav(links)]), page.render()]
