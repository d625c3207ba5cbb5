"""What a reader should be told about a scenario, the weightiest first."""

from collections.abc import Iterator, Mapping
from datetime import date

from models.arrays import Floats
from models.federal.country import EFFECTS, ORDERS
from models.federal.parameters import ASSUMPTIONS, EARLIEST, FIRST_DAY, FederalParameters
from models.federal.simulate import bounded
from models.orders import NATIONAL, read_order
from models.states import STATES
from service import masks
from service.decide.spans import DEEP_CUT, SMALLEST_DEATHS
from service.federal.presets import ASSUMED
from service.words import about, listed, more_or_fewer

EARLIEST_STUDIED = EARLIEST | {"mask": date(2020, 3, 17), "travel": FIRST_DAY}
NAMES = {"home": "stay-at-home order", "mask": "mask mandate", "travel": "travel ban"}
CUTS = {
    "home": "staying home cuts transmission by {:.0%}",
    "travel": "a ban keeps out {:.0%} of travellers",
}


def notes(
    parameters: FederalParameters, summary: Mapping[str, float], series: Mapping[str, Floats]
) -> list[str]:
    changed = [order for order in ORDERS if parameters.changed(order)]
    return [
        *_absent_orders(parameters, changed, series),
        *_deep_cut(summary),
        *_displaced(parameters, changed, summary),
        *_assumed_effects(parameters, changed),
        *_no_reaction(summary),
        *_beyond_the_evidence(parameters, changed),
        *_rebound(series, summary),
        *_travel(changed),
        *_jobs(changed),
        *_idle_settings(parameters, changed),
        "In this model deaths begin to change the day after an order. In life that takes about "
        "three weeks, so an order seems to act sooner here than it would.",
    ]


def change_in_deaths(change: float) -> str:
    """However large the country's toll, one small state's own choice should still show."""
    if abs(change) < SMALLEST_DEATHS:
        return "almost no change in deaths"
    return f"about {more_or_fewer(change, 'deaths')}"


def spread(summary: Mapping[str, float]) -> str:
    """From the smallest change in deaths to the largest, over the three sets of effects."""
    changes = [summary[f"deaths_change{suffix}"] for suffix in ("", "_weak", "_strong")]
    low, high = min(changes), max(changes)
    near, far = sorted((low, high), key=abs)
    if abs(far) < SMALLEST_DEATHS or (about(low) == about(high) and low * high > 0):
        return change_in_deaths(far)
    if abs(near) < 1:
        return f"up to {more_or_fewer(far, 'deaths')}"
    if low < 0 < high:
        return f"from {about(low)} fewer to {about(high)} more deaths"
    return f"{about(near)} to {about(far)} {'more' if far > 0 else 'fewer'} deaths"


def _assumed_effects(parameters: FederalParameters, changed: list[str]) -> Iterator[str]:
    if not changed:
        yield "Fitted to reported deaths. Add an order, or choose a scenario, to see what changes."
        if parameters.mask_effect > 2 * masks.CENTRAL:
            yield (
                f"The charts of what a mask mandate could save take its effect as "
                f"{parameters.mask_effect:.0%}. The evidence supports about {masks.CENTRAL:.0%}."
            )
        return
    effects = dict(zip(ORDERS, parameters.effects, strict=True))
    if assumed := [CUTS[order].format(effects[order]) for order in changed if order != "mask"]:
        yield f"Assumed, not measured: {listed(assumed)}."
    if "mask" in changed:
        yield masks.note(parameters.mask_effect)


def _absent_orders(
    parameters: FederalParameters, changed: list[str], series: Mapping[str, Floats]
) -> Iterator[str]:
    absent = [
        NAMES[order]
        for order in changed
        if not any(series[f"{side}{order}_coverage"].any() for side in ("", "baseline_"))
        and read_order(parameters, order).mode not in NATIONAL
    ]
    if absent and parameters.region != "US":
        yield (
            f"{STATES[parameters.region]} had no statewide {' or '.join(absent)} by then, so there "
            "is none there to move or remove."
        )


