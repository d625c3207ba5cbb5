"""One request goes to the server for each change, and one reply holds everything to draw.

`assets/dashboard.js` is the other half. Dash builds the page and runs the controls, but the reply
does not go through its store: each write there wakes every component on the page, which cost
more than drawing the charts.
"""

from typing import Any

import orjson
from dash import ClientsideFunction, Dash, Input, Output
from dash.development.base_component import Component
from flask import Response, request
from pydantic import BaseModel, Field, ValidationError

from callbacks.edits import Editor
from layouts.page import Page
from layouts.site import PAGES, render
from service.runs import Runner
from service.scenario import InputError, to_query, unknown

MAX_EDITS = 100


class Question(BaseModel):
    query: str | None
    """The last good scenario, or None at the front door."""
    edits: list[tuple[str, Any]] = Field(max_length=MAX_EDITS)
    charts: set[str] | None = None
    """The figures to send, or None for all but the slow ones."""


def answer(runner: Runner, page: Page, question: Question) -> dict[str, Any]:
    editor = Editor(page, page.model.parameters())
    editor.open(to_query(page.example) if question.query is None else question.query)
    for name, value in question.edits:
        editor.edit(name, value)
    parameters, preset = editor.parameters, editor.preset()
    result = runner.run(page.model, parameters)
    quick = page.model.charts.keys() - page.model.slow_charts
    wanted = quick if question.charts is None else question.charts
    return {
        "error": " ".join(editor.errors),
        "query": to_query(parameters.changes()),
        "preset": preset.name if preset else None,
        "headline": page.model.headline(result),
        "notes": result.notes,
        "sources": f"Sources: {'; '.join(result.sources)}.",
        "controls": {
            name: {
                "props": control.props(parameters),
                "readout": control.readout(parameters),
                "applies": control.applies(parameters),
            }
            for name, control in page.controls.items()
            if name not in editor.refused
        },
        "figures": {
            panel.name: panel.figure(page.model.charts[panel.name](result), result)
            for panel in page.panels
            if panel.name in wanted
        },
    }


def register(app: Dash, runner: Runner) -> None:
    @app.callback(Output("page", "children"), Input("address", "pathname"))
    def show_page(path: object) -> list[Component]:
        return render(str(path).rpartition("/")[2])

    def respond(name: str) -> Response:
        if name not in PAGES:
            return _json({"error": unknown("page", name, PAGES)}, 404)
        try:
            question = Question.model_validate_json(request.get_data())
        except ValidationError:
            return _json({"error": "The server could not read the request. Reload the page."}, 400)
        try:
            return _json(answer(runner, PAGES[name], question))
        except InputError as error:  # valid parameters for which the model found no answer
            return _json({"error": str(error)}, 400)

    app.server.add_url_rule("/_answer/<name>", view_func=respond, methods=["POST"])
    app.clientside_callback(
        ClientsideFunction("lab", "pageOpened"),
        Input("page", "children"),
        prevent_initial_call=True,
    )


def _json(content: dict[str, Any], status: int = 200) -> Response:
    return Response(orjson.dumps(content), status, mimetype="application/json")
