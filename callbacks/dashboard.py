"""One request goes to the server for each change, and one reply holds everything to draw.

`assets/dashboard.js` is the other half: it keeps one request in flight and paints the reply.
"""

from typing import Any

from dash import ALL, ClientsideFunction, Dash, Input, Output, State
from dash.development.base_component import Component
from pydantic import BaseModel, Field, ValidationError

from callbacks.edits import Editor
from layouts.site import FRONT_PAGE, PAGES
from service.runs import Runner
from service.scenario import to_query

MAX_EDITS = 100


class Request(BaseModel):
    serial: int
    model: str
    query: str | None
    """The last good scenario, or None at the front door."""
    edits: list[tuple[str, Any]] = Field(max_length=MAX_EDITS)


def answer(runner: Runner, message: object) -> dict[str, Any]:
    try:
        request = Request.model_validate(message)
        page = PAGES[request.model]
    except (ValidationError, KeyError):
        return {"error": "The server could not read the page's request. Reload the page."}
    editor = Editor(page, page.model.parameters())
    editor.open(to_query(page.example) if request.query is None else request.query)
    for name, value in request.edits:
        editor.edit(name, value)
    parameters, preset = editor.parameters, editor.preset()
    result = runner.run(page.model, parameters)
    return {
        "serial": request.serial,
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
        },
    }


def register(app: Dash, runner: Runner) -> None:
    @app.callback(Output("page", "children"), Input("address", "pathname"))
    def show_page(path: object) -> Component:
        return PAGES.get(str(path).rpartition("/")[2], FRONT_PAGE).render()

    @app.callback(
        Output("reply", "data"),
        Input("request", "data"),
        running=[(Output("waiting", "data"), True, False)],
        prevent_initial_call=True,
    )
    def respond(message: object) -> dict[str, Any]:
        return answer(runner, message)

    controls = {"type": "control", "name": ALL}
    for function, *dependencies in (
        ("pageOpened", Input("page", "children"), State(controls, "value")),
        ("controlsChanged", Input(controls, "value")),
        ("chartClicked", Input({"type": "chart", "name": ALL}, "clickData")),
        ("replied", Input("reply", "data")),
        ("waitingChanged", Input("waiting", "data")),
    ):
        app.clientside_callback(
            ClientsideFunction("lab", function), *dependencies, prevent_initial_call=True
        )
