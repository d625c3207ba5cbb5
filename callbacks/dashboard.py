"""One request goes to the server for each change, and one reply holds everything to draw.

`assets/scripts/loop.js` is the other half. Dash runs the sliders, but the reply does not go through
its store, which throws away the replies to superseded requests and so paints nothing in a drag.
"""

from contextlib import suppress
from typing import Any

from dash import Dash
from flask import Response
from pydantic import BaseModel, Field

from callbacks import parts, pins
from callbacks.edits import Editor
from callbacks.messages import received, reply
from layouts.shared.figures import Figure, progress_bar
from layouts.shared.page import Page
from layouts.shared.panel import Panel
from layouts.site import PAGES
from service import exports
from service.decide.names import describe
from service.effort import BusyError, heavy_work
from service.model import Model
from service.questions.findings import others_line
from service.registry import find_model
from service.result import Result
from service.runs import Runner, Runs
from service.scenario import parse, to_query, without_trackers

MAX_EDITS = 100
MAX_PARTS = 2000


class Question(BaseModel):
    query: str | None
    """The last good scenario, or None for the page's example."""
    front_door: bool = False
    """Whether a query that says nothing also means the example."""
    edits: list[tuple[str, Any]] = Field(default=[], max_length=MAX_EDITS)
    charts: set[str] | None = None
    """The figures to send, or None for all."""
    patient: bool = False
    """Whether to wait for slow charts. If not, each is its preview or else None."""
    ranged: bool = False
    """Whether to wait for the range. If not, `range` is None and the headline is provisional."""
    held: set[str] | None = Field(default=None, max_length=MAX_PARTS)
    """The digests of the parts that the page has. If given, the reply is just its other parts."""


def edited(page: Page, question: Question) -> Editor:
    editor = Editor(page, page.model.parameters())
    query = question.query
    if query is None or (question.front_door and not without_trackers(query)):
        query = to_query(page.example)
    editor.open(query)
    for name, value in question.edits:
        editor.edit(name, value)
    return editor


def answer(
    runner: Runs, page: Page, question: Question, range_seconds: float | None = None
) -> dict[str, Any]:
    editor = edited(page, question)
    parameters, preset = editor.parameters, editor.preset()
    sliding = question.edits and not (question.ranged or question.patient)
    sketch = page.model.sketch if sliding else None
    result = sketch(parameters) if sketch else runner.run(page.model, parameters)
    changes, others = parameters.changes(), []
    if question.ranged and page.model.uncertainty:
        with suppress(BusyError), heavy_work(range_seconds):  # the page asks again
            others = others_line(page.model, parameters)
            result = page.model.with_ranges(result)
    pending = page.model.uncertainty and not result.ranges
    return {
        "error": " ".join(editor.errors),
        "query": to_query(changes),
        "command": exports.command(page.model.name, changes),
        "preset": preset.name if preset else None,
        "offer": _offer(runner, page, result),
        "headline": page.model.headline(result),
        "range": None if pending else page.model.range_sentence(result),
        "others": others,
        "notes": result.notes,
        "sources": f"Sources: {'; '.join(result.sources)}.",
        "controls": control_states(editor),
        "figures": {
            panel.name: _figure(page.model, panel, result, question.patient)
            for panel in page.all_panels
            if question.charts is None or panel.name in question.charts
        },
    }


def control_states(editor: Editor) -> dict[str, dict[str, Any]]:
    """A control whose value was refused is left as the user has it."""
    return {
        name: control.state(editor.parameters)
        for name, control in editor.page.controls.items()
        if name not in editor.refused
    }


def as_asked(question: Question, whole: dict[str, Any]) -> Response:
    return reply(whole if question.held is None else parts.unheld(whole, question.held))


def _offer(runner: Runs, page: Page, result: Result) -> str | None:
    """The example's name, if this scenario changes nothing and the example does."""
    model = page.model
    if not model.paths(result).unchanged:
        return None
    example = runner.run(model, parse(model, page.example))
    return None if model.paths(example).unchanged else describe(model, example)


def _figure(model: Model, panel: Panel, result: Result, patient: bool) -> Figure | None:
    if patient and panel.progress:
        done, needed = panel.progress(result)
        if done < needed:  # the page asks again for whatever is partial
            return progress_bar(done, needed) | {"partial": True}
    if patient or panel.chart not in model.slow_charts:
        return panel.figure(model.charts[panel.chart](result), result)
    if panel.preview is None:
        return None
    return panel.figure(model.charts[panel.preview](result), result) | {"partial": True}


def register(app: Dash, runner: Runner) -> None:
    @app.server.post("/_answer/<name>")  # type: ignore[untyped-decorator]
    def respond(name: str) -> Response:
        page, question = PAGES[find_model(name).name], received(Question)
        return as_asked(question, answer(runner, page, question))

    @app.server.post("/_pins/<name>")  # type: ignore[untyped-decorator]
    def repin(name: str) -> Response:
        return reply(pins.answer(runner, find_model(name), received(pins.Change)))
