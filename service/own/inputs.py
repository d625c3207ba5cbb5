"""What a user types beside their table, checked in one place for the page and the command."""

import re
from collections.abc import Iterable, Mapping
from typing import Any

from pydantic import ValidationError

from data.regions import MAX_POPULATION, MIN_POPULATION, Outbreak, Record, first_fault
from data.uploads import dates, numbers
from models.seir.effects import ORDERS
from models.seir.own.parameters import DiseaseParameters
from service.readings import check_choices
from service.scenario import InputError, quoted, unknown

__all__ = ["check_choices", "outbreak_from"]


def outbreak_from(
    record: Record,
    name: str,
    population: str,
    disease: Mapping[str, Any],
    orders: Mapping[str, Iterable[tuple[str, str]]],
) -> Outbreak:
    """`orders` holds the days of issue and lifting, and replaces the table's for those it names."""
    windows: dict[str, Any] = dict(record.orders)
    for order, spans in orders.items():
        if order not in ORDERS:
            raise InputError(unknown("order", order, ORDERS))
        windows[order] = [
            (_day(order, start), _day(order, end) if end else None) for start, end in spans
        ]
    people, biology = _population(population), _disease(disease)
    try:
        record = Record.model_validate(dict(record) | {"orders": windows})
        return Outbreak(name=name, population=people, disease=biology, record=record)
    except ValidationError as error:
        raise InputError(first_fault(error)) from error


def _population(text: str) -> int:
    """Either way of grouping digits will do: no population has a fraction."""
    spelt = " ".join(text.replace("_", "").split())
    for value in sorted({numbers.parse(spelt, mark) or 0.0 for mark in numbers.MARKS})[::-1]:
        if MIN_POPULATION <= value <= MAX_POPULATION and value == int(value):
            return int(value)
    raise InputError(
        f"The population is {quoted(text) if text.strip() else 'empty'}, but must be a whole "
        f"number of people from {MIN_POPULATION} to {MAX_POPULATION:,}."
    )


def _disease(values: Mapping[str, Any]) -> DiseaseParameters:
    declarations = DiseaseParameters.declarations()
    for name in values:
        if name not in declarations:
            raise InputError(unknown("parameter of the disease", name, declarations))
    try:
        return DiseaseParameters(**values)
    except ValidationError as error:
        name = str(error.errors()[0]["loc"][0])
        declared = declarations[name]
        raise InputError(
            f"{declared.label} ({name}) is {quoted(values[name])}, but must be {declared.allowed}."
        ) from error


def _day(order: str, text: str) -> str:
    if not re.fullmatch(r"\d{4}-\d\d-\d\d", text) or not dates.is_date(text):
        raise InputError(
            f"A date of the {order} order is {quoted(text)}, but must be a date (YYYY-MM-DD)."
        )
    return text
