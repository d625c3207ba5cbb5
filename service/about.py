"""What a model says of itself: its plain words, and the questions that it answers."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import Literal, NamedTuple

from service.result import Value

START = "<start>"
AMOUNT = "<amount>"
"""These stand for the day, or the number, that a question asks about."""

Group = Literal["Plan ahead", "Learn from 2020", "Evidence and trust"]


@dataclass(frozen=True)
class Answer:
    """How to put a question to one model, and why it answers as it does."""

    model: str
    parameters: Mapping[str, Value]
    why: str
    baseline: Mapping[str, Value] = field(default_factory=dict)
    """The parameters that stand for what happened, where those are not the defaults."""
    also: Sequence[Mapping[str, Value]] = ()
    """Other ways in which a user may ask the same."""
    amount: Value | None = None
    """The only amount that it can be asked about, where its parameters have no place for one."""
    until: date = date.max
    """After this the model's baseline is no longer what happened."""


class Excerpt(NamedTuple):
    """One figure for the scorecard, read from the table that `validate` prints."""

    label: str
    row: str
    columns: tuple[int, int] = (1, 2)
    """The paper's, then ours."""


@dataclass(frozen=True)
class About:
    """For a reader who will not open the paper."""

    group: Group
    paper: str
    question: str
    """What it answers when nothing is changed."""
    good_for: str
    method: str
    weakness: str
    against_paper: Sequence[Excerpt]
    yardstick: str = "Paper"
    fitted_until: date | None = None
    misses: Callable[[], Mapping[str, float]] = dict
    """Each state's fitted deaths over its reported ones, less one."""
    replayed: Callable[[], Mapping[str, float]] = dict
    """For a model that is not fitted to them: each place's deaths over its reported ones."""
    misses_title: str = "Fitted deaths against reported"
    """What `misses` are, where they are something else."""
    assumptions: Sequence[str] = ()
    """Parameters that are no part of a policy."""
    answers: Mapping[str, Answer] = field(default_factory=dict)
    """By the names in `service.questions`."""
