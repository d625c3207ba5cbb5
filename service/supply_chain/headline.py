"""The answer in one sentence, and its range in another."""

from models.supply_chain.parameters import ACTUAL, ALL, DAYS, SupplyChainParameters
from models.supply_chain.sectors import SELECTIONS
from service.decide.spans import SMALLEST_JOBS, Span
from service.result import Result
from service.supply_chain.estimates import estimates
from service.words import about, dollars, in_place, listed, more_or_fewer, percent, state_name

SMALLEST_DOLLARS = 500_000
NEARLY_ALL = 0.9


def headline(result: Result) -> str:
    parameters = SupplyChainParameters.restored(result.parameters)
    place = in_place(parameters.region)
    if parameters.closed != ACTUAL and not parameters.closing:
        return f"With no closure, output and jobs{place} stay at normal."
    total = Span.of(result, "output_change", SMALLEST_DOLLARS)
    if total.reach < SMALLEST_DOLLARS:
        return f"{_policy(parameters)}: almost no output lost{place}."
    lost, summary = _amount(total), result.summary
    if parameters.closing and parameters.closed != ALL and not place:
        elsewhere = _share(summary["open_states_lost"], total)
        where = f", {elsewhere} of it in states that stay open"
    elif parameters.closing and place and parameters.region not in parameters.closing:
        where = f"{place}, which stays open"
    else:
        where = f"{place}, {_share(summary['spillover_lost'], total)} of it as spillover"
    jobs = Span.of(result, "jobs_change_worst", SMALLEST_JOBS)
    work = ""
    # Rounded, the far end could read as more people than have jobs.
    if jobs.wide and jobs.reach > NEARLY_ALL * float(result.series["baseline_employment"][0]):
        work = f", and from {about(jobs.high)} to nearly all jobs lost at the low point"
    elif jobs.reach >= SMALLEST_JOBS:
        fewer = jobs.ends("at work") if jobs.wide else more_or_fewer(jobs.central, "at work")
        work = f", and {fewer} at the low point"
    return f"{_policy(parameters)}: {lost} of output lost{where}{work}."


def range_sentence(result: Result) -> str:
    total, summary = Span.of(result, "output_change", SMALLEST_DOLLARS), result.summary
    if total.reach < SMALLEST_DOLLARS:
        return "No reasonable reading of the evidence gives a change from normal."
    share = percent(summary["output_loss"])
    parts = [
        f"{dollars(total.central)} lost" + f", or {share} of {DAYS} days' output" * (share != "0%")
    ]
    others = Span.of(result, "open_states_lost", SMALLEST_DOLLARS)
    if SupplyChainParameters.restored(result.parameters).closing and (
        SMALLEST_DOLLARS <= others.central < -total.central - SMALLEST_DOLLARS
    ):
        parts.append(f"{dollars(others.central)} in open states (range: {_ends(others)})")
    if -summary["jobs_change_worst"] >= SMALLEST_JOBS:
        parts.append(more_or_fewer(summary["jobs_change_worst"], "at work at the low point"))
    ends = "" if total.wide else f" The range is {_ends(total)}."
    return f"Central estimate: {'; '.join(parts)}.{ends}{_in_fact(result)}"


def _in_fact(result: Result) -> str:
    """The plain replay has a known answer."""
    quality = estimates().quality
    if not quality or SupplyChainParameters.restored(result.parameters).changes():
        return ""
    lost = quality.real_april_jobs * float(result.series["baseline_employment"][0])
    return f" In fact, April had {about(lost)} fewer."


def _ends(span: Span) -> str:
    near, far = map(dollars, sorted((span.low, span.high), key=abs))
    return far if near == far else f"{near} to {far}"


def _amount(span: Span) -> str:
    return _ends(span) if span.wide else f"about {dollars(span.central)}"


def _share(part: float, total: Span) -> str:
    """To the nearest 5%."""
    share = 5 * round(20 * part / max(-total.central, 1))
    return "almost none" if share <= 0 else "nearly all" if share >= 100 else f"about {share}%"


def _policy(parameters: SupplyChainParameters) -> str:
    what, states, days = (
        SELECTIONS[parameters.sectors].phrase,
        parameters.closing,
        parameters.closed_days,
    )
    if parameters.closed == ACTUAL:
        policy = "Spring 2020" + f" with only {what} closed" * bool(what)
    else:
        names = listed([state_name(code) for code in states])
        who = "every state" if parameters.closed == ALL else f"{len(states)} states"
        policy = f"Closing {f'{what} in ' * bool(what)}{names if len(states) <= 2 else who}"
        policy += " for a day" if days == 1 else f" for {days} days"
    policy += f" at {parameters.strength:.0%} strictness" * (parameters.strength != 1)
    policy += f" with {parameters.stock_days:g} days of stock" * (
        "stock_days" in parameters.changes()
    )
    return policy + " under the paper's rules" * (parameters.rules == "paper")