def _deep_cut(summary: Mapping[str, float]) -> Iterator[str]:
    cut = -summary["deaths_change"]
    if cut > max(DEEP_CUT * summary["baseline_deaths"], SMALLEST_DEATHS):
        yield (
            f"Deaths fall by {min(cut / summary['baseline_deaths'], 0.99):.0%} because a cut in "
            "transmission compounds from week to week, and here nobody tires of an order or "
            "relaxes as deaths fall. Read that as a best case."
        )


def _displaced(
    parameters: FederalParameters, changed: list[str], summary: Mapping[str, float]
) -> Iterator[str]:
    """Where orders that only tighten cost a state lives, or orders that only loosen save them."""
    modes = {read_order(parameters, order).mode for order in changed}
    sign = {"actual_and_national": 1, "none": -1}.get(modes.pop(), 0) if len(modes) == 1 else 0
    if sign * summary["deaths_change"] >= SMALLEST_DEATHS and {"home", "travel"} & set(changed):
        yield (
            "Deaths here move the other way because stay-at-home orders and bans turn visitors "
            "away: more of this state's infected residents then stay in it, and infect people here."
        )


def _no_reaction(summary: Mapping[str, float]) -> Iterator[str]:
    change = summary["deaths_change"]
    if abs(change) >= SMALLEST_DEATHS:
        would = "take more care as deaths rose" if change > 0 else "relax as deaths fell"
        yield (
            f"People here never react to the toll. Real people would {would}, so the true change "
            "is probably smaller."
        )


def _beyond_the_evidence(parameters: FederalParameters, changed: list[str]) -> Iterator[str]:
    orders = {name: read_order(parameters, name) for name in changed}
    _, weakest, strongest = bounded(EFFECTS)
    ranges = list(zip(ORDERS, weakest, parameters.effects, strongest, strict=True))
    del ranges[ORDERS.index("mask")]  # masks have evidence of their own
    beyond = []
    if any(o.mode in NATIONAL and o.start < EARLIEST_STUDIED[name] for name, o in orders.items()):
        beyond.append("an order this early")
    if any("shift" in parameters.changed(name) for name in changed):
        beyond.append("moving the states' own orders")
    if any(order.mode != "none" and order.strength > 1 for order in orders.values()):
        beyond.append("orders stricter than the real ones")
    if any(name in changed and not low <= cut <= high for name, low, cut, high in ranges):
        beyond.append("an effect this far from its own assumption")
    if beyond:
        yield f"Take this as a rough guide: the paper did not study {listed(beyond)}."


def _rebound(series: Mapping[str, Floats], summary: Mapping[str, float]) -> Iterator[str]:
    gained = (series["baseline_deaths_total"] - series["deaths_total"]).max()
    if (
        gained > max(SMALLEST_DEATHS, 0.1 * summary["deaths_change"])
        and -summary["deaths_change"] < 0.75 * gained
    ):
        yield (
            f"At best about {about(gained)} lives are saved, and then some or all are lost again: "
            "once orders are looser than they really were, the virus comes back, and fewer people "
            "are immune."
        )


def _travel(changed: list[str]) -> Iterator[str]:
    if "travel" in changed:
        yield (
            "The effects of travel bans are the least certain here: trust only their rough size."
        )


def _jobs(changed: list[str]) -> Iterator[str]:
    if "home" in changed:
        yield (
            "This model has no economy. The change in jobs is borrowed from “Replay the epidemic”, "
            "where a stay-at-home order is a much milder thing, with school and business closures "
            "counted apart. An order that saved this model's lives would likely cost more jobs."
        )
    elif changed:
        yield "This model has no economy, and no job cost is counted for masks or travel bans."


def _idle_settings(parameters: FederalParameters, changed: list[str]) -> Iterator[str]:
    settings = parameters.changes()
    if idle := [name for name in settings if not parameters.applies(name)]:
        labels = [f'"{parameters.declarations()[name].label}"' for name in idle]
        yield f"Not used by the chosen modes: {listed(labels)}."
    pairs = zip(ORDERS, ASSUMPTIONS, strict=True)
    own = {name for name, value in settings.items() if ASSUMED.get(name) != value}
    if any(name in own and order not in changed for order, name in pairs):
        yield "An effect applies to history too, so it matters only once that order is changed."
