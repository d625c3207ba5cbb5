"""How far an answer could be off, from seeded draws of the effects behind it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache, partial
from typing import Any, NamedTuple

import numpy as np

from models.arrays import Floats
from models.parameters import Number, Parameters
from service import turns
from service.charts import Chart, rounded
from service.effort import heavy_work
from service.result import Result

SEED, DRAWS = 2020, 200
EDGES = (0.05, 0.95)


class Changes(NamedTuple):
    """A scenario less its baseline."""

    deaths: Floats
    """To date, by day."""
    jobs: Floats
    """People at work, by day."""
    mean_jobs: float


@dataclass(frozen=True)
class Range:
    """A parameter may be from `low` to `high` times the value that the scenario gives it."""

    name: str
    low: float
    high: float
    source: str


@dataclass(frozen=True, eq=False)
class Uncertainty:
    parameters: type[Parameters]
    changes: Callable[[Any], Changes]
    ranges: Sequence[Range]
    leaves_out: str
    outcomes: Sequence[str] = ("deaths", "jobs")

    def charts(self) -> dict[str, Callable[[Result], Chart]]:
        makers: dict[str, Callable[[str, Result], Chart]] = {
            "change": _line,
            "band": partial(_banded, self),
            "tornado": partial(_tornado, self),
        }
        return {
            f"{outcome}_{kind}": partial(make, outcome)
            for kind, make in makers.items()
            for outcome in self.outcomes
        }

    @property
    def slow_charts(self) -> frozenset[str]:
        return frozenset(name for name in self.charts() if not name.endswith("_change"))

    def scenario(self, result: Result) -> Parameters:
        return self.parameters.model_validate(result.parameters)

    def scaled(self, parameters: Parameters, factors: dict[str, float]) -> Parameters:
        values = {}
        for name, factor in factors.items():
            declared = self.parameters.declarations()[name]
            assert isinstance(declared, Number)
            values[name] = min(max(getattr(parameters, name) * factor, declared.low), declared.high)
        return parameters.model_copy(update=values)


class Band(NamedTuple):
    """The edges within which nine draws in ten lie. The first axis is low, high."""

    deaths: Floats
    jobs: Floats
    mean_jobs: Floats


def factors(ranges: Sequence[Range], draws: int) -> Floats:
    """A Latin hypercube, as [draw, range].

    Each factor is as likely to be below 1 as above it, and its log is triangular on either side:
    at the quantile u it is edge ** (1 - sqrt(2 min(u, 1 - u))).
    """
    generator = np.random.default_rng(SEED)
    quantile = np.column_stack([generator.permutation(draws) + 0.5 for _ in ranges]) / draws
    edge = np.where(quantile < 0.5, [item.low for item in ranges], [item.high for item in ranges])
    return edge ** (1 - np.sqrt(2 * np.minimum(quantile, 1 - quantile)))


@lru_cache(maxsize=32)
def band(uncertainty: Uncertainty, parameters: Parameters) -> Band:
    names = [item.name for item in uncertainty.ranges]
    central = uncertainty.changes(parameters)
    if not (central.deaths.any() or central.jobs.any()):  # the baseline, whatever is assumed
        return Band(*(np.array([part, part]) for part in central))
    drawn = []
    with heavy_work() as checkpoint:
        for row in factors(uncertainty.ranges, DRAWS).tolist():
            checkpoint()
            varied = uncertainty.scaled(parameters, dict(zip(names, row, strict=True)))
            drawn.append(uncertainty.changes(varied))
    return Band(*(np.quantile(part, EDGES, axis=0) for part in zip(*drawn, strict=True)))


def _line(outcome: str, result: Result) -> Chart:
    series = "deaths_total" if outcome == "deaths" else "employment"
    change = np.subtract(result.series[series], result.series[f"baseline_{series}"])
    return Chart(result.axis, result.series[result.axis], {f"{outcome}_change": rounded(change, 0)})


def _banded(uncertainty: Uncertainty, outcome: str, result: Result) -> Chart:
    line = _line(outcome, result)
    low, high = getattr(band(uncertainty, uncertainty.scenario(result)), outcome)
    edges = {f"{outcome}_change_low": rounded(low, 0), f"{outcome}_change_high": rounded(high, 0)}
    return Chart(line.axis, line.keys, line.columns | edges)


def _tornado(uncertainty: Uncertainty, outcome: str, result: Result) -> Chart:
    """Each effect at the ends of its range, with the others held; the widest swing first."""
    parameters = uncertainty.scenario(result)

    def answer(name: str, factor: float) -> int:
        turns.give_way()
        change = uncertainty.changes(uncertainty.scaled(parameters, {name: factor}))
        return round(change.deaths[-1] if outcome == "deaths" else change.mean_jobs)

    declared = uncertainty.parameters.declarations()
    rows = [
        (declared[item.name].label, answer(item.name, item.low), answer(item.name, item.high))
        for item in uncertainty.ranges
    ]
    labels, low, high = zip(*sorted(rows, key=lambda row: -abs(row[2] - row[1])), strict=True)
    columns = {
        f"{outcome}_change_if_low": list(low),
        f"{outcome}_change_if_high": list(high),
        f"{outcome}_change": [round(result.summary[f"{outcome}_change"])] * len(rows),
    }
    return Chart("assumption", labels, columns)
