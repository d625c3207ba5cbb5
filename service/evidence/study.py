"""How a study is declared, and how its findings and verdicts follow from its estimates."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Any, Literal, NamedTuple

from scipy.special import stdtrit

from data.estimates.effects import INTERVAL
from data.estimates.evidence import Coefficient, StudyEstimates, installed
from service.credit import publishers
from service.report import Report
from service.scenario import InputError, quoted, unknown

Verdict = Literal["holds", "fragile", "not found"]
METHODS = {"paper": "The paper's", "stricter": "Stricter"}
RULE = (
    "A link holds if both methods find it: each 95% interval lies wholly on the side that the "
    "question asks about. It is fragile if only one method does, and not found if neither does. "
    "A question's verdict is on its main rows: holds if they all hold, not found if none is "
    "found, and otherwise fragile. Not found does not mean that there was no effect."
)
MISS = 2
"""A figure misses the paper's if it is further off than this many of the paper's errors."""


class Choice(NamedTuple):
    label: str
    options: Mapping[str, str]
    default: str

    def checked(self, name: str, value: object) -> str:
        if str(value) not in self.options:
            allowed = ", ".join(self.options)
            raise InputError(f"{name} is {quoted(value)}, but must be one of: {allowed}.")
        return str(value)


METHOD = Choice("Method", METHODS, "paper")


def chosen(choices: Mapping[str, Choice], given: Mapping[str, Any]) -> dict[str, str]:
    """Every choice's value, checked, or else its default."""
    if strange := [name for name in given if name not in choices]:
        raise InputError(unknown("choice", strange[0], choices))
    return {name: of.checked(name, given.get(name, of.default)) for name, of in choices.items()}


def good_parts(
    choices: Mapping[str, Choice], given: Mapping[str, Any]
) -> tuple[dict[str, str], list[str]]:
    """As `chosen`, but what is at fault is left out, and named."""
    picked, faults = chosen(choices, {}), []
    for name, value in given.items():
        try:
            picked[name] = chosen(choices, {name: value})[name]
        except InputError as error:
            faults.append(str(error))
    return picked, faults


class Published(NamedTuple):
    value: float
    error: float

    @property
    def interval(self) -> tuple[float, float]:
        return self.value - INTERVAL * self.error, self.value + INTERVAL * self.error


class Term(NamedTuple):
    label: str
    published: Published | None = None
    is_main: bool = False
    cause: str = ""
    """Of a miss, as far as can be told."""


class View(NamedTuple):
    """What is drawn for one set of the reader's choices."""

    title: str
    unit: str
    terms: Mapping[str, Term]
    sides: tuple[str, str] = ("lower", "higher")
    """What lies below zero, and above."""
    direction: int = -1
    """The sign that the question asks about."""


def interval(row: Coefficient, by_state: bool = False) -> tuple[float, float]:
    """95%, from Student's t with one degree of freedom fewer than there are clusters."""
    error, count = (row.error_by_state, row.states) if by_state else (row.error, row.clusters)
    reach = float(stdtrit(count - 1, 0.975)) * error
    return row.value - reach, row.value + reach


@dataclass(frozen=True)
class Row:
    term: Term
    view: View
    ours: Mapping[str, Coefficient]
    """By method. Empty in a row that only the paper has."""

    def is_found(self, method: str, side: int = 1) -> bool:
        return all(side * self.view.direction * end > 0 for end in interval(self.ours[method]))

    @property
    def verdict(self) -> Verdict | None:
        by_count: Sequence[Verdict] = ("not found", "fragile", "holds")
        return by_count[sum(map(self.is_found, METHODS))] if self.ours else None

    @property
    def said(self) -> str:
        """The verdict, with a warning if either method finds the other direction."""
        is_opposite = any(self.is_found(method, -1) for method in self.ours)
        other_side = self.view.sides[self.view.direction < 0]
        return (self.verdict or "") + f"; came out {other_side}" * is_opposite

    @property
    def is_miss(self) -> bool:
        theirs = self.term.published
        if theirs is None or not self.ours:
            return False
        return abs(self.ours["paper"].value - theirs.value) > MISS * theirs.error


@dataclass(frozen=True)
class Finding:
    choices: Mapping[str, str]
    view: View
    rows: Mapping[str, Row]
    estimates: StudyEstimates

    @property
    def verdict(self) -> Verdict:
        first, *others = {row.verdict for row in self.rows.values() if row.term.is_main}
        return first if first and not others else "fragile"

    def found(self, method: str) -> list[str]:
        return [name for name, row in self.rows.items() if row.ours and row.is_found(method)]


@dataclass(frozen=True)
class Study:
    name: str
    label: str
    question: str
    paper: str
    claim: str
    """What the paper concluded."""
    choices: Mapping[str, Choice]
    methods: Mapping[str, str]
    """What each does, in plain words."""
    view: Callable[..., View]
    """Given the choices by name."""
    sentence: Callable[[Finding], str]
    notes: Callable[[StudyEstimates], list[str]]
    """What else the estimates show, then how the study differs from the paper's."""
    other_misses: Callable[[Finding], list[str]]
    """Those that no row of the chart shows, each with its likely cause."""
    caution: str
    """Why a link here need not be a cause."""
    report: Callable[[Report, StudyEstimates], None]
    """Its samples, further checks and requirements."""
    units: str
    """Of the coefficients as fitted."""
    shown: Callable[[float], float] = float
    """From a coefficient to the chart's unit."""

    def estimates(self) -> StudyEstimates:
        return installed(self.name)

    def finding(self, given: Mapping[str, Any], estimates: StudyEstimates | None = None) -> Finding:
        choices, estimates = chosen(self.choices, given), estimates or self.estimates()
        view, key = self.view(**choices), " ".join(choices.values())
        rows = [row for row in estimates.coefficients if row.view == key and row.method in METHODS]
        found = {
            name: Row(term, view, {row.method: row for row in rows if row.term == name})
            for name, term in view.terms.items()
        }
        return Finding(choices, view, found, estimates)

    def findings(self, estimates: StudyEstimates | None = None) -> Iterator[Finding]:
        for values in product(*(choice.options for choice in self.choices.values())):
            yield self.finding(dict(zip(self.choices, values, strict=True)), estimates)

    def misses(self, finding: Finding) -> list[str]:
        """Each with its likely cause."""
        rows = [row.term for row in finding.rows.values() if row.is_miss]
        return [f"{term.label}. {term.cause}" for term in rows] + self.other_misses(finding)

    def sources(self) -> list[str]:
        return [self.paper, *publishers(self.estimates().sources)]
