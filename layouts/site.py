"""The pages, and the frame around them."""

from dash import dcc, html
from dash.development.base_component import Component

from layouts.own import page as own
from layouts.seir import SEIR_PAGE

PAGES = {page.model.name: page for page in (SEIR_PAGE,)}
FRONT_PAGE = SEIR_PAGE
OTHER_PAGES = {"own": ("Your own data", own.render)}
"""Pages that are not a model's: each one's title, and what draws it."""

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
    pages = {key: (page.model.title, page.render) for key, page in PAGES.items()} | OTHER_PAGES
    name = name if name in pages else FRONT_PAGE.model.name
    links = [
        html.A(
            title,
            href=key,
            **{"aria-current": "page" if key == name else "false"},  # type: ignore[arg-type]
        )
        for key, (title, _) in pages.items()
    ]
    brand = html.A("Lockdown Lab", href="./", className="brand")
    return [html.Header([brand, html.Nav(links)]), pages[name][1]()]
