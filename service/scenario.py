"""Scenarios as users give them: names and values, links and files."""

import difflib
import json
import math
import re
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any
from urllib.parse import parse_qsl, urlencode

from pydantic import ValidationError

from models.parameters import Choice, ConflictError, Declaration, Parameters
from service.model import Model

FORMAT_VERSION = 1
"""Of links (`v=`) and scenario files. Both omit defaults, so the defaults are part of it."""
VERSION_KEY = "v"
RANGES_KEY = "ranges"
MAX_FILE_BYTES = 5_000_000
MAX_QUERY_LENGTH = 4000
MAX_PROBLEMS_SHOWN = 5
TRACKER = re.compile(
    r"(utm|mc|mtm|pk|hsa|gad|vero|oly)_\w+|(fb|g|d|ms|tt|tw|y)cl(k?id)|[gw]braid|gclsrc|srsltid"
    r"|igsh(id)?|_ga|_gl|_hs(enc|mi)|__hs(tc|sc|fp)|hsctatracking|mkt_tok|li_fat_id|mibextid"
    r"|ck_subscriber_id|_kx|s_cid|ref_src",
    re.IGNORECASE,
)
"""Names that mail programs, social networks and advertisers add to a link."""


class InputError(ValueError):
    """Bad input, in words for the user. `names` are the parameters at fault."""

    def __init__(self, message: str, names: Iterable[str] = ()) -> None:
        super().__init__(message)
        self.names = tuple(names)


def quoted(value: object) -> str:
    text = json.dumps(value) if value is None or isinstance(value, bool) else repr(value)
    return text if len(text) <= 60 else text[:57] + "..."


def unknown(kind: str, name: str, known: Iterable[str]) -> str:
    nearest = difflib.get_close_matches(name[:60].lower(), list(known), n=1, cutoff=0)
    return f"Unknown {kind} {quoted(name)}. Did you mean '{nearest[0]}'?"


def _meant(declared: Declaration, value: object) -> str:
    """Where the codes are too many to list, that of the name which was given instead."""
    if not (isinstance(declared, Choice) and declared.described and isinstance(value, str)):
        return ""
    text, options = value[:60].strip().lower(), declared.options
    named = {options[code].rpartition(": ")[2].lower(): code for code in reversed(list(options))}
    near = [code for code in options if code.lower().endswith(f"-{text}")]
    near += [named[name] for name in difflib.get_close_matches(text, named, n=1, cutoff=0.8)]
    return f" Did you mean '{near[0]}' ({options[near[0]]})?" if near else ""


def parse(model: Model, values: Mapping[str, Any]) -> Parameters:
    """Validate, naming each parameter at fault, its value and what is allowed."""
    declarations = model.parameters.declarations()
    strangers = [name for name in values if name not in declarations]
    faults = dict.fromkeys(strangers, "")
    try:
        parameters = model.parameters(**{k: v for k, v in values.items() if k in declarations})
    except ValidationError as error:
        for detail in error.errors():
            cause = detail.get("ctx", {}).get("error")
            if isinstance(cause, ConflictError):
                faults |= dict.fromkeys(cause.names, str(cause))
                continue
            name = str(detail["loc"][0])
            given = "empty" if values[name] in (None, "") else quoted(values[name])
            faults[name] = f"{name} is {given}, but must be {declarations[name].allowed}."
            faults[name] += _meant(declarations[name], values[name])
    if not faults:
        return parameters
    shown = list(faults.items())[:MAX_PROBLEMS_SHOWN]
    messages = [message or unknown("parameter", name, declarations) for name, message in shown]
    if len(faults) > len(shown):
        messages.append(f"{len(faults) - len(shown)} more are wrong too.")
    raise InputError(" ".join(messages), faults)


def read_pairs(pairs: Iterable[tuple[str, Any]]) -> dict[str, Any]:
    values: dict[str, Any] = {}
    for name, value in pairs:
        if values.setdefault(name, value) not in (value,):
            given = f"{quoted(values[name])} and {quoted(value)}"
            raise InputError(f"{quoted(name)} is given twice, as {given}. Keep one.", [name])
    return values


def without_trackers(query: str) -> str:
    parts = query.removeprefix("?").split("&")
    return "&".join(p for p in parts if p and not TRACKER.fullmatch(p.partition("=")[0]))


def read_query(query: str) -> dict[str, Any]:
    """The names and values in a link. A link with no version is of version 1."""
    if len(query := without_trackers(query)) > MAX_QUERY_LENGTH:
        raise InputError(f"The query is longer than {MAX_QUERY_LENGTH:,} characters.")
    values = read_pairs(parse_qsl(query, keep_blank_values=True))
    _check_version(values.pop(VERSION_KEY, 1), f"The link's version ({VERSION_KEY})")
    return values


def spelt(value: object) -> str:
    if isinstance(value, bool):
        return json.dumps(value)
    return str(int(value) if isinstance(value, float) and value == math.floor(value) else value)


def to_query(values: Mapping[str, Any]) -> str:
    return urlencode({VERSION_KEY: FORMAT_VERSION} | {k: spelt(v) for k, v in values.items()})


def read_file(model: Model, path: Path) -> dict[str, Any]:
    """The values in a scenario file: `{"version", "model", "parameters"}`, a run saved as JSON,
    or just an object of names and values.
    """
    document = read_document(model, read_bytes(path), str(path))
    if not isinstance(document.get("parameters", {}), dict):
        raise InputError(f'{path} must hold an object such as {{"parameters": {{"NAME": VALUE}}}}.')
    if "parameters" not in document:
        return document
    if misplaced := [name for name in document if name in model.parameters.declarations()]:
        raise InputError(f'In {path}, {misplaced[0]} must be inside "parameters".')
    return dict(document["parameters"])


def read_bytes(path: Path, most: int = MAX_FILE_BYTES) -> bytes:
    try:
        with path.open("rb") as stream:
            content = stream.read(most + 1)
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from error
    if len(content) > most:
        raise InputError(f"{path} is larger than {most // 1_000_000} MB.")
    return content


def read_document(model: Model, content: bytes, label: str) -> dict[str, Any]:
    """A JSON object of this model and of a known version, less those two keys."""
    try:
        document = json.loads(content, object_pairs_hook=read_pairs)
    except InputError:
        raise
    except UnicodeDecodeError as error:
        raise InputError(f"{label} is not Unicode text. Save it as UTF-8.") from error
    except (ValueError, RecursionError) as error:
        raise InputError(f"{label} is not valid JSON: {error}.") from error
    if not isinstance(document, dict):
        raise InputError(f"{label} must hold an object, in braces.")
    versions = document.get("versions")
    saved_with = versions.get("scenario", 1) if isinstance(versions, dict) else 1
    _check_version(document.pop("version", saved_with), f"The version of {label}")
    named = document.pop("model", model.name)
    if str(named).strip().lower() != model.name:
        raise InputError(f"{label} is a scenario for {quoted(named)}, not for '{model.name}'.")
    return document


def _check_version(version: object, subject: str) -> None:
    if str(version).removesuffix(".0") != str(FORMAT_VERSION):
        raise InputError(
            f"{subject} is {quoted(version)}, but this release reads version {FORMAT_VERSION}."
        )
