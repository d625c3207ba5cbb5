"""One scenario, as a result."""

from models.arrays import Floats
from models.information.history import DAYS, History, day_number
from models.information.parameters import FIRST_DAY, JOBS_FROM, InformationParameters
from models.information.simulate import (
    Effect,
    World,
    baseline,
    effects,
    epidemic,
    simulate,
    tests_daily,
)
from service.information import estimates
from service.information.notes import notes
from service.result import Result
from service.words import iso_dates

sources = estimates.FITTED.sources
DATES = iso_dates(FIRST_DAY, DAYS)

OUTCOME_UNITS = {
    "deaths_daily": "persons a day",
    "deaths_total": "persons",
    "cases_total": "persons",
    "infections_total": "persons, since the state's first case",
    "mobility": "share of normal visits to work, shops and transit",
    "employment": "persons, by this project's relation to mobility",
    "home_coverage": "share of people under lockdown",
    "mask_coverage": "share of people under a mask mandate",
}
BOTH_FITS = ("deaths_change", "lockdown_lives_saved", "voluntary_lives_saved", "caution_lead")
UNITS = {
    **OUTCOME_UNITS,
    **{f"baseline_{name}": unit for name, unit in OUTCOME_UNITS.items()},
    **dict.fromkeys(("population", "deaths", "baseline_deaths", *BOTH_FITS), "persons"),
    **{f"{name}_other_fit": "persons, with the other setting of fatality" for name in BOTH_FITS},
    "caution_lead": "persons saved by caution, less those saved by lockdown",
    "tests_daily": "tests a day",
    "jobs_change": f"persons, mean from {JOBS_FROM}",
    "lockdown_mobility_lost": "days of normal mobility",
    "voluntary_mobility_lost": "days of normal mobility",
}


def run(parameters: InformationParameters, history: History | None = None) -> Result:
    history = history or estimates.history()
    actual, scenario = (
        baseline(history, parameters.fit, parameters.feedback),
        simulate(history, parameters),
    )
    members = history.members(parameters.region)
    shown = slice(day_number(parameters.end) + 1)
    series = {
        prefix + name: values[shown]
        for prefix, world in (("", scenario), ("baseline_", actual))
        for name, values in _outcomes(world, members, history.population).items()
    }
    series["tests_daily"] = (tests_daily(history, parameters, scenario.paths) @ members)[shown]

    found = effects(history, parameters, scenario.paths)
    jobs_change = (scenario.employment - actual.employment)[day_number(JOBS_FROM) : shown.stop]
    counts = {
        "deaths": scenario.paths.deaths[shown].sum(axis=0),
        "baseline_deaths": actual.paths.deaths[shown].sum(axis=0),
        "jobs_change": jobs_change.mean(axis=0),
        **_lives((scenario.paths.deaths - actual.paths.deaths)[shown], found),
    }
    summary = {name: float(values @ members) for name, values in counts.items()}
    for name, values in _other_fit(history, parameters, shown).items():
        summary[f"{name}_other_fit"] = float(values @ members)
    states = {
        "population": history.population,
        **counts,
        **{f"{name}_mobility_lost": effect.mobility_lost for name, effect in found.items()},
    }
    return estimates.FITTED.result(
        parameters,
        summary=summary,
        series={"date": DATES[shown], **series},
        states={"state": list(history.regions), **states},
        units=UNITS,
        notes=notes(parameters, summary, history),
    )


def lives_saved(found: dict[str, Effect]) -> dict[str, Floats]:
    saved = {f"{name}_lives_saved": effect.lives_saved for name, effect in found.items()}
    return saved | {"caution_lead": found["voluntary"].lives_saved - found["lockdown"].lives_saved}


def _other_fit(
    history: History, parameters: InformationParameters, shown: slice
) -> dict[str, Floats]:
    fatality = "low" if parameters.fatality == "free" else "free"
    other = parameters.model_copy(update={"fatality": fatality})
    paths = epidemic(history, other)
    change = paths.deaths - baseline(history, other.fit, other.feedback).paths.deaths
    return _lives(change[shown], effects(history, other, paths))


def _lives(daily_change: Floats, found: dict[str, Effect]) -> dict[str, Floats]:
    return {"deaths_change": daily_change.sum(axis=0), **lives_saved(found)}


def _outcomes(world: World, members: Floats, population: Floats) -> dict[str, Floats]:
    people = members * population / (members @ population)
    deaths = world.paths.deaths @ members
    return {
        "deaths_daily": deaths,
        "deaths_total": deaths.cumsum(),
        "cases_total": (world.paths.cases @ members).cumsum(),
        "infections_total": (world.paths.infections @ members).cumsum(),
        "mobility": world.paths.mobility @ people,
        "employment": world.employment @ members,
        "home_coverage": world.locked_down @ people,
        "mask_coverage": world.masked @ people,
    }
