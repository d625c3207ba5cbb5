"""What a reader should be told about a scenario, the weightiest first."""

from collections.abc import Iterator, Mapping
from datetime import date, timedelta

from data.estimates import effects
from models.arrays import Floats
from models.orders import ACTUAL, NATIONAL, read_order
from models.seir.effects import CLOSURES
from models.seir.fits import FITS
from models.seir.parameters import (
    ASSUMPTIONS,
    FIRST_DAY,
    FIRST_DOSE,
    NATIONAL_EMERGENCY,
    REGIONS,
    STUDY_END,
    VIEW,
    SeirParameters,
)
from service import masks
from service.decide.spans import DEEP_CUT, SMALLEST_DEATHS, SMALLEST_JOBS
from service.seir.causes import Reversal
from service.seir.presets import ASSUMED
from service.words import listed, long_date, more_or_fewer

STUDIED_SHIFT, STUDIED_MONTHS = 7, 3
FIRST_RECLOSURE = date(2020, 6, 26)
ORDER_WORDS = {
    "school": "school closure",
    "home": "stay-at-home order",
    "business": "blanket closure of businesses",
    "mask": "mask mandate",
}
DISAGREEMENT = 0.25
"""The two kinds of fear disagree when their answers differ by this share of the larger."""


def negligible_deaths(summary: Mapping[str, float]) -> float:
    """A change below this is within the model's error in fitting history."""
    return max(5.0, 0.002 * summary["baseline_deaths"])


def change_in_deaths(change: float, summary: Mapping[str, float]) -> str:
    if abs(change) < negligible_deaths(summary):
        return "almost no change in deaths"
    return f"about {more_or_fewer(change, 'deaths')}"


def notes(
    parameters: SeirParameters,
    summary: Mapping[str, float],
    series: Mapping[str, Floats],
    reversal: Reversal | None = None,
) -> list[str]:
    changed = {name for name in parameters.changes() if parameters.applies(name)}
    changed -= {*ASSUMPTIONS, *VIEW}
    return [
        *_closures_left_in(parameters, changed),
        *_estimated_effects(parameters),
        *_deep_cut(parameters, summary),
        *_reversal(parameters, reversal),
        *_absent_orders(parameters, changed, series),
        *_assumed_effects(parameters, changed),
        *_jobs_through_fear(changed, summary),
        *_disagreement(parameters, summary),
        *_beyond_the_evidence(parameters),
        *_elimination(series),
        *_idle_settings(parameters),
        _period(parameters),
    ]


def _touches(changed: set[str], *orders: str) -> bool:
    shared = ("orders_", "reopening_") * (orders[0] in CLOSURES)
    return any(name.startswith((*orders, *shared)) for name in changed)


def _absent_orders(
    parameters: SeirParameters, changed: set[str], series: Mapping[str, Floats]
) -> Iterator[str]:
    absent = [
        words
        for name, words in ORDER_WORDS.items()
        if _touches(changed, name)
        and read_order(parameters, name).mode in ("actual", "none")
        and not (series[f"baseline_{name}_coverage"].any() or series[f"{name}_coverage"].any())
    ]
    if absent:
        region = parameters.region
        place = "No state had a" if region == "US" else f"{REGIONS[region]} had no"
        yield (
            f"{place} statewide {' or '.join(absent)} by {long_date(parameters.end)}, so there is "
            "none to move or remove. Cities' and counties' own orders stay in."
        )


def _closures_left_in(parameters: SeirParameters, changed: set[str]) -> Iterator[str]:
    later = parameters.end > FIRST_RECLOSURE and _touches(changed, *CLOSURES)
    if later and not parameters.second_closures:
        yield "The second closures, of summer to winter 2020, are the same in every scenario."


def _disagreement(parameters: SeirParameters, summary: Mapping[str, float]) -> Iterator[str]:
    ours, other = summary["deaths_change"], summary.get("deaths_change_other_fear")
    if other is not None and abs(ours - other) > max(
        DISAGREEMENT * max(abs(ours), abs(other)), negligible_deaths(summary)
    ):
        cases = "all cases to date" if parameters.fear == "recent" else "recent cases only"
        answer = change_in_deaths(other, summary)
        doubt = "This answer is fragile" if ours * other <= 0 else "Its size is in doubt"
        yield f"{doubt}: if people react to {cases}, the model gives {answer}."


def _estimated_effects(parameters: SeirParameters) -> Iterator[str]:
    if parameters.effects != "estimated":
        return
    orders = effects.installed().contacts.orders
    perverse = [name for name, effect in orders.items() if effect.mean > 0]
    warning = (
        f" They have {listed(perverse)} closures raising contacts, which is not to be believed."
        if perverse
        else ""
    )
    yield f"These effects of closures are re-estimated from weaker, public data.{warning}"


def _assumed_effects(parameters: SeirParameters, changed: set[str]) -> Iterator[str]:
    if _touches(changed, "mask"):
        yield masks.note(parameters.mask_effect)
    if _touches(changed, *CLOSURES) and parameters.effects == "paper":
        yield (
            "The central figure follows a US study in which most of the fall in contacts was "
            "people's own choice. The far end of the range credits orders with far more of it."
        )
    if _touches(changed, *CLOSURES) and parameters.effects == "countries":
        yield (
            "The effects seen in 41 countries include people's own caution. At their full size, "
            "removing an order removes that caution too, and overstates what the order did."
        )
    if _touches(changed, *CLOSURES) and parameters.end > parameters.school_year_end:
        yield (
            f"Schools that were shut after {long_date(parameters.school_year_end)} stay shut in "
            "every scenario: the sources do not date them."
        )
    if _touches(changed, "vaccine"):
        if not vaccine_matters(parameters):
            yield f"The vaccine comes too late to change deaths by {long_date(parameters.end)}."
        else:
            yield (
                "The model has no ages: doses go to everyone alike, while the real ones went to "
                "the old first, so it likely understates what the first doses save."
            )


