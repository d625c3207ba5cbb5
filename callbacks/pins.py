"""From the pinned scenarios and what the user just did, to their new link, table and charts.

`assets/scripts/pins.js` is the other half. A refusal changes nothing, so the pinned ones stay.
"""

from functools import partial
from typing import Any

from pydantic import Base64Bytes, BaseModel

from layouts.shared import comparison as layout
from service.decide import pins
from service.decide.comparison import Comparison, charts_of
from service.decide.names import pin_name
from service.model import Model
from service.runs import Runs
from service.scenario import parse, read_query, to_query


class Change(BaseModel):
    link: str
    add: tuple[str, str] | None = None
    """A name, or none to have one made, and a scenario's query."""
    remove: str | None = None
    file: tuple[str, Base64Bytes] | None = None
    """A file's name and content, to replace them all."""


def answer(runner: Runs, model: Model, change: Change) -> dict[str, Any]:
    if change.file:
        pinned = pins.from_file(model, change.file[1], change.file[0][:100])
    else:
        pinned = [pin for pin in pins.from_link(model, change.link) if pin.name != change.remove]
    if change.add:
        named = [(pin.name, pin.parameters.changes()) for pin in pinned]
        name, values = change.add[0], read_query(change.add[1])
        if not name.strip():
            name = pin_name(model, runner.run(model, parse(model, values)), dict(named))
        pinned = pins.checked(model, [*named, (name, values)])
    if not pinned:
        return {"link": "", "rows": []}
    comparison = Comparison.of(model, pinned, partial(runner.run, model))
    return {
        "link": pins.to_link(pinned),
        "rows": [
            {
                "name": pin.name,
                "query": to_query(pin.parameters.changes()),
                "cells": layout.cells(row, model.compared),
            }
            for pin, row in zip(pinned, comparison.rows, strict=True)
        ],
        "warning": comparison.warning,
        "command": comparison.command,
        "figures": {f"pinned_{name}": layout.figure(comparison, name) for name in charts_of(model)},
    }
