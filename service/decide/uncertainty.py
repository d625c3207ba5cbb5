"""How far an answer could be off: the lowest and highest that any reasonable reading gives.

A range holds the central answer, every alternative taken by itself, and the middle 90% of seeded
mixtures of them. It is not a probability.
"""

from collections import deque
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache, partial
from typing import Any, NamedTuple, TypeVar

import numpy as np

from models.arrays import Floats
from models.parameters import Number, Parameters
from service.charts import Chart, rounded, time_axis
from service.decide.doubts import Doubt, Reading
from service.decide.doubts import Range as Range
from service.decide.spans import range_sentence
from service.effort import checkpoint, heavy_work
from service.result import Result, Value

SEED, DRAWS = 2020, 200
EDGES = (0.05, 0.95)
DAYS_A_MONTH = 365.25 / 12
Scenario = TypeVar("Scenario", bound=Parameters)


class Changes(NamedTuple):
    """A scenario less its baseline."""

    deaths: Floats
    """To date, by day."""
    jobs: Floats
    """People at work, by day."""
    mean_jobs: float
    output: Floats | float = 0.0
    """Dollars to date, by day, in a model that has it as an outcome."""


@dataclass(frozen=True, eq=False)
class Uncertainty:
    parameters: type[Parameters]
    changes: Callable[[Any], Changes]
    ranges: Sequence[Range]
    leaves_out: str
    outcomes: Sequence[str] = ("deaths", "jobs")
    doubts: Callable[[], Sequence[Doubt]] = tuple
    draws: int = DRAWS
    """Mixtures. With none, the range holds just the alternatives, each by itself."""
    combinations: Callable[[Any], Sequence[Mapping[str, Value]]] = lambda _: ()
    """Where a scenario has any, each is held whole, in place of the mixtures."""
    further: Callable[[Any], Mapping[str, float]] | None = None
    """Other figures of the summary that get a range. Called just after `changes`."""
    settle: Callable[[Result], Parameters] | None = None
    """The policy that a result stands for, where the run had to search for it."""
    sentence: Callable[[Result], str] = range_sentence
    private: bool = False
    """Whether it holds a user's data, which no cache of the process may keep."""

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
        if self.settle:
            return self.settle(result)
        return self.parameters.restored(result.parameters)

    def scaled(self, parameters: Scenario, factors: dict[str, float]) -> Scenario:
        values = {}
        for name, factor in factors.items():
            declared = self.parameters.declarations()[name]
            assert isinstance(declared, Number)
            values[name] = min(max(getattr(parameters, name) * factor, declared.low), declared.high)
        return parameters.model_copy(update=values)

    def alternatives(self, parameters: Parameters) -> list[Doubt]:
        """Every doubt about this scenario, with each `Range` as its two ends."""

        def end(name: str, label: str, factor: float) -> Reading:
            return Reading(label, {name: getattr(self.scaled(parameters, {name: factor}), name)})

        return [
            *self.doubts(),
            *(
                Doubt(
                    self.parameters.declarations()[item.name].label,
                    [end(item.name, "Weaker", item.low), end(item.name, "Stronger", item.high)],
                    item.source,
                )
                for item in self.ranges
            ),
        ]

    def mixtures(self, parameters: Parameters) -> Iterator[Parameters]:
        """In each, a doubt is as likely to be left as it was set as to take any one reading."""
        if not self.draws:
            return
        doubts, names = self.doubts(), [item.name for item in self.ranges]
        picks = _hypercube(len(names) + len(doubts), self.draws)[:, len(names) :]
        for turn, scales in enumerate(factors(self.ranges, self.draws).tolist()):
            values: dict[str, Any] = {}
            # Doubts that set the same parameter take turns to have the last word.
            drawn = deque(zip(doubts, picks[turn], strict=True))
            drawn.rotate(turn)
            for doubt, pick in drawn:
                options = [{}, *(reading.values for reading in doubt.mixed)]
                values |= options[int(pick * len(options))]
            mixed = parameters.model_copy(update=values)
            yield self.scaled(mixed, dict(zip(names, scales, strict=True)))

    @cached_property
    def survey(self) -> Callable[[Parameters], "Survey"]:
        if self.private:
            return cache(partial(survey.__wrapped__, self))
        return partial(survey, self)

    def band(self, parameters: Parameters) -> "Band":
        return (band.__wrapped__ if self.private else band)(self, parameters)

    def with_ranges(self, result: Result) -> Result:
        ranges = self.survey(self.scenario(result)).ranges
        return result.model_copy(update={"ranges": ranges})


class Band(NamedTuple):
    """The range, day by day. The first axis is low, high."""

    deaths: Floats
    jobs: Floats
    mean_jobs: Floats
    output: Floats | float = 0.0


class Survey(NamedTuple):
    band: Band
    ranges: dict[str, tuple[float, float]]
    answers: dict[str, list[tuple[str, dict[str, float]]]]
    """For each doubt, each reading's label and figures."""


