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
    "SYC",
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
    own = any(getattr(parameters, item) != "usual" for item in OWN_PATHOGEN)
    edited = own or (parameters.spread, parameters.severity) != (1, 1)
    return "your pathogen" if edited else f"a pathogen like {ALIKE[parameters.pathogen]}"


def length(days: int) -> str:
    years, rest = divmod(days, 365)
    if rest or not years:
        return f"{days:,} day{'s' * (days != 1)}"
    return ("a year", "two years", "three years", "four years", "five years")[years - 1]


def briefly(parameters: PlanParameters) -> str:
    """The plan, for a headline. Empty if there is none."""
    orders, parts = in_use(parameters), []
    if closures := {name: orders[name] for name in CLOSURES if name in orders}:
        timings = {_timing(order, False) for order in closures.values()}
        if len(timings) > 1:
            return "your scenario"
        what = "closing" if len(closures) == len(CLOSURES) else _closed(list(closures))
        parts.append(f"{what} {timings.pop()}")
    parts += ["masks"] * ("mask" in orders)
    if parameters.vaccine_day != NEVER:
        parts.append(f"a vaccine on day {parameters.vaccine_day}")
    return listed(parts) if parts else ""


def in_full(closures: dict[str, Order]) -> str:
    rules = sorted((_timing(order, True), CLOSURES.index(name)) for name, order in closures.items())
    phrases = [
        f"{_closed([CLOSURES[index] for _, index in group])} {rule}"
        for rule, group in groupby(rules, lambda pair: pair[0])
    ]
    return "; ".join(phrases) or "no closures"


def _closed(names: list[str]) -> str:
    shut = [NOUNS[name] for name in names if name in NOUNS]
    parts = [f"closing {listed(shut)}"] if shut else []
    return (", and " if len(shut) > 1 else " and ").join(
        parts + ["staying home"] * ("home" in names)
    )


def _timing(order: Order, exactly: bool) -> str:
    strength = f" at {order.strength:.0%} strength" * (abs(order.strength - 1) > 1e-9)
    if order.mode == "national":
        return f"from day {order.start} for {length(order.days)}{strength}"
    when = (
        f"once patients fill {order.trigger:.0%} of spare beds" if exactly else "as hospitals fill"
    )
    return f"{when}{strength}"
