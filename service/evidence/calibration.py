"""What the three studies' calibrations do alike. Needs the `evidence` extra.

Each study's `calibrate.py` holds `FILES`, `read(folder)`, `facts(record)` and `plan(record)`.
"""

from collections.abc import Callable, Iterable, Mapping
from importlib import import_module
from pathlib import Path
from typing import NamedTuple

import pandas as pd
from tqdm import tqdm

from data import sources
from data.estimates.evidence import Coefficient, StudyEstimates
from service.evidence.estimators import Fit, Regression, least_squares
from service.version import VERSION

DIGITS = 5


class Step(NamedTuple):
    """One regression. Its first way of clustering is its own, and one must be by `state`."""

    view: str
    method: str
    table: pd.DataFrame
    regression: Regression
    estimator: Callable[[pd.DataFrame, Regression], Fit] = least_squares

    def run(self) -> list[Coefficient]:
        fit = self.estimator(self.table, self.regression)
        own = self.regression.clusters[0]
        return [
            Coefficient(
                self.view,
                self.method,
                term,
                round(value, DIGITS),
                round(fit.errors[own][term], DIGITS),
                fit.clusters[own],
                round(fit.errors["state"][term], DIGITS),
                fit.clusters["state"],
                fit.observations,
            )
            for term, value in fit.values.items()
        ]


def calibrate(name: str, folder: Path) -> StudyEstimates:
    study = import_module(f"service.evidence.{name}.calibrate")
    sources.verify(folder, study.FILES)
    record = study.read(folder)
    return estimated(study.FILES, study.facts(record), study.plan(record))


def estimated(
    files: Iterable[str], facts: Mapping[str, float], steps: Iterable[Step]
) -> StudyEstimates:
    progress = tqdm(list(steps), desc="Regressions", unit="fit")
    return StudyEstimates(
        code_version=VERSION,
        sources={file: sources.SOURCES[file].sha256 for file in files},
        facts={name: round(float(value), DIGITS) for name, value in facts.items()},
        coefficients=[row for step in progress for row in step.run()],
    )


def long(panels: Mapping[str, pd.DataFrame], place: str) -> pd.DataFrame:
    """From panels of days by places to a row for each `date` and place of the first."""
    first = next(iter(panels.values()))
    index = pd.MultiIndex.from_product([first.index, first.columns], names=["date", place])
    columns = {name: panel.reindex_like(first).to_numpy().ravel() for name, panel in panels.items()}
    return pd.DataFrame(columns, index).reset_index()
