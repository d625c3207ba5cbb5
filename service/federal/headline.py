"""The answer, in one sentence."""

from models.federal.country import ORDERS
from models.federal.parameters import FederalParameters
from models.orders import NATIONAL, read_order
from service.decide.spans import SMALLEST_DEATHS, SMALLEST_JOBS, deaths_phrase
from service.federal.notes import NAMES
from service.result import Result
from service.words import (
    about,
    earlier_or_later,
    in_place,
    listed,
    long_date,
    more_or_fewer,
    sentence_case,
    state_name,
)


def headline(result: Result) -> str:
    parameters, summary = FederalParameters.restored(result.parameters), result.summary
    place = in_place(parameters.region)
    changed = [order for order in ORDERS if parameters.changed(order)]
    by = f"by {long_date(parameters.end)}"
    if not changed:
        deaths = summary["deaths"]
        toll = f"about {about(deaths)} deaths" if deaths >= SMALLEST_DEATHS else "almost no deaths"
        return f"What happened: {toll}{place} {by}."
    policy = _policy(parameters, changed)
    if parameters.acting != "US":
        policy += f" in {state_name(parameters.acting)} alone"
        place = " there" if parameters.region == parameters.acting else place or " nationwide"
    jobs = ""
    if abs(change := summary["borrowed_jobs_change"]) >= SMALLEST_JOBS:
        jobs = f", and {more_or_fewer(change, 'people at work')} on average (a borrowed estimate)"
    toll = deaths_phrase(result)
    return f"{sentence_case(policy)}: {toll}{place} {by}{jobs}."


def _policy(parameters: FederalParameters, changed: list[str]) -> str:
    """Name the changes if they are few and simple."""
    phrases = [_phrase(parameters, order) for order in changed]
    if all(phrases) and len(phrases) == len(ORDERS):
        modes = {read_order(parameters, order).mode for order in ORDERS}
        if modes == {"none"}:
            return "no orders at all"
        if modes <= set(NATIONAL):
            return "all three orders" + (" nationwide" if parameters.acting == "US" else "")
        if [read_order(parameters, order).mode for order in ("home", "travel")] == ["none"] * 2:
            return f"only {phrases[1]}"
    return listed(phrases) if all(phrases) and len(phrases) == 1 else "your scenario"


def _phrase(parameters: FederalParameters, name: str) -> str:
    """Empty if the change is too involved to name."""
    order, parts = read_order(parameters, name), parameters.changed(name)
    if order.mode == "none":
        return f"no {NAMES[name]}s"
    if order.mode in NATIONAL and parts <= {"mode", "start"}:
        national = "national " if parameters.acting == "US" else ""
        return f"a {national}{NAMES[name]} from {long_date(order.start)}"
    if parts == {"shift"}:
        return f"{NAMES[name]}s {earlier_or_later(order.shift)}"
    return f"{NAMES[name]}s at {order.strength:.0%} strength" if parts == {"strength"} else ""
