"""The scenarios of a sweep: a grid, or the rows of a table."""

import hashlib
import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from datetime import date, timedelta
from decimal import Decimal
from difflib import get_close_matches
from itertools import islice, product
from pathlib import Path
from typing import Any, NamedTuple

from data.uploads.decisions import Decisions, UnclearError, UploadError, listing
from data.uploads.table import MAX_BYTES, read_rows
from service.decide import spelling
from service.model import Model
from service.readings import as_option, check_choices, remedy
from service.scenario import InputError, quoted, read_bytes, unknown

MAX_SCENARIOS = 10_000_000
MAX_AXIS = 100_000
LABEL = "name"
"""A table's column of this name is copied to the output."""


class Row(NamedTuple):
    number: int
    values: dict[str, Any]
    shown: Sequence[str]
    """The parameters that the output lists."""
    labels: Mapping[str, str] = {}
    fault: str = ""


class Plan(NamedTuple):
    names: Sequence[str]
    size: int
    rows: Callable[[], Iterator[Row]]
    identity: str
    labels: Sequence[str] = ()
    """The columns that are only copied to the output."""
    notes: Sequence[str] = ()

    def check_labels(self, measures: Iterable[str]) -> None:
        if taken := {"row", "error", *measures}.intersection(self.labels):
            raise InputError(f"The output has a column '{min(taken)}' of its own. Rename yours.")


def grid(model: Model, axes: Mapping[str, str | Iterable[str]], fixed: Mapping[str, Any]) -> Plan:
    """Every combination, the last axis fastest. Text is `A,B,C` or `FIRST:LAST:STEP`."""
    names = _known(model, list(axes), fixed)
    values = [_axis(name, text) for name, text in axes.items()]
    if (size := math.prod(map(len, values))) > MAX_SCENARIOS:
        raise InputError(f"The grid has {size:,} scenarios. The limit is {MAX_SCENARIOS:,}.")

    def rows() -> Iterator[Row]:
        for number, chosen in enumerate(product(*values), 1):
            yield Row(number, {**fixed, **dict(zip(axes, chosen, strict=True))}, names)

    return Plan(names, size, rows, repr((list(axes), values, fixed)))


def table(
    model: Model,
    path: Path,
    fixed: Mapping[str, Any],
    choices: Mapping[str, str] | None = None,
    spell: Callable[[str, str], str] = as_option,
) -> Plan:
    """A scenario a line, numbered as in the file. An empty cell keeps the default."""
    check_choices(choices or {}, spelling.CHOICES)
    declared, decisions = model.parameters.declarations(), Decisions(choices or {})
    try:
        lines = read_rows(read_bytes(path, MAX_BYTES), decisions, lambda: None)
        spelt = [[cell.lower().replace(" ", "_") for cell in cells] for _, cells in lines[:20]]
        at = next((i for i, cells in enumerate(spelt) if {*declared, LABEL} & set(cells)), 0)
        header, body = spelt[at], [row for row in lines[at + 1 :] if row.cells != ["```"]]
        kinds = {column: declared[name] for column, name in enumerate(header) if name in declared}
        spelling.respelt(body, kinds, decisions)
    except UnclearError as error:
        raise InputError(f"{path}: {error} Give {remedy(error, spell)}.") from error
    except UploadError as error:
        raise InputError(f"{path}: {error}") from error
    notes = [f"{item.label}: {item.answer}." for item in decisions.made]
    return listed(model, header, body, fixed, notes)


def listed(
    model: Model,
    header: Sequence[str],
    body: Sequence[tuple[int, Sequence[str]]],
    fixed: Mapping[str, Any],
    notes: Sequence[str] = (),
) -> Plan:
    """`body` holds each scenario's number and cells."""
    declared = model.parameters.declarations()
    remarks = [name for name in header if declared.keys() & header and _is_remark(name, declared)]
    copied = [LABEL] * (LABEL in header) + remarks
    names = _known(model, [name for name in header if name and name not in copied], fixed)
    if twice := [name for name in copied if header.count(name) > 1]:
        raise InputError(f"{quoted(twice[0])} is given twice. Keep one.")
    if not body:
        raise InputError("The table has a header but no scenarios.")

    def rows() -> Iterator[Row]:
        for number, cells in body:
            values = {name: cell for name, cell in zip(header, cells, strict=False) if cell}
            labels = {name: values.pop(name) for name in copied if name in values}
            stray = values.pop("", "") or next(filter(None, cells[len(header) :]), "")
            fault = f"{quoted(stray)} is in a column with no name." if stray else ""
            yield Row(number, {**fixed, **values}, names, labels, fault)

    if remarks:
        notes = [*notes, f"Not parameters, and only copied to the output: {listing(remarks)}."]
    identity = hashlib.sha256(repr((header, body, fixed)).encode()).hexdigest()
    return Plan(copied + names, len(body), rows, identity, copied, notes)


def _is_remark(name: str, declared: Iterable[str]) -> bool:
    """A near miss of a parameter's name is more likely a mistake."""
    return name not in ("", LABEL) and not get_close_matches(name[:60], list(declared), 1, 0.65)


def sharing(model: Model, plan: Plan, shared: Mapping[str, Any]) -> Plan:
    """With values for whatever a scenario does not set itself."""
    added = _known(model, [], {name: shared[name] for name in shared if name not in plan.names})

    def rows() -> Iterator[Row]:
        for row in plan.rows():
            yield row._replace(values={**shared, **row.values}, shown=[*row.shown, *added])

    identity = repr((plan.identity, shared))
    return plan._replace(names=[*plan.names, *added], rows=rows, identity=identity)


def _known(model: Model, varied: list[str], fixed: Mapping[str, Any]) -> list[str]:
    names, declared = [*varied, *fixed], model.parameters.declarations()
    for name in names:
        if name not in declared:
            raise InputError(unknown("parameter", name, declared))
        if names.count(name) > 1:
            raise InputError(f"{quoted(name)} is given twice. Keep one.")
    return names


def _axis(name: str, text: str | Iterable[str]) -> list[str]:
    if not isinstance(text, str):
        if not 0 < len(values := list(islice(text, MAX_AXIS + 1))) <= MAX_AXIS:
            raise InputError(f"The grid of {name} must have 1 to {MAX_AXIS:,} values.")
        return values
    if ":" not in text:
        return [value.strip() for value in text.split(",")]
    try:
        first, last, step = (part.strip() for part in text.split(":"))
        start: Any
        stride: Any
        if first[4:5] == "-" and first[:4].isdecimal():
            start, stride = date.fromisoformat(first), timedelta(days=int(step))
            count = (date.fromisoformat(last) - start) // stride + 1
        else:
            start, stride = Decimal(first), Decimal(step)
            count = math.floor((Decimal(last) - start) / stride) + 1
    except (ValueError, ArithmeticError):
        count = 0
    if not 0 < count <= MAX_AXIS:
        raise InputError(
            f"The grid of {name} is {quoted(text)}, but must be A,B,C or FIRST:LAST:STEP, "
            f"with 1 to {MAX_AXIS:,} values."
        )
    return [str(start + index * stride) for index in range(count)]
