"""Getting every model ready to answer, on two cores."""

import multiprocessing
import sys
import threading
from collections.abc import Iterable, Mapping
from concurrent.futures import Executor, ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import suppress

from service import reported
from service.model import Model
from service.result import Result

_for_helper: list[Model] = []
"""A forked helper finds them here. Models cannot be sent to it."""


def warm(models: Mapping[str, Model]) -> None:
    """A helper compiles the later models into numba's cache, and reads the reported points.

    The second needs pandas, which every worker would carry if this process had loaded it.
    """
    every = list(models.values())
    half = (len(every) + 1) // 2
    _for_helper[:] = every[half:]
    with _helper() as helper:
        compiled, points = helper.submit(_compile), helper.submit(reported.read_all)
        results = _ranged(every[:half])
        compiled.result()
        results += _ranged(every[half:])
        reported.keep(points.result())
    for model, result in zip(every, results, strict=True):
        for name in model.charts.keys() - model.slow_charts:
            model.charts[name](result)


def _helper() -> Executor:
    """A copy of this process where one can safely be made, or else a thread."""
    if sys.platform == "linux" and threading.active_count() == 1:
        with suppress(OSError, NotImplementedError):  # a system without semaphores
            return ProcessPoolExecutor(1, multiprocessing.get_context("fork"))
    return ThreadPoolExecutor(1)


def _compile() -> None:
    for model in _for_helper:
        model.run(model.parameters())


def _ranged(models: Iterable[Model]) -> list[Result]:
    return [model.with_ranges(model.run(model.parameters())) for model in models]
