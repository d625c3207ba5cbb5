"""One scenario for a fitted region, as a result."""

import hashlib
from datetime import timedelta

import numpy as np

from data.regions import FittedRegion
from models.arrays import Floats
from models.seir import aggregate
from models.seir.history import History
from models.seir.own.forecast import DAYS, about_path
from models.seir.own.parameters import OwnParameters
from models.seir.own.projection import with_rate
from models.seir.simulate import simulate, split_history
from service.own.forecast import MAX_WEEKS, central_path, hub_table, modelled_ahead
from service.own.notes import notes
from service.result import Result
from service.scenario import FORMAT_VERSION
from service.seir.estimates import PAPER
from service.seir.run import OUTCOME_UNITS
from service.version import VERSION

NAME = "own"
CORI = "Cori, Ferguson, Fraser and Cauchemez (2013)"
SERIES_UNITS = OUTCOME_UNITS | {
    "employment": "the unit of the table's employment column",
    "cases_daily": "persons a day",
}
UNITS = {
    **SERIES_UNITS,
    **{f"baseline_{name}": unit for name, unit in SERIES_UNITS.items()},
    "employment_change": "share of the baseline's employment",
    "deaths": "persons",
    "baseline_deaths": "persons",
    "deaths_change": "persons",
    "deaths_ahead": "persons, after the record's last day",
    "baseline_deaths_ahead": "persons, after the record's last day",
    "jobs_change_share": "share of the baseline's employment, mean over the days changed",
    "days_changed": "days from the scenario's first effect to the end",
    "jobs_change": "the unit of the table's employment column, mean over the days changed",
    "fit_error": "the model's count over the record's, less one, for the series that was fitted",
}


def run(region: FittedRegion, history: History, parameters: OwnParameters) -> Result:
    """Series start with the record. Totals include what came before it, where that is known."""
    record, policy = region.record, parameters.as_seir()
    modelled, path = modelled_ahead(region, history), central_path(region, history)
    forecast = hub_table(region, history, min(parameters.days_ahead // 7, MAX_WEEKS))
    after = region.fit.lead + record.days
    history = with_rate(history, after - 1, parameters.rate_ahead)
    actual = split_history(history, policy)
    scenario = simulate(history, policy, actual=actual)
    shown = slice(region.fit.lead, region.fit.lead + record.days + parameters.days_ahead)
    outcomes = []
    for world in (scenario, actual):
        whole = aggregate.outcomes(history, world, np.ones(1))
        whole["cases_daily"] = np.diff(whole["cases_total"], prepend=0.0)
        if region.forecast:
            daily = whole[f"{record.fitted_to}_daily"]
            ahead = about_path(daily[after:], modelled, path)
            whole[f"{record.fitted_to}_daily"] = np.r_[daily[:after], ahead]
        cut = {name: values[shown] for name, values in whole.items()}
        cut["deaths_total"] = record.deaths_before + np.cumsum(cut["deaths_daily"])
        cut["cases_total"] = record.cases_before + np.cumsum(cut["cases_daily"])
        outcomes.append(cut)
    ours, theirs = outcomes
    series: dict[str, Floats] = ours | {f"baseline_{name}": v for name, v in theirs.items()}
    series["employment_change"] = ours["employment"] / theirs["employment"] - 1
    fitted = theirs[f"{record.fitted_to}_daily"][: record.days].sum()
    # A closure next month must not be averaged with three years in which nothing differs.
    differs = (series["employment_change"] != 0) | (ours["deaths_daily"] != theirs["deaths_daily"])
    changed = slice(int(np.argmax(differs)), None)
    summary = {
        "deaths": ours["deaths_total"][-1],
        "deaths_change": ours["deaths_total"][-1] - theirs["deaths_total"][-1],
        "baseline_deaths": theirs["deaths_total"][-1],
        "deaths_ahead": ours["deaths_daily"][record.days :].sum(),
        "baseline_deaths_ahead": theirs["deaths_daily"][record.days :].sum(),
        "jobs_change_share": series["employment_change"][changed].mean(),
        "days_changed": len(differs[changed]) if differs.any() else 0,
        "fit_error": fitted / sum(getattr(record, record.fitted_to)) - 1,
    }
    if record.employment:
        summary["jobs_change"] = (ours["employment"] - theirs["employment"])[changed].mean()
    else:
        del series["employment"], series["baseline_employment"]
    dates = [str(record.first_day + timedelta(days=day)) for day in range(shown.stop - shown.start)]
    return Result.model_construct(
        model=NAME,
        parameters=parameters.model_dump(mode="json"),
        summary={name: float(value) for name, value in summary.items()},
        series={"date": dates, **{name: values.tolist() for name, values in series.items()}},
        states={},
        units=UNITS,
        notes=notes(region, parameters, summary, series, float(modelled[:DAYS].sum())),
        forecast=forecast if forecast["value"] else {},
        # The user's words never open a cell, where a spreadsheet could take them for a formula.
        sources=[f"Your own data{f' for {region.name}' if region.name else ''}", PAPER, CORI],
        versions={"model": VERSION, "data": data_version(region), "scenario": FORMAT_VERSION},
    )


def data_version(region: FittedRegion) -> str:
    return hashlib.sha256(region.model_dump_json().encode()).hexdigest()[:12]
