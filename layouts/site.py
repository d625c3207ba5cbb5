"""The pages, and the frame around them."""

from importlib import import_module
from typing import Any, get_args

from dash import dcc, html
from dash.development.base_component import Component
from markupsafe import escape

from layouts.own import page as own
from layouts.shared import templates
from layouts.shared.page import Page
from layouts.shared.templates import Entry, Menu
from service.about import Group
from service.registry import NAMES, folder
from service.scenario import to_query

PAGES: dict[str, Page] = {
    name: getattr(import_module(f"layouts.{folder(name)}"), f"{folder(name).upper()}_PAGE")
    for name in NAMES
}
FRONT_PAGE = PAGES["seir"]
DRAWN = {**{name: page.render for name, page in PAGES.items()}, "own": own.render}
"""Every page that Dash draws."""
OTHER_PAGES: dict[Group, list[Entry]] = {
    "Plan ahead": [
        Entry("own", "Your own data", "own", "Fitting your own outbreak, and looking weeks ahead.")
    ],
    "Evidence and trust": [
        Entry("questions", "Questions and answers", "questions", "Every model, side by side."),
        Entry("trust", "Can I trust this?", "trust", "A scorecard of each model."),
    ],
}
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


def _entries(group: Group) -> list[Entry]:
    """A model's link opens on its example."""
    models = [
        Entry(name, page.model.title, f"{name}?{to_query(page.example)}", about.good_for)
        for name, page in PAGES.items()
        if (about := page.model.about) and about.group == group
    ]
    return models + OTHER_PAGES.get(group, [])


MENU: Menu = {group: _entries(group) for group in get_args(Group)}


def navigation() -> dict[str, tuple[str, str]]:
    """Each page's title and address."""
    return {entry.name: (entry.title, entry.href) for group in MENU.values() for entry in group}


def frame() -> Component:
    return html.Div([dcc.Location(id="address"), html.Div(id="page")])


def drawn_at(path: str) -> str:
    name = path.rpartition("/")[2]
    return name if name in DRAWN else FRONT_PAGE.model.name


def index_parts(path: str, app_entry: str) -> dict[str, str]:
    """What differs from page to page in the HTML that Dash starts from."""
    title = navigation()[name := drawn_at(path)][0]
    header = templates.render("shared/header.html", menu=MENU, current=name, title=title)
    return {"title": f"{escape(title)} | Lockdown Lab", "app_entry": header + app_entry}


def document(template: str, current: str = "", **values: Any) -> str:
    """A page of plain HTML. One that the navigation does not list must be given its `title`."""
    title = {"title": navigation()[current][0]} if current else {}
    return templates.render(template, menu=MENU, current=current, **title, **values)


def refusal(message: str) -> str:
    return document("shared/refusal.html", title="Not available", message=message)
