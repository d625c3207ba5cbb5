"""The federal model in plain words, and the questions that it answers."""

from functools import partial

from models.federal.parameters import ASSUMPTIONS, LAST_DAY
from service.about import AMOUNT, START, About, Answer, Excerpt
from service.federal.estimates import estimates

answer = partial(Answer, "federal")

ABOUT = About(
    group="Learn from 2020",
    paper="Renne, Roussellet and Schwenkler (2020)",
    question="How many died under the real orders?",
    good_for="Seeing where and when a mandate matters most, and what one state can do alone.",
    method=(
        "It reads each state's transmission from its deaths, links the states by commuting and "
        "travel, and replays 2020 with other orders. Its job costs are borrowed."
    ),
    weakness=(
        "What orders do is assumed, and nobody reacts unless ordered to. So it credits orders "
        "with about ten times as many lives as “Replay the epidemic” does."
    ),
    against_paper=(
        Excerpt("Deaths to September 2020, all orders early", "All three, early"),
        Excerpt("The same, staying home early", "Stay home from March 20"),
        Excerpt("The same, an early travel ban", "Travel ban from March 17"),
    ),
    fitted_until=LAST_DAY,
    misses=lambda: quality.final_deaths_by_state if (quality := estimates().quality) else {},
    assumptions=ASSUMPTIONS,
    answers={
        "sooner": answer(
            {"home_shift": AMOUNT},
            "Moves stay-at-home orders, which it credits with a cut of 36%, and lets deaths fall "
            "at once.",
        ),
        "no_orders": answer(
            {"home_mode": "none", "travel_mode": "none"},
            "Without an order, transmission is 56% higher, and nobody reacts however many die. "
            "The virus runs until it is short of people to infect.",
            also=[{"home_mode": "none"}],
        ),
        "strength": answer({"home_strength": AMOUNT}, "Halves a large effect, and nobody reacts."),
        "home": answer(
            {"home_mode": "actual_and_national", "home_start": START},
            "Credits the order with the whole fall in short trips in spring 2020, 36%, and assumes "
            "that people would keep it up for as long as the order lasts.",
        ),
        "masks": answer(
            {"mask_mode": "actual_and_national", "mask_start": START},
            "Lets deaths fall at once, and has nobody relax as they do.",
        ),
        "no_masks": answer({"mask_mode": "none"}, "Lets deaths rise at once, and nobody reacts."),
    },
)