def vaccine_matters(parameters: SeirParameters) -> bool:
    starts = (parameters.vaccine_start, FIRST_DOSE)
    first = min(start for start in starts if isinstance(start, date))
    form = FITS[parameters.fit]
    return (parameters.end - first).days > form.protection_delay + form.disease.death_lag


def _beyond_the_evidence(parameters: SeirParameters) -> Iterator[str]:
    closures = [read_order(parameters, name) for name in CLOSURES]
    shifts = [order.shift + parameters.orders_shift for order in closures if order.mode in ACTUAL]
    beyond = []
    if any(o.mode != "none" and o.strength * parameters.orders_strength > 1 for o in closures):
        beyond.append("closures stricter than the real ones")
    shifts += [parameters.precaution_shift, parameters.onset_shift]
    shifts += [parameters.reopening_shift] * parameters.applies("reopening_shift")
    if any(abs(shift) > STUDIED_SHIFT for shift in shifts):
        beyond.append("moving anything by more than a week")
    if any(order.mode in NATIONAL and order.start < NATIONAL_EMERGENCY for order in closures):
        beyond.append("national closures before March 13, 2020")
    if beyond:
        yield f"Take this as a rough guide: the paper did not study {listed(beyond)}."
    ends = [
        (min(order.end, parameters.end) if isinstance(order.end, date) else parameters.end) - start
        for order in closures
        if order.mode in (*NATIONAL, "trigger")
        for start in [NATIONAL_EMERGENCY if order.mode == "trigger" else order.start]
    ]
    if (months := round(max(ends, default=timedelta()).days / 30.4)) > STUDIED_MONTHS:
        yield (
            f"This has people keep to closures for about {months} months, at a monthly cost in "
            "jobs that never grows. The paper measured only an order's first month."
        )


def _reversal(parameters: SeirParameters, reversal: Reversal | None) -> Iterator[str]:
    if reversal is None:
        return
    saved = reversal.change < 0
    fewer, looser, less = ("fewer", "looser", "less") if saved else ("more", "stricter", "more")
    policy = f"your orders are {looser} than the real ones were"
    if parameters.precaution_shift:
        policy = f"people also relax {'sooner' if parameters.precaution_shift < 0 else 'later'}"
    elif parameters.orders_shift and not parameters.reopening_shift:
        policy = f"closures, which fade with age, are {looser} than the real ones were"
    elif parameters.vaccine_start != FIRST_DOSE:
        policy = "your other choices pull the other way"
    why = {
        "policy": policy,
        "fear": f"{fewer} cases have made people {less} careful",
        "immunity": f"{fewer} people are immune",
    }
    when = long_date(FIRST_DAY + timedelta(days=reversal.day))
    causes = f", as {listed([why[name] for name in reversal.causes])}" * bool(reversal.causes)
    yield (
        f"By {when} there are about {more_or_fewer(reversal.change, 'deaths')}. After that "
        f"{'more' if saved else 'fewer'} die than really did{causes}."
    )


def _deep_cut(parameters: SeirParameters, summary: Mapping[str, float]) -> Iterator[str]:
    cut = -summary["deaths_change"]
    if cut <= max(DEEP_CUT * summary["baseline_deaths"], SMALLEST_DEATHS):
        return
    start, sooner = parameters.vaccine_start, FIRST_DOSE - timedelta(days=90)
    why = (
        "a vaccine comes before the large waves, and blocks infection for good with no variants"
        if isinstance(start, date) and start < min(sooner, parameters.end - timedelta(days=45))
        else "a cut in transmission compounds from week to week, and no infections come in from "
        "outside to undo it"
    )
    share = min(cut / summary["baseline_deaths"], 0.99)
    yield f"Deaths fall by {share:.0%} because {why}. Read that as a best case."


def _jobs_through_fear(changed: set[str], summary: Mapping[str, float]) -> Iterator[str]:
    direct = _touches(changed, *CLOSURES, "onset", "precaution")
    if direct or abs(summary["jobs_change"]) < SMALLEST_JOBS:
        return
    text = "Masks and vaccines move jobs here only through fear of reported cases."
    if summary["jobs_change"] > 0 and summary["deaths_change"] > 0:
        text += (
            " Jobs rise because a larger wave burns out and leaves months with few cases. That is "
            "no gain to count on: illness and death take nobody from work in this model."
        )
    yield text


def _elimination(series: Mapping[str, Floats]) -> Iterator[str]:
    if ((series["infections_daily"] < 1) & (series["baseline_infections_daily"] > 100)).any():
        yield (
            "The virus all but dies out here. The model brings in no infections from other "
            "states or countries, so a real epidemic would come back sooner."
        )


def _idle_settings(parameters: SeirParameters) -> Iterator[str]:
    changes = parameters.changes()
    if idle := [name for name in changes if not parameters.applies(name)]:
        labels = [f'"{parameters.declarations()[name].label}"' for name in idle]
        yield f"Not used by the chosen modes: {listed(labels)}."
    own = {name for name, value in changes.items() if ASSUMED.get(name) != value}
    if own & set(ASSUMPTIONS) and own <= {*ASSUMPTIONS, *VIEW}:
        yield "Assumptions apply to history too, so they matter only once a policy is changed."


def _period(parameters: SeirParameters) -> str:
    if parameters.end > STUDY_END:
        return (
            "The paper studied March to May 2020. Later months carry its effects forward, "
            "with masks and vaccines added, and are less certain."
        )
    return "Deaths follow infection by over three weeks: those still to come are not counted."
