"""The pages, and the frame around them."""

from importlib import metadata

from dash import dcc, html
from dash.development.base_component import Component

from layouts.distancing import DISTANCING_PAGE
from layouts.econ_sir import ECON_SIR_PAGE
from layouts.federal import FEDERAL_PAGE
from layouts.information import INFORMATION_PAGE
from layouts.markup import attributes
from layouts.own import page as own
from layouts.seir import SEIR_PAGE
from service.scenario import to_query

PAGES = {
    page.model.name: page
    for page in (SEIR_PAGE, ECON_SIR_PAGE, DISTANCING_PAGE, FEDERAL_PAGE, INFORMATION_PAGE)
}
FRONT_PAGE = SEIR_PAGE
DRAWN = {
    **{name: (page.model.title, page.render) for name, page in PAGES.items()},
    "own": ("Your own data", own.render),
}
"""Every page that Dash draws: its title, and what draws it."""

PLOTLY_SCRIPT = f"plotly-{metadata.version('plotly')}.min.js"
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


def navigation() -> dict[str, tuple[str, str]]:
    """Each page's title and address. A model's opens on its example."""
    titles = {name: title for name, (title, _) in DRAWN.items()} | {"trust": "Can I trust this?"}
    return {
        name: (title, f"{name}?{to_query(PAGES[name].example)}" if name in PAGES else name)
        for name, title in titles.items()
    }


def render(name: str) -> list[Component]:
    name = name if name in DRAWN else FRONT_PAGE.model.name
    links = [
        html.A(title, href=href, **attributes(aria_current="page" if key == name else "false"))
        for key, (title, href) in navigation().items()
    ]
    brand = html.A("Lockdown Lab", href="./", className="brand")
    return [html.Header([brand, html.Nav(links)]), DRAWN[name][1]()]
