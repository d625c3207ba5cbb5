"""Caveats on a scenario, the weightiest first."""

from models.supply_chain.parameters import ACTUAL, ALL, DAYS, SupplyChainParameters
from models.supply_chain.sectors import SELECTIONS
from service.supply_chain.estimates import estimates
from service.supply_chain.replays import DEFAULT, PAPERS

NO_EPIDEMIC = "There is no epidemic here: this is the cost of closing, not the lives it saves."
NOT_ONLY_ORDERS = (
    "The loss includes people's own caution: “Replay the epidemic” puts only about a sixth of "
    "spring 2020's lost jobs down to orders."
)
LONGEST_STUDIED, SHORT = 60, 28


def notes(parameters: SupplyChainParameters) -> list[str]:
    quality = estimates().quality
    assert quality
    real, ours, papers = quality.real_fall, quality.matches[DEFAULT], quality.matches[PAPERS]
    closing, replay = bool(parameters.closing), parameters.closed == ACTUAL
    default, chosen = parameters.rules == "critical", SELECTIONS[parameters.sectors]
    spending = default and bool(chosen.shunned) and parameters.spending_fall > 0
    strictness = parameters.strength * parameters.capacity_cut
    acts = closing or replay
    said = [
        (
            not default,
            "Do not plan on this: the paper's rules collapse on a network this coarse. They have "
            f"GDP fall {papers.fall:.0%} in April to June 2020, when it fell {real:.0%}.",
        ),
        (acts and strictness > 1, "This is stricter than the closures of 2020."),
        (
            acts and default and "stock_days" in parameters.changes(),
            "Stocks matter little unless many states close their factories for weeks.",
        ),
        (True, NO_EPIDEMIC),
        (closing and spending, NOT_ONLY_ORDERS),
        (
            default,
            "The rules were chosen with 2020 in view, so their fit to it is no test: US GDP falls "
            f"{ours.fall:.1%} in April to June, against a real {real:.1%}.",
        ),
        (replay and spending, NOT_ONLY_ORDERS),
        (
            default and closing and parameters.closed != ALL,
            "Open states may lose more than the range says. In the paper, any missing input stops "
            "a firm, and Japan's open regions lose over five times as much.",
        ),
        (
            closing and parameters.closed_days < SHORT,
            "Jobs fall and return with output, day by day. Employers would keep many of their "
            "staff through a closure this short.",
        ),
        (
            closing and parameters.closed_days > LONGEST_STUDIED,
            f"The paper studied closures of up to {LONGEST_STUDIED} days, and only the first "
            f"{DAYS} days are counted.",
        ),
        (
            acts,
            "Output returns within days of reopening: no firm fails, no price moves, no lost sale "
            "is made up and no relief is paid. The real recovery took far longer.",
        ),
        (
            closing,
            "A sector's suppliers are taken to be interchangeable, so one plant that stops a "
            "whole industry cannot be seen here.",
        ),
        (
            acts and "factories" in chosen.closed,
            "The cuts in capacity are the paper's, for Japan. They close 38% of food factories "
            "and none of health care, so farms are hit too hard and doctors hardly at all.",
        ),
        (
            parameters.region != "US",
            "One state's figure is rough. For 2020, the model's losses by state correlate "
            f"{ours.states:.1f} with the real ones, and {ours.states_without_tourism:.1f} without "
            "Nevada and Hawaii.",
        ),
    ]
    return [note for applies, note in said if applies]
