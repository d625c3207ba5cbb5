"""The pages, and the frame around them."""

from dash import dcc, html
from dash.development.base_component import Component

from layouts.seir import SEIR_PAGE

PAGES = {page.model.name: page for page in (SEIR_PAGE,)}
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
