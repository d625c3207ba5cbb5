"""What the service needs to know of a model."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, Literal

from models.parameters import Parameters
from service.about import About
from service.charts import Chart
from service.decide import differences
from service.decide.differences import Paths as Paths
from service.decide.uncertainty import Uncertainty
from service.report import Report
from service.result import Result, Value


@dataclass(frozen=True)
class Preset:
    name: str
    label: str
    group: str
    parameters: Mapping[str, Value]


def assuming(assumed: Mapping[str, Value], *presets: Preset) -> tuple[Preset, ...]:
    """The presets, each setting these assumptions explicitly so that its link holds them."""
    return tuple(replace(item, parameters={**assumed, **item.parameters}) for item in presets)


def usual_paths(result: Result) -> Paths:
    names = ("deaths_daily", "employment", "baseline_deaths_daily", "baseline_employment")
    return Paths(*(result.series[name] for name in names))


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
    paths: Callable[[Result], Paths] = usual_paths
    uncertainty: Uncertainty | None = None
    summarise: Callable[[Any], dict[str, float]] | None = None
    """The main numbers of a run's summary, where they can be had much faster than the run."""
    assumed: Mapping[str, Value] = field(default_factory=dict)
    """What the evidence supports, where that is not the released default. Pages start from it."""
    sketch: Callable[[Any], Result] | None = None
    """A quicker run for a moving slider: the same charts and headline, but perhaps fewer notes."""
    about: About | None = None
    context: Sequence[str] = ("region",)
    """What a policy is made for, such as the place. Presets and the example leave it as it is."""
    toll: Literal["deaths", "output"] = "deaths"
    """What it counts beside jobs. A model with no epidemic counts output."""
    compared: Mapping[str, str] = field(default_factory=dict)
    """Further figures of the summary that a comparison shows, with their headings."""

    def __post_init__(self) -> None:
        """Add the charts of its differences from the baseline, and those of its range."""
        shared, slow = differences.charts(self.paths), self.slow_charts
        if self.toll != "deaths":
            del shared["deaths_change"]
        if self.uncertainty:
            shared, slow = shared | self.uncertainty.charts(), slow | self.uncertainty.slow_charts
        object.__setattr__(self, "charts", {**self.charts, **shared, **self.charts})
        object.__setattr__(self, "slow_charts", slow)

    def with_ranges(self, result: Result) -> Result:
        """Ranges take dozens of runs, so a run comes without them."""
        return self.uncertainty.with_ranges(result) if self.uncertainty else result

    def range_sentence(self, result: Result) -> str:
        return self.uncertainty.sentence(result) if self.uncertainty and result.ranges else ""
