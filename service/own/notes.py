"""What a reader should be told with a fitted region's answer."""

from collections.abc import Iterator, Mapping
from datetime import date

from data.regions import FittedRegion
from models.arrays import Floats
from models.seir.effects import CLOSURES
from models.seir.own.parameters import ASSUMPTIONS, DiseaseParameters, OwnParameters
from service.own.headline import headline as headline
from service.own.headline import policy_phrase
from service.own.jobs import borrowed_share
from service.result import Result
from service.words import long_date

BORROWED = (
    "The effects of orders are borrowed from the US in 2020, and may not hold for your place or "
    "your disease."
)
GOOD_FIT = 0.03
TESTED_DAYS = 28
LONG_RECORD_DAYS = 540


def notes(
    region: FittedRegion,
    parameters: OwnParameters,
    summary: Mapping[str, float],
    series: Mapping[str, Floats],
) -> list[str]:
    return [
        *_poor_fit(region, summary),
        BORROWED,
        *_projection(parameters),
        *_scenario(region, parameters),
        *_assumptions(region, series),
    ]


def fit_sentence(region: FittedRegion, result: Result) -> str:
    record = region.record
    reported, error = sum(getattr(record, record.fitted_to)), result.summary["fit_error"]
    return (
        f"Fitted to {reported:,.0f} {record.fitted_to} from {long_date(record.first_day)} to "
        f"{long_date(record.last_day)}. The model gives {reported * (1 + error):,.0f} "
        f"({round(error, 3) + 0.0:+.1%})."
    )


def _poor_fit(region: FittedRegion, summary: Mapping[str, float]) -> Iterator[str]:
    if abs(error := summary["fit_error"]) > GOOD_FIT:
        yield (
            f"The fit is rough: the model's {region.record.fitted_to} are {abs(error):.0%} "
            f"{'above' if error > 0 else 'below'} the record's."
        )
    if not region.fit.converged:
        yield "The fit did not settle. Check the disease's parameters, and how the table was read."


def _projection(parameters: OwnParameters) -> Iterator[str]:
    if parameters.days_ahead > TESTED_DAYS:
        yield (
            "Past four weeks this is a what-if and not a forecast: it knows of no seasons, "
            "variants or fading immunity."
        )
    elif parameters.days_ahead and parameters.rate_ahead == 1:
        yield (
            "The projection keeps the infection rate where it last was. Tried on US states, it "
            "typically missed four weeks' deaths by about a quarter, and often by much more."
        )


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
