"""What the public record shows: the estimates of three published regressions, redone."""

from typing import TYPE_CHECKING

import pandas as pd

from lockdownlab import display
from lockdownlab.values import all_typed, as_typed
from service.evidence import tables
from service.evidence.catalogue import STUDIES, find_study
from service.evidence.study import METHOD, METHODS, Study

if TYPE_CHECKING:
    from plotly.graph_objects import Figure


class Evidence:
    """`headline`, `verdict` and `figure` are for the choices given, with defaults for the rest.

    `estimates` has a row for each method and term, under every value of the choices not given.
    """

    def __init__(self, study: Study, given: dict[str, str]) -> None:
        document = tables.document(study, given)
        self._study, self._finding = study, tables.leading(study, given)
        self._method = given.get("method", METHOD.default)
        self.question: str = document["question"]
        self.headline: str = document["headline"]
        self.verdict: str = document["verdict"]
        self.estimates = pd.DataFrame(document["estimates"])
        self.facts: dict[str, float] = dict(document["facts"])
        self.notes: list[str] = document["notes"]
        self.misses: list[str] = document["misses"]
        self.sources: list[str] = document["sources"]

    def figure(self, method: str | None = None) -> "Figure":
        """The page's chart, by the `paper` method or the `stricter` one."""
        from layouts.evidence.figures import effects_figure

        finding, method = self._finding, METHOD.checked("method", method or self._method)
        drawn = effects_figure(self._study, finding, method)
        drawn["layout"]["height"] = 200 + 45 * len(finding.rows)
        return display.as_figure(drawn, finding.view.title, tables.caption(finding, method))

    def __repr__(self) -> str:
        return display.as_text(*self._shown())

    def _repr_html_(self) -> str:
        return display.as_html(*self._shown())

    def _shown(self) -> tuple[str, list[str], pd.DataFrame, list[str]]:
        rows = pd.DataFrame(tables.estimates(self._study, [self._finding], METHODS))
        table = rows.set_index(["method", "label"])[["estimate", "low", "high", "paper", "verdict"]]
        lines = [f"Verdict: {self.verdict}. The figures are in {self._finding.view.unit}."]
        return self.headline, lines, table, self.notes[:2]


def studies() -> dict[str, str]:
    """Each study's name, and its question."""
    return {name: study.question for name, study in STUDIES.items()}


def evidence(study: str, /, **choices: object) -> Evidence:
    """One study's estimates, as in `evidence("restrictions", weeks=6)`. Raises `InputError`."""
    return Evidence(find_study(as_typed(study)), all_typed(choices))
