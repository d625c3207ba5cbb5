"""Named scenarios, as they travel in links and files."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple
from urllib.parse import parse_qsl, quote

from models.parameters import Parameters
from service.model import Model
from service.scenario import (
    FORMAT_VERSION,
    VERSION_KEY,
    InputError,
    parse,
    quoted,
    read_document,
    read_pairs,
    read_query,
    to_query,
    unknown,
    without_trackers,
)

MAX_PINS = 5
MAX_NAME_LENGTH = 40
MAX_LINK_LENGTH = 7000
KEY = "pin"


class Pin(NamedTuple):
    name: str
    parameters: Parameters


def checked(model: Model, named: Iterable[tuple[object, Mapping[str, Any]]]) -> list[Pin]:
    pins: list[Pin] = []
    for given, values in named:
        if len(pins) == MAX_PINS:
            raise InputError(f"At most {MAX_PINS} scenarios can be compared. Remove one first.")
        name = " ".join(given.split()) if isinstance(given, str) else ""
        if not 0 < len(name) <= MAX_NAME_LENGTH or not name.isprintable():
            raise InputError(
                f"A scenario's name is {quoted(given)}, but must be 1 to {MAX_NAME_LENGTH} "
                "printable characters."
            )
        if name in (pin.name for pin in pins):
            raise InputError(f"Two scenarios are called {quoted(name)}. Choose another name.")
        try:
            pins.append(Pin(name, parse(model, values)))
        except InputError as error:
            raise InputError(f"In the scenario {quoted(name)}: {error}") from error
    if len(to_link(pins)) > MAX_LINK_LENGTH:
        raise InputError(f"Together these need a link of over {MAX_LINK_LENGTH:,} characters.")
    return pins


def to_link(pins: Sequence[Pin]) -> str:
    """`v=1&pin=NAME;PARAMETER:VALUE,...&pin=...`. Only the name can hold those marks."""

    def spelt(pin: Pin) -> str:
        pairs = to_query(pin.parameters.changes()).split("&")[1:]
        return f"&{KEY}={quote(pin.name, safe='')};{','.join(pairs).replace('=', ':')}"

    return to_query({}) + "".join(map(spelt, pins))


def from_link(model: Model, query: str) -> list[Pin]:
    if len(query := without_trackers(query)) > MAX_LINK_LENGTH:
        raise InputError(f"The query is longer than {MAX_LINK_LENGTH:,} characters.")
    named = []
    for key, text in parse_qsl(query, keep_blank_values=True):
        if key == VERSION_KEY:
            read_query(f"{key}={quote(text)}")
        elif key != KEY:
            raise InputError(unknown("parameter", key, [KEY]))
        else:
            name, _, listing = text.rpartition(";") if ";" in text else (text, "", "")
            pairs = (item.partition(":")[::2] for item in listing.split(",") if item)
            named.append((name, read_pairs(pairs)))
    return checked(model, named)


def to_document(model: Model, pins: Sequence[Pin]) -> dict[str, Any]:
    scenarios = [{"name": pin.name, "parameters": pin.parameters.changes()} for pin in pins]
    return {"version": FORMAT_VERSION, "model": model.name, "scenarios": scenarios}


def from_file(model: Model, content: bytes, label: str) -> list[Pin]:
    scenarios = read_document(model, content, label).get("scenarios")
    if not (
        isinstance(scenarios, list)
        and scenarios
        and all(isinstance(s, dict) and isinstance(s.get("parameters"), dict) for s in scenarios)
    ):
        raise InputError(f'{label} must list "scenarios", each with a "name" and "parameters".')
    return checked(model, ((item.get("name"), item["parameters"]) for item in scenarios))
