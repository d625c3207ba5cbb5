"""Places, lengths of time and plans, as people say them."""

from itertools import groupby

from models.parameters import NEVER
from models.plan.orders import CLOSURES, Order, in_use
from models.plan.parameters import OWN_PATHOGEN, OWN_PLACE, PlanParameters
from models.plan.places import COUNTRIES
from service.words import listed, state_name

WITH_THE = (
    "ARE",
    "BHS",
    "CAF",
    "COD",
    "COG",
    "COM",
    "DOM",
    "GBR",
    "GMB",
    "MDV",
    "NLD",
    "PHL",
    "SLB",
    "USA",
)
NOUNS = {"school": "schools", "business": "businesses"}
ALIKE = {
    "covid-2020": "COVID-19",
    "delta": "Delta",
    "omicron": "Omicron",
    "flu-1918": "1918 flu",
    "flu-1957": "1957 flu",
    "flu-2009": "2009 flu",
    "sars-2003": "SARS",
}


def place_name(parameters: PlanParameters) -> str:
    code = parameters.place
    name = COUNTRIES.get(code) or state_name(code[3:]) + " (US)" * (code == "US-GA")
    own = any(getattr(parameters, item) != "usual" for item in OWN_PLACE)
    return "the " * (code in WITH_THE) + name + " (your figures)" * own


def pathogen_name(parameters: PlanParameters) -> str:
    like = f"a pathogen like {ALIKE[parameters.pathogen]}"
    return "your pathogen" if is_edited(parameters) else like


def is_edited(parameters: PlanParameters) -> bool:
    own = any(getattr(parameters, item) != "usual" for item in OWN_PATHOGEN)
    return own or (parameters.spread, parameters.severity) != (1, 1)


def length(days: int) -> str:
    years, rest = divmod(days, 365)
    if rest or not years:
        return f"{days:,} day{'s' * (days != 1)}"
    return ("a year", "two years", "three years", "four years", "five years")[years - 1]


def briefly(parameters: PlanParameters) -> str:
    """The plan, for a headline. Empty if there is none."""
    orders, parts = in_use(parameters), []
    if closures := closures_of(parameters):
        if mixed(closures):
            return "your scenario"
        what = "closing" if len(closures) == len(CLOSURES) else _closed(list(closures))
        parts.append(f"{what} {_timing(next(iter(closures.values())), False)}")
    parts += ["masks"] * ("mask" in orders)
    if parameters.vaccine_day != NEVER:
        parts.append(f"a vaccine on day {parameters.vaccine_day}")
    return listed(parts) if parts else ""


def mixed(closures: dict[str, Order]) -> bool:
    """Whether they differ too much to be said in a headline."""
    return len({_timing(order, False) for order in closures.values()}) > 1


def closures_of(parameters: PlanParameters) -> dict[str, Order]:
    return {name: order for name, order in in_use(parameters).items() if name in CLOSURES}


def masks_in_full(parameters: PlanParameters) -> str:
    order = in_use(parameters).get("mask")
    return _timing(order, True) if order else "none"


def in_full(parameters: PlanParameters) -> str:
    """The closures."""
    closures = closures_of(parameters)
    rules = sorted((_timing(order, True), CLOSURES.index(name)) for name, order in closures.items())
    phrases = [
        f"{_closed([CLOSURES[index] for _, index in group])} {rule}"
        for rule, group in groupby(rules, lambda pair: pair[0])
    ]
    return "; ".join(phrases) or "no closures"


def _closed(names: list[str]) -> str:
    shut = [NOUNS[name] for name in names if name in NOUNS]
    parts = [f"closing {listed(shut)}"] if shut else []
    if len(names) == len(CLOSURES):
        return "all three closures"
    return " and ".join(parts + ["staying home"] * ("home" in names))


def _timing(order: Order, exactly: bool) -> str:
    strength = f" at {order.strength:.0%} strength" * (abs(order.strength - 1) > 1e-9)
    if order.mode == "national":
        return f"from day {order.start} to day {order.start + order.days}{strength}"
    if not exactly:
        return f"as hospitals fill{strength}"
    first = f", from day {order.start}" * bool(order.start)
    return f"once patients fill {100 * order.trigger:.3g}% of spare beds{strength}{first}"
