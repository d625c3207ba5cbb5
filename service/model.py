"""What the service needs to know of a model."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from models.parameters import Parameters
from service.charts import Chart
from service.report import Report
from service.result import Result, Value


@dataclass(frozen=True)
class Preset:
    name: str
    label: str
    group: str
    parameters: Mapping[str, Value]


@dataclass(frozen=True)
class Model:
    name: str
    title: str
    description: str
    parameters: type[Parameters]
    run: Callable[[Any], Result]
    data_version: Callable[[], str]
    """Changes whenever the estimates do."""
    presets: Callable[[], Sequence[Preset]]
    headline: Callable[[Result], str]
    charts: Mapping[str, Callable[[Result], Chart]]
    validate: Callable[[bool], Report]
    """Compare with the paper; the flag asks for the slow study of any gap as well."""
    calibrate: Callable[[Path | None], Report] | None = None
    """Write new estimates to the given file, or over the installed ones."""
    slow_charts: frozenset[str] = frozenset()
    """Charts that need heavy work. The page asks for them only when in sight and at rest."""
