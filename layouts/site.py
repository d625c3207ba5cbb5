"""The pages, and the frame around them."""

from collections.abc import Mapping
from functools import cache
from importlib import import_module
from typing import Any, get_args

from dash import dcc, html
from dash.development.base_component import Component

from layouts.own import page as own
from layouts.shared import scripts, templates
from layouts.shared.page import Page
from layouts.shared.prerender import Changes, prerender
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
"""Every page that has Dash's sliders."""
OTHER_PAGES: dict[Group, list[Entry]] = {
    "Plan ahead": [
        Entry("own", "Your own data", "own", "Fitting your own outbreak, and looking weeks ahead.")
    ],
    "Evidence and trust": [
        Entry("questions", "Questions and answers", "questions", "Every model, side by side."),
        Entry("evidence", "What the record shows", "evidence", "Studies of 2020, redone."),
        Entry("trust", "Can I trust this?", "trust", "A scorecard of each model."),
    ],
}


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
    """All that Dash's store holds, until `page` is given the sliders."""
    return html.Div([dcc.Location(id="address"), html.Div(id="page")])


def drawn_at(path: str) -> str:
    name = path.rpartition("/")[2]
    return name if name in DRAWN else FRONT_PAGE.model.name


@cache
def tree(name: str) -> Component:
    return DRAWN[name]()


def index(
    name: str,
    dash: Mapping[str, str],
    changes: Changes | None = None,
    headline: str = "",
    detail: str = "",
) -> str:
    """A page's first HTML. `headline` and `detail` are for the preview of a pasted link."""
    blurb = next(entry.blurb for group in MENU.values() for entry in group if entry.name == name)
    return document(
        "shared/index.html",
        name,
        dash=dash,
        content=prerender(tree(name), changes).html,
        modules=scripts.SHARED,
        headline=headline,
        detail=detail if headline else blurb,
    )


def document(template: str, current: str = "", **values: Any) -> str:
    """A page of plain HTML. One that the navigation does not list must be given its `title`."""
    title = {"title": navigation()[current][0]} if current else {}
    return templates.render(template, menu=MENU, current=current, **title, **values)


def refusal(message: str) -> str:
    return document("shared/refusal.html", title="Not available", message=message)
