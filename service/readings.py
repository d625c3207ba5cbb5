"""The choices made in reading a table, and how a user answers a question about one."""

import shlex
from collections.abc import Callable, Mapping, Sequence

from data.uploads.decisions import UnclearError, listing
from data.uploads.reader import CHOICES
from service.scenario import InputError, unknown

MOST_SPELT_OUT = 4


def check_choices(choices: Mapping[str, str], known: Sequence[str] = CHOICES) -> None:
    for name in choices:
        if name not in known:
            raise InputError(unknown("way of reading", name, known))


def as_option(name: str, value: str) -> str:
    if name in ("region", "from", "to"):
        return f"--{name} {shlex.quote(value)}"
    return f"--read {name}={shlex.quote(value)}"


def as_argument(name: str, value: str) -> str:
    argument = {"region": "region", "from": "start", "to": "end"}.get(name)
    return f"{argument}={value!r}" if argument else f"read={ {name: value} }"


def remedy(error: UnclearError, spell: Callable[[str, str], str] = as_option) -> str:
    """What would answer the question, with each name and value as `spell` writes them."""
    names, likely = error.names or [error.decision.name], error.likely
    if names == ["from"]:
        return f"{spell('from', 'DATE')}, {spell('to', 'DATE')} or both"
    if len(names) * len(likely) <= MOST_SPELT_OUT and all(map(str.isprintable, likely)):
        return " or ".join(spell(name, value) for value in likely for name in names)
    return f"{' or '.join(spell(name, 'NAME') for name in names)}, with one of {listing(likely)}"
