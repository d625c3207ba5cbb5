"""How forecasts did in trials, as `python -m benchmarks forecasts` saved it."""

from datetime import date
from functools import cache

from pydantic import BaseModel

from data.estimates import FOLDER
from service.report import Report

PATH = FOLDER / "validation" / "forecast.json"
GROUPS = {
    "states": "US states",
    "countries": "30 other countries",
    "smaller": "30 countries with fewer deaths, unseen in tuning",
    "first_weeks": "All 60, in their first weeks",
    "cases": "US states, cases alone",
}
FORECASTERS = {
    "ours": "Lockdown Lab",
    "installed": "Lockdown Lab, as installed (knows later weeks)",
    "model": "The seir model alone",
    "ensemble": "Forecast Hub ensemble",
    "baseline": "Forecast Hub baseline",
    "no_change": "No change",
}
HEADER = ("Median four-week error", "Relative WIS", "In the 50% interval", "In the 95% interval")


class Score(BaseModel):
    trials: int
    error: float
    wis: float | None = None
    inside50: float | None = None
    inside95: float | None = None

    def cells(self) -> list[str]:
        if self.wis is None:
            return [f"{self.error:.1%}", "", "", ""]
        shares = (f"{share:.0%}" for share in (self.inside50, self.inside95))
        return [f"{self.error:.1%}", f"{self.wis:.2f}", *shares]


class Scores(BaseModel):
    groups: dict[str, dict[str, Score]]
    by_date: dict[date, dict[str, Score]]
    """For the states."""


@cache
def saved() -> Scores:
    return Scores.model_validate_json(PATH.read_bytes())


def ours(found: dict[str, Score]) -> Score:
    """A first wave has no earlier weeks to learn from, so it is tried only as installed."""
    return found.get("ours") or found["installed"]


def report(scores: Scores) -> Report:
    rows = []
    for group, found in scores.groups.items():
        rows.append([f"**{GROUPS[group]}** ({ours(found).trials} trials)", *[""] * len(HEADER)])
        rows += [[FORECASTERS[name], *score.cells()] for name, score in found.items()]
    made = Report()
    made.table(["Forecast", *HEADER], rows)
    return made


def table(scores: Scores) -> str:
    return str(report(scores))
