"""The plan model in plain words."""

from functools import cache

from models.plan.parameters import ASSUMPTIONS
from service.about import About, Excerpt
from service.plan.estimates import estimates
from service.plan.replays import outcomes
from service.plan.validate import US_FIGURES


@cache
def _replayed() -> dict[str, float]:
    ours, records = outcomes(estimates(), 1.0), estimates().replays
    return {code: ours[code]["deaths"] / item.reported["deaths"] for code, item in records.items()}


ABOUT = About(
    group="Plan ahead",
    paper="no one paper, but joins the first model's idea to ages and hospitals",
    question="What would the next outbreak do?",
    good_for="Comparing plans for the next outbreak, in any country.",
    method=(
        "Eight age groups meet at home, school, work and elsewhere. Orders close some of those "
        "places, on set days or as hospitals fill. People also take care by themselves: at the "
        "first alarm, and when deaths rise."
    ),
    weakness=(
        "Caution is borrowed from the US. Replaying 2020, it misses half of a dozen countries' "
        "reported deaths by more than twofold."
    ),
    against_paper=[Excerpt(label, label) for label, _ in US_FIGURES.values()],
    replayed=_replayed,
    yardstick="Reported",
    assumptions=ASSUMPTIONS,
)
