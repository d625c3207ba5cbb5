"""Opening a page: its first HTML, which holds the answer, and then its sliders."""

from collections.abc import Mapping
from typing import Any

from dash import Dash, Input, Output, State, no_update

from callbacks.dashboard import Question, answer, control_states, edited
from layouts import site
from layouts.shared import first_answer
from layouts.shared.prerender import prerender
from service import turns
from service.effort import BusyError
from service.runs import Runs

RANGE_SECONDS = 0.45
"""A range that takes longer follows the page, rather than holding it up."""


def first_html(runner: Runs, path: str, query: str, dash: Mapping[str, str]) -> str:
    """`dash` holds Dash's own tags."""
    if (name := site.drawn_at(path)) not in site.PAGES:
        return site.index(name, dash)
    turns.take()
    try:
        reply = answer(runner, site.PAGES[name], _question(path, query), RANGE_SECONDS)
    except BusyError:  # the page asks again
        return site.index(name, dash)
    changes = {**first_answer.words(reply), **first_answer.controls(reply["controls"])}
    return site.index(name, dash, changes, **first_answer.preview(reply))


def _question(path: str, query: str) -> Question:
    return Question(query=query, front_door=path.endswith("/"), charts=set(), ranged=True)


def register(app: Dash) -> None:
    @app.callback(
        Output("page", "children"), Input("address", "pathname"), State("address", "search")
    )
    def show_sliders(path: object, query: object) -> Any:
        if (name := site.drawn_at(str(path))) not in site.PAGES:
            return no_update  # a fitted region brings its own
        page = site.PAGES[name]
        editor = edited(page, _question(str(path), str(query or "")))
        return prerender(site.tree(name), first_answer.controls(control_states(editor))).sliders
