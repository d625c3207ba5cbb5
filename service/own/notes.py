"""What a reader should be told with a fitted region's answer."""

from collections.abc import Iterator, Mapping
from datetime import date, timedelta

import numpy as np

from data.regions import FittedRegion, Record
from models.arrays import Floats
from models.seir.effects import CLOSURES
from models.seir.own.forecast import MEDIAN, YOUNG_WEEKS
from models.seir.own.parameters import ASSUMPTIONS, DiseaseParameters, OwnParameters
from models.seir.own.reports import completed
from service.own import quality, scores
from service.own.headline import headline as headline
from service.own.headline import policy_phrase
from service.own.jobs import borrowed_share
from service.result import Result
from service.words import about, long_date

BORROWED = (
    "The effects of orders are borrowed from the US in 2020, and may not hold for your place or "
    "your disease."
)
SLOWED = 1.5
TESTED_DAYS = 28
LONG_RECORD_DAYS = 540
SMALL_RECORD = 2000


def notes(
    region: FittedRegion,
    parameters: OwnParameters,
    summary: Mapping[str, float],
    series: Mapping[str, Floats],
    model_alone: float = 0.0,
) -> list[str]:
    """`model_alone` is the next four weeks' count at an unchanged infection rate."""
    weekly = quality.Weeks.of(region.record, series[f"baseline_{region.record.fitted_to}_daily"])
    return [
        *quality.warnings(region, weekly),
        *quality.unfinished(region),
        *quality.odd_ending(region.record),
        BORROWED,
        *(_projection(region, parameters, model_alone) if parameters.days_ahead else ()),
        *_scenario(region, parameters),
        *_assumptions(region, series),
    ]


def fit_sentence(region: FittedRegion, result: Result) -> str:
    record, name = region.record, region.record.fitted_to
    weekly = quality.Weeks.of(record, np.array(result.series[f"baseline_{name}_daily"]))
    filled = completed(np.array(getattr(record, name)))[1] > 0
    return (
        f"Fitted to {sum(getattr(record, name)):,.0f} {name} from {long_date(record.first_day)} to "
        f"{long_date(record.last_day)}. The model misses a week's count by {weekly.miss:.0%} on "
        f"average, and gives {weekly.modelled[-1]:,.0f} for the last week's "
        f"{weekly.reported[-1]:,.0f}{', with its unfinished days filled in' * filled}."
    )


def _projection(
    region: FittedRegion, parameters: OwnParameters, model_alone: float
) -> Iterator[str]:
    record, name = region.record, region.record.fitted_to
    if parameters.days_ahead > TESTED_DAYS:
        yield (
            f"From week 5, which begins on {long_date(record.last_day + timedelta(days=29))}, the "
            "interval is untested. That is a what-if and not a forecast: it knows of no seasons, "
            "variants or fading immunity."
        )
    if not region.forecast:
        yield (
            "This region was saved by an earlier release. It keeps the projection it had, around "
            "which the intervals are untested from week 1. Fit it again for a better forecast."
        )
        return
    group, tried = _trials_like(record)
    score = scores.ours(scores.saved().groups[group])
    yield (
        f"Tried on COVID-19 {tried}, the forecast typically missed four weeks' {name} by "
        f"{score.error:.0%}, and its 95% interval held {score.inside95:.0%} of weeks. It is "
        "untested for other diseases, and from week 5."
    )
    if score.wis and score.wis >= 1:
        yield "In those trials, the forecast did no better than assuming no change."
    if name == "cases":
        yield "The intervals are for cases. Deaths have none, as your table has none to go by."
    central = sum(week[MEDIAN] for week in region.forecast.weeks)
    if model_alone > SLOWED * central + 20:
        yield (
            "The forecast is lower than the model's own projection, as growth in past waves soon "
            f"slowed, in part through new measures. At an unchanged infection rate, the next four "
            f"weeks would bring about {about(model_alone)} {name}."
        )
    if parameters.rate_ahead != 1:
        yield "The intervals stay those of the forecast, whatever infection rate you assume."


def _trials_like(record: Record) -> tuple[str, str]:
    """The group of saved scores that is nearest to this record, and its words."""
    if not record.deaths:
        return "cases", "in US states"
    if np.count_nonzero(np.cumsum(record.deaths)) <= 7 * YOUNG_WEEKS[0]:
        return "first_weeks", "in its first weeks"
    if record.cases:
        return "states", "in US states"
    if sum(record.deaths) < SMALL_RECORD:
        return "smaller", f"in countries with under {SMALL_RECORD:,} deaths"
    return "countries", "in 30 countries"


def _scenario(region: FittedRegion, parameters: OwnParameters) -> Iterator[str]:
    changes = parameters.changes()
    recorded = any(region.record.orders.get(name) for name in CLOSURES)
    if not recorded and {"orders_shift", "reopening_shift"} & changes.keys():
        yield "Your record has no closures, so there are none to move."
    if any(name.startswith("mask_") and name not in ASSUMPTIONS for name in changes):
        yield (
            "This rests on an assumption, not a measurement: that a mask mandate cuts "
            f"transmission by {parameters.mask_effect:.0%}."
        )
    if isinstance(parameters.vaccine_start, date):
        yield (
            "The vaccine is taken up as in the US in 2021, by all ages alike. Any real campaign "
            "in your record is already part of the fit, and this one comes on top of it."
        )
    if policy_phrase(parameters) and (share := borrowed_share(region)):
        yield (
            f"Where jobs are counted in persons, {share:.0%} of people are taken to be at work, "
            "as in the US before the epidemic."
        )


def _assumptions(region: FittedRegion, series: Mapping[str, Floats]) -> Iterator[str]:
    record, disease = region.record, region.disease
    if not record.deaths:
        yield (
            f"Your table has no deaths. They follow from two assumptions: that "
            f"{100 * disease.reported_share:g}% of infections are reported, and that "
            f"{100 * disease.fatality:g}% kill."
        )
    if disease == DiseaseParameters():
        yield "The disease is taken to be COVID-19 as it was in spring 2020."
    infected = series["baseline_infections_daily"][: record.days].sum() / region.population
    yield (
        f"If {100 * disease.fatality:g}% of infections kill, {infected:.0%} of people were "
        "infected during the record. The model takes them to be immune for good."
    )
    if record.deaths_before or record.cases_before:
        yield "Those infected before the record began are not counted as immune."
    if record.days > LONG_RECORD_DAYS:
        yield (
            "Over so long a record, treatments, variants and reinfection will have changed the "
            "disease. The fit puts all of that down to transmission."
        )