def factors(ranges: Sequence[Range], draws: int) -> Floats:
    """A Latin hypercube, as [draw, range].

    Each factor is as likely to be below 1 as above it, and its log is triangular on either side:
    at the quantile u it is edge ** (1 - sqrt(2 min(u, 1 - u))).
    """
    quantile = _hypercube(len(ranges), draws)
    edge = np.where(quantile < 0.5, [item.low for item in ranges], [item.high for item in ranges])
    return edge ** (1 - np.sqrt(2 * np.minimum(quantile, 1 - quantile)))


def _hypercube(columns: int, draws: int) -> Floats:
    generator = np.random.default_rng(SEED)
    ranks = [generator.permutation(draws) for _ in range(columns)]
    return (np.reshape(ranks, (columns, draws)).T + 0.5) / draws


@lru_cache(maxsize=64)
def survey(uncertainty: Uncertainty, parameters: Parameters) -> Survey:
    tried: dict[Parameters, tuple[Changes, dict[str, float]]] = {}

    def answer(reading: Parameters) -> tuple[Changes, dict[str, float]]:
        if reading not in tried:
            checkpoint()
            change = uncertainty.changes(reading)
            tried[reading] = change, _figures(uncertainty, reading, change)
        return tried[reading]

    answer(parameters)
    answers = {
        doubt.label: [
            (label, answer(parameters.model_copy(update=values))[1])
            for label, values in doubt.readings
        ]
        for doubt in uncertainty.alternatives(parameters)
    }
    combinations = uncertainty.combinations(parameters)
    for values in combinations:
        answer(parameters.model_copy(update=values))
    alone = list(tried.values())
    mixes = not combinations and any(any(figures.values()) for _, figures in alone)
    mixed = list(map(answer, uncertainty.mixtures(parameters))) if mixes else []

    def edges(read: Callable[[Changes, dict[str, float]], Any]) -> Floats:
        held = [read(*pair) for pair in alone]
        if mixed:
            held.extend(np.quantile([read(*pair) for pair in mixed], EDGES, axis=0))
        return np.array([np.min(held, axis=0), np.max(held, axis=0)])

    def span(name: str) -> tuple[float, float]:
        low, high = edges(lambda _, figures: figures[name]).tolist()
        return low, high

    daily = Band(
        edges(lambda change, _: change.deaths),
        edges(lambda change, _: change.jobs),
        edges(lambda change, _: change.mean_jobs),
        edges(lambda change, _: change.output),
    )
    return Survey(daily, {name: span(name) for name in alone[0][1]}, answers)


@lru_cache(maxsize=32)
def band(uncertainty: Uncertainty, parameters: Parameters) -> Band:
    with heavy_work():
        return uncertainty.survey(parameters).band


def _figures(uncertainty: Uncertainty, parameters: Parameters, change: Changes) -> dict[str, float]:
    figures = {
        f"{name}_change": float(getattr(change, name)[-1])
        for name in uncertainty.outcomes
        if name != "jobs"
    }
    if "jobs" in uncertainty.outcomes:
        figures["jobs_change"] = float(change.mean_jobs)
        figures["job_months_change"] = float(change.jobs.sum() / DAYS_A_MONTH)
    return figures | dict(uncertainty.further(parameters) if uncertainty.further else {})


def _line(outcome: str, result: Result) -> Chart:
    series = {"deaths": "deaths_total", "jobs": "employment"}.get(outcome, outcome)
    change = np.subtract(result.series[series], result.series[f"baseline_{series}"])
    column = rounded(change.cumsum() if outcome == "output" else change, 0)
    return Chart(result.axis, time_axis(result), {f"{outcome}_change": column})


def _banded(uncertainty: Uncertainty, outcome: str, result: Result) -> Chart:
    line = _line(outcome, result)
    low, high = getattr(uncertainty.band(uncertainty.scenario(result)), outcome)
    edges = {f"{outcome}_change_low": rounded(low, 0), f"{outcome}_change_high": rounded(high, 0)}
    return Chart(line.axis, line.keys, line.columns | edges)


def _tornado(uncertainty: Uncertainty, outcome: str, result: Result) -> Chart:
    """Each doubt's two outermost readings, with all else held; the widest swing first.

    A doubt that does not move the answer has no row.
    """
    name = f"{outcome}_change"
    central = round(result.summary[name])
    with heavy_work():
        answers = uncertainty.survey(uncertainty.scenario(result)).answers
    rows: list[tuple[int, str, tuple[str, int], tuple[str, int]]] = []
    for doubt, readings in answers.items():
        found = [*((label, round(figures[name])) for label, figures in readings), ("", central)]
        ends = (min(found, key=lambda end: end[1]), max(found, key=lambda end: end[1]))
        if swing := ends[1][1] - ends[0][1]:
            weaker, stronger = sorted(ends, key=found.index)
            rows.append((swing, doubt, weaker, stronger))
    rows.sort(key=lambda row: -row[0])
    columns: dict[str, list[Any]] = {
        f"{name}_if_low": [low[1] for *_, low, _ in rows],
        f"{name}_if_high": [high[1] for *_, high in rows],
        name: [central] * len(rows),
        "reading_low": [low[0] for *_, low, _ in rows],
        "reading_high": [high[0] for *_, high in rows],
    }
    return Chart("assumption", [row[1] for row in rows], columns)
