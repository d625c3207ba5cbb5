"""The format of `restrictions.json`, `spending.json` and `food.json`: regressions' coefficients."""

from functools import cache
from pathlib import Path
from typing import Literal, NamedTuple

from pydantic import BaseModel

from data.estimates import FOLDER


class Coefficient(NamedTuple):
    """A row of plain values, so that each takes one line of the file."""

    view: str
    """The reader's choices, such as the horizon, joined by spaces."""
    method: str
    """`paper`, `stricter`, or the name of a further check."""
    term: str
    value: float
    error: float
    clusters: int
    """Of the method's own kind."""
    error_by_state: float
    states: int
    observations: int


class StudyEstimates(BaseModel):
    format: Literal[1] = 1
    code_version: str
    sources: dict[str, str]
    facts: dict[str, float]
    """Counts and means of the sample."""
    coefficients: list[Coefficient]

    def find(self, view: str, method: str, term: str) -> Coefficient:
        return next(row for row in self.coefficients if row[:3] == (view, method, term))


def path(study: str) -> Path:
    return FOLDER / f"{study}.json"


@cache
def installed(study: str) -> StudyEstimates:
    return StudyEstimates.model_validate_json(path(study).read_bytes())
