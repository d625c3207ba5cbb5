"""The answer, in one sentence."""

from datetime import date

from models.orders import NATIONAL, read_order
from models.seir.effects import CLOSURES
from models.seir.parameters import ASSUMPTIONS, FIRST_DOSE, VIEW, SeirParameters
from service.decide.spans import SMALLEST_DEATHS, SMALLEST_JOBS, deaths_phrase, jobs_phrase
from service.result import Result
from service.seir.notes import negligible_deaths
from service.words import (
    about,
    earlier_or_later,
    in_place,
    listed,
    long_date,
    more_or_fewer,
    sentence_case,
)

ORDER_NAMES = {"school": "school", "home": "stay-at-home", "business": "business"}


def headline(result: Result) -> str:
    parameters = SeirParameters.restored(result.parameters)
    summary = result.summary
    by = f"{in_place(parameters.region)} by {long_date(parameters.end)}"
    policy = _policy(parameters)
    if not policy:
        deaths = summary["deaths"]
        toll = f"about {about(deaths)} deaths" if deaths >= SMALLEST_DEATHS else "almost no deaths"
        return f"What happened: {toll}{by}, and {_jobs(summary['baseline_jobs_change'])}."
    toll = deaths_phrase(result, negligible_deaths(summary))
    return f"{sentence_case(policy)}: {toll}{by}, and {jobs_phrase(result)}."


def _jobs(change: float) -> str:
    if abs(change) < SMALLEST_JOBS:
        return "almost no change in jobs"
    return f"{more_or_fewer(change, 'people at work')} than in February 2020, on average"


def _policy(parameters: SeirParameters) -> str:
    """Name the changes if they are few and simple. Empty if there are none."""
    left = {name for name in parameters.changes() if parameters.applies(name)}
    left -= {*ASSUMPTIONS, *VIEW}
    phrases = []

    def say(phrase: str, *names: str) -> None:
        if left & set(names):
            phrases.append(phrase)
            left.difference_update(names)

    say(*_closure_modes(parameters))
    say(f"closing {earlier_or_later(parameters.orders_shift)}", "orders_shift")
    strength = parameters.orders_strength
    say(f"closures at {strength:.0%} strength" if strength else "no closures", "orders_strength")
    say(f"reopening {earlier_or_later(parameters.reopening_shift)}", "reopening_shift")
    say(f"people taking care {earlier_or_later(parameters.onset_shift)}", "onset_shift")
    moved = earlier_or_later(parameters.precaution_shift)
    say(f"people taking care, and relaxing, {moved}", "precaution_shift")
    if parameters.mask_mode in NATIONAL:
        start = long_date(parameters.mask_start)
        say(f"a national mask mandate from {start}", "mask_mode", "mask_start")
    elif parameters.mask_mode == "none":
        say("no mask mandates", "mask_mode")
    if isinstance(parameters.vaccine_start, date):
        later = parameters.vaccine_start > FIRST_DOSE
        when = long_date(parameters.vaccine_start)
        say(f"{'no vaccine until' if later else 'a vaccine from'} {when}", "vaccine_start")
    else:
        say("no vaccine", "vaccine_start", "vaccine_pace", "vaccine_efficacy")
    return "your scenario" if left or len(phrases) > 2 else listed(phrases)


def _closure_modes(parameters: SeirParameters) -> tuple[str, ...]:
    """A phrase for closures that all follow one rule or are dropped, and what it accounts for."""
    kept = {
        name: order for name in CLOSURES if (order := read_order(parameters, name)).mode != "none"
    }
    modes = [f"{name}_mode" for name in CLOSURES]
    rules = {order.mode for order in kept.values()}
    kinds = listed([ORDER_NAMES[name] for name in kept])
    which = "all three closures" if len(kept) == len(CLOSURES) else f"only {kinds} orders"
    starts = {order.start for order in kept.values()}
    if not kept:
        return ("no closures", *modes)
    if rules == {"actual"}:
        return (which, *modes)
    if rules == {"trigger"}:
        return (f"{which}, as cases rise", *modes, *(f"{name}_trigger" for name in kept))
    if rules == {"national"} and len(starts) == 1:
        phrase = f"{which}, nationwide from {long_date(starts.pop())}"
        return (phrase, *modes, *(f"{name}_start" for name in kept))
    return ("",)
