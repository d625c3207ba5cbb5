"""A figure with its range, in words that are no firmer than the range."""

from typing import NamedTuple, Self

from service.result import Result
from service.words import about, more_or_fewer

SMALLEST_DEATHS, SMALLEST_JOBS = 5, 50
DEEP_CUT = 0.8
"""A scenario that prevents a larger share of deaths must say why."""
WIDE = 1.5
"""A range is wide when its far end is this many times its near end."""


class Span(NamedTuple):
    """A change. An end nearer to zero than `smallest` counts as zero."""

    central: float
    low: float
    high: float
    smallest: float

    @classmethod
    def of(cls, result: Result, name: str, smallest: float) -> Self:
        """Until a result has its ranges, a span is just the central figure."""
        central = result.summary[name]
        low, high = result.ranges.get(name, (central, central))
        return cls(central, low, high, smallest)

    @property
    def reach(self) -> float:
        return max(-self.low, self.high)

    @property
    def unclear(self) -> bool:
        return min(-self.low, self.high) >= self.smallest

    @property
    def wide(self) -> bool:
        return self.unclear or self.reach > WIDE * min(abs(self.low), abs(self.high))

    def ends(self, noun: str = "") -> str:
        """As in "5,000 to 60,000 fewer deaths"."""
        near, far = sorted((self.low, self.high), key=abs)
        if self.reach < self.smallest:
            return "almost no change"
        if self.unclear:
            return f"{about(self.low)} fewer to {about(self.high)} more {noun}".strip()
        words = more_or_fewer(far, noun).strip()
        # "430 to 580,000" would be read as 430,000 to 580,000.
        if abs(near) < max(self.smallest, min(abs(far) / 1000, 1000)):
            return f"up to {words}"
        return words if about(near) == about(far) else f"{about(near)} to {words}"

    def with_ends(self, noun: str) -> str:
        """As in "11,000 fewer deaths (5,000 to 60,000 fewer)"."""
        small = abs(self.central) < self.smallest
        central = f"about as many {noun}" if small else more_or_fewer(self.central, noun)
        return f"{central} ({self.ends()})"


def deaths_phrase(result: Result, negligible: float = SMALLEST_DEATHS) -> str:
    """For a headline. A change that stays under `negligible` is within the model's own error."""
    span = Span.of(result, "deaths_change", SMALLEST_DEATHS)
    if span.reach < negligible:
        return "almost no change in deaths"
    if span.unclear:
        return f"direction unclear, from {span.ends('deaths')}"
    return span.ends("deaths") if span.wide else f"about {more_or_fewer(span.central, 'deaths')}"


def jobs_phrase(result: Result, name: str = "jobs_change") -> str:
    span, noun = Span.of(result, name, SMALLEST_JOBS), "people at work on average"
    if span.reach < SMALLEST_JOBS:
        return "almost no change in jobs"
    if span.unclear:
        return "an unclear effect on jobs"
    return span.ends(noun) if span.wide else more_or_fewer(span.central, noun)


def range_sentence(result: Result) -> str:
    """What goes under a headline: each central figure, and its range."""
    parts = []
    for name, noun, smallest in (
        ("deaths_change", "deaths", SMALLEST_DEATHS),
        ("jobs_change", "at work", SMALLEST_JOBS),
    ):
        if name in result.ranges and (span := Span.of(result, name, smallest)).reach >= smallest:
            parts.append(span.with_ends(noun))
    if not parts:
        return "No reasonable reading of the evidence gives a change from the baseline."
    return f"Central estimate and range: {'; '.join(parts)}."
