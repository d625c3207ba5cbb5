"""Score forecasts against the Forecast Hub's, and rewrite the saved scores that users are shown."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from datetime import date

import numpy as np

from benchmarks import forecast_trials as trials
from benchmarks.forecast_trials import DATES, LEVELS, Trial
from benchmarks.measure import Figure
from data.estimates import write
from models.arrays import Floats
from models.seir.own.forecast import DAYS
from models.seir.own.regression import WEEKS
from models.seir.own.reports import weeks
from service.own import scores
from service.own.forecast import EDGES, make_forecast, modelled_ahead
from service.own.region import fit_outbreak, history_of
from service.own.scores import Score, Scores
from service.scenario import InputError

DRAWS = 4000
Forecasts = dict[str, list[Floats]]
"""For each forecaster, each trial's quantiles as [week, level]; and the counts, under `truth`."""


def forecast_all(these: Iterable[Trial], with_hub: bool = False) -> Forecasts:
    """Records that `fit` refuses, as for too few deaths so far, are left out.

    Only the Hub's dates have regressions from earlier weeks alone, which `ours` needs.
    """
    made: Forecasts = defaultdict(list)
    for trial in filter(lambda trial: trial.counts.any(), these):
        try:
            region = fit_outbreak(trial.outbreak())
        except InputError:
            continue
        history = history_of(region)
        found = {"installed": region.forecast}
        if trial.day in DATES:
            found["ours"] = make_forecast(region, history, trials.learnt_by(trial.day))
        for name, forecast in found.items():
            assert forecast
            made[name].append(np.array(forecast.weeks)[:, list(EDGES.values())])
        made["model"].append(weeks(modelled_ahead(region, history)[:DAYS])[:, None])
        made["no_change"].append(no_change(weeks(trial.counts)))
        for name in ("ensemble", "baseline") * with_hub:
            made[name].append(trials.hub_forecasts(name)[trial.place, str(trial.day)])
        made["truth"].append(trial.truth)
    return made


def no_change(weekly: Floats) -> Floats:
    """The last week, plus a random walk of the record's own weekly changes, either way up."""
    changes = np.diff(weekly[np.argmax(weekly > 0) - 1 if weekly[0] == 0 else 0 :])
    walks = np.random.default_rng(0).choice(changes, (DRAWS, WEEKS)).cumsum(axis=1)
    return np.maximum(weekly[-1] + np.quantile(np.r_[walks, -walks], LEVELS, axis=0).T, 0.0)


def interval_score(quantiles: Floats, truth: Floats) -> float:
    """The weighted interval score: twice the mean pinball loss."""
    miss = truth[..., None] - quantiles
    return float(2 * np.maximum(LEVELS * miss, (LEVELS - 1) * miss).mean())


def score(made: Forecasts, name: str, reference: str) -> Score:
    quantiles, truth = np.array(made[name]), np.array(made["truth"])
    medians, totals = quantiles[..., quantiles.shape[-1] // 2], truth.sum(axis=1)
    error = np.median(np.abs(medians.sum(axis=1) - totals) / np.maximum(totals, 1))
    figures = {"error": error}
    if quantiles.shape[-1] > 1:
        theirs = interval_score(np.array(made[reference]), truth)
        figures["wis"] = interval_score(quantiles, truth) / theirs
        for key, edge in (("inside50", 1), ("inside95", 0)):
            inside = (quantiles[..., edge] <= truth) & (truth <= quantiles[..., -1 - edge])
            figures[key] = inside.mean()
    return Score(trials=len(truth), **{key: round(float(v), 4) for key, v in figures.items()})


def score_all() -> Scores:
    def run(source: Callable[[date], Iterable[Trial]]) -> dict[str, Score]:
        made = forecast_all(trial for day in DATES for trial in source(day))
        return {name: score(made, name, "no_change") for name in ("ours", "model", "no_change")}

    early = forecast_all(trials.first_week_trials())
    hub = {day: forecast_all(trials.hub_trials(day), with_hub=True) for day in DATES}

    def on(days: list[date], *names: str) -> dict[str, Score]:
        made = {name: [q for day in days for q in hub[day][name]] for name in hub[days[0]]}
        return {name: score(made, name, "baseline") for name in names}

    return Scores(
        groups={
            "states": on(DATES, "ours", "installed", "model", "ensemble", "baseline", "no_change"),
            "countries": run(trials.country_trials),
            "smaller": run(trials.smaller_trials),
            "first_weeks": {
                name: score(early, name, "no_change")
                for name in ("installed", "model", "no_change")
            },
            "cases": run(trials.case_trials),
        },
        by_date={day: on([day], "ours", "ensemble") for day in DATES},
    )


def forecasts() -> Iterator[Figure]:
    found = score_all()
    write(found, scores.PATH)
    print(scores.table(found), end="\n\n")
    ours = found.groups["states"]["ours"].model_dump()
    error, wis, narrow, wide = (ours[name] for name in ("error", "wis", "inside50", "inside95"))
    yield Figure("forecasts: median four-week error", 100 * error, "%", at_most=25)
    yield Figure("forecasts: WIS over the Hub baseline's", wis, "times", at_most=0.8)
    yield Figure("forecasts: inside the 50% interval", 100 * narrow, "%", 55, 45)
    yield Figure("forecasts: inside the 95% interval", 100 * wide, "%", 97, 88)
