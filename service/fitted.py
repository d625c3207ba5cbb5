"""What every model that is fitted to the public files does alike.

Its folder in `service` holds `calibrate.py` (with `read_record` and `calibrate`), `validate.py`
(with `validate` and `report_fit`) and `gap.py` (with `report_gap`). Each is imported only when it
is needed, so that serving never loads the fitting libraries.
"""

import hashlib
from collections.abc import Callable, Mapping, Sequence
from functools import cache
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import Any, Generic

import numpy as np

from data.estimates import FOLDER
from data.sources import SOURCES, data_folder
from models.parameters import Parameters
from service.calibration import Estimates, write_if_sound
from service.credit import each_once
from service.report import Report
from service.result import Result
from service.scenario import FORMAT_VERSION
from service.version import VERSION


class Fitted(Generic[Estimates]):
    """`credits` and `depends_on` are the sources and the version of whatever else it uses."""

    def __init__(
        self,
        name: str,
        form: type[Estimates],
        paper: str,
        credits: Callable[[], Sequence[str]] = tuple,
        depends_on: Callable[[], str] = str,
    ) -> None:
        self.name, self.path = name, FOLDER / f"{name}.json"

        def data_version() -> str:
            text = self.estimates().model_dump_json() + depends_on()
            return hashlib.sha256(text.encode()).hexdigest()[:12]

        def sources() -> list[str]:
            named = (SOURCES[file].publisher for file in dict(self.estimates())["sources"])
            return each_once([paper, *(name for name in named if name not in paper), *credits()])

        self.estimates = cache(lambda: form.model_validate_json(self.path.read_bytes()))
        self.data_version, self.sources = cache(data_version), cache(sources)

    def calibrate(self, output: Path | None) -> Report:
        fitting = self._module("calibrate")
        estimates = fitting.calibrate(fitting.read_record(data_folder()))
        return write_if_sound(estimates, self._module("validate").report_fit, output or self.path)

    def validate(self, explain: bool) -> Report:
        report: Report = self._module("validate").validate()
        if explain:
            self._module("gap").report_gap(report)
        return report

    def result(self, parameters: Parameters, **parts: Any) -> Result:
        return with_lists(self.sketch(parameters, **parts))

    def sketch(
        self,
        parameters: Parameters,
        summary: Mapping[str, float],
        series: Mapping[str, Any],
        states: Mapping[str, Any],
        units: dict[str, str],
        notes: list[str],
        credits: Sequence[str] = (),
    ) -> Result:
        """Its series are still arrays. It is not validated, which would copy every one."""
        return Result.model_construct(
            model=self.name,
            parameters=parameters.model_dump(mode="json"),
            summary={name: float(value) for name, value in summary.items()},
            series=series,
            states=states,
            units=units,
            notes=notes,
            sources=each_once([*self.sources(), *credits]) if credits else self.sources(),
            versions={"model": VERSION, "data": self.data_version(), "scenario": FORMAT_VERSION},
        )

    def _module(self, name: str) -> ModuleType:
        return import_module(f"service.{self.name.replace('-', '_')}.{name}")


def with_lists(sketch: Result) -> Result:
    return sketch.model_copy(
        update={"series": _lists(sketch.series), "states": _lists(sketch.states)}
    )


def _lists(columns: Mapping[str, Any]) -> dict[str, Any]:
    return {k: v.tolist() if isinstance(v, np.ndarray) else list(v) for k, v in columns.items()}
