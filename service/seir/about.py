"""The seir model in plain words, and the questions that it answers."""

from functools import partial

from models.seir.effects import CLOSURES
from models.seir.parameters import ASSUMPTIONS, LAST_DAY
from service.about import AMOUNT, START, About, Answer, Excerpt
from service.seir.estimates import estimates

answer = partial(Answer, "seir")

ABOUT = About(
    group="Learn from 2020",
    paper="Arnon, Ricco and Smetters (2020)",
    question="What happened to deaths and jobs?",
    good_for="Comparing closures in spring 2020 and, more roughly, masks and vaccines to 2021.",
    method=(
        "It replays the epidemic in each state, day by day. People meet less, and work less, out "
        "of general caution, when local cases rise, and when ordered to. A scenario changes the "
        "orders and lets the rest respond."
    ),
    weakness=(
        "What closures do comes from one study of spring 2020. Others find effects several times "
        "as large, so its ranges are very wide."
    ),
    against_paper=(
        Excerpt("Deaths to May 2020, no orders", "No orders"),
        Excerpt("The same, closing a week sooner", "Seven days faster"),
        Excerpt("Millions at work with no orders", "No orders", (4, 5)),
    ),
    fitted_until=LAST_DAY,
    misses=lambda: quality.final_deaths_by_state if (quality := estimates().quality) else {},
    assumptions=ASSUMPTIONS,
    answers={
        "sooner": answer(
            {"orders_shift": AMOUNT},
            "Moves school, business and stay-at-home orders, which together cut contacts by "
            "about a sixth. People's own caution stays where it was.",
        ),
        "no_orders": answer(
            {f"{name}_mode": "none" for name in CLOSURES},
            "Nine tenths of the fall in contacts was people's own choice, and stays without any "
            "order. They also take more care as cases rise.",
            also=[{"orders_strength": 0}],
        ),
        "strength": answer(
            {"orders_strength": AMOUNT}, "Halves a small effect, and people make up part of it."
        ),
        "reopen_later": answer(
            {"reopening_shift": AMOUNT},
            "Has orders wear off over four weeks anyway, and deaths follow three weeks later.",
        ),
        "home": answer(
            {"home_mode": "actual_and_national", "home_start": START},
            "Finds that most people were already staying home by choice. The order itself cuts "
            "contacts by about 10%, and by half of that after a month.",
        ),
        "masks": answer(
            {"mask_mode": "actual_and_national", "mask_start": START},
            "Deaths fall only three weeks later, and people take a little less care as cases drop.",
        ),
        "no_masks": answer({"mask_mode": "none"}, "Deaths rise only three weeks later."),
        "vaccine": answer(
            {"vaccine_start": START},
            "Moves the real campaign, so that it protects many before the winter wave.",
        ),
    },
)
