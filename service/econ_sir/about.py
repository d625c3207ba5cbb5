"""The econ-sir model in plain words, and the questions that it answers."""

from functools import partial

from models.econ_sir.parameters import FIRST_DAY, SAMPLE_END
from service.about import START, About, Answer, Excerpt
from service.econ_sir.estimates import estimates

answer = partial(Answer, "econ-sir", until=SAMPLE_END)

ABOUT = About(
    group="Plan ahead",
    paper="Bognanni, Hanley, Kolliner and Mitman (2020)",
    question="What happens to deaths and output if no new order is given?",
    good_for="Asking when a lockdown is worth it, given that people protect themselves anyway.",
    method=(
        "In each large county, people go out when a need outweighs the risk of infection, and an "
        "order raises the bar. Going out produces both output and infections."
    ),
    weakness=(
        "It looks years ahead from July 2020 with no variants, seasons or fading immunity, and its "
        "toll, which leans on the paper's own estimates, could be half or nearly twice as large."
    ),
    against_paper=(
        Excerpt("Deaths in five years with no orders", "Deaths in five years, with those before"),
        Excerpt("Output in the first year", "Output in the first year"),
        Excerpt("Share ever infected", "Share ever infected"),
    ),
    fitted_until=SAMPLE_END,
    misses=lambda: quality.deaths_by_state if (quality := estimates().quality) else {},
    assumptions=(
        "fit",
        "job_effect",
        "eradication_form",
        "valuation",
        "life_value",
        "example_cost",
    ),
    answers={
        "no_orders": answer(
            {"policy": "laissez_faire", "policy_start": str(FIRST_DAY)},
            "People stay home by choice once the risk is high enough, which turns a wave into a "
            "slow burn.",
        ),
        "reopen_later": answer(
            {"may_reopening": False},
            "Lifts no order before July. An order holds outings down, and everyone obeys it.",
            amount=60,
        ),
        "home": answer(
            {"policy": "stay_home", "policy_start": START},
            "Has the order hold outings below half of normal, even where people see no risk, and "
            "has everyone obey it.",
        ),
        "masks": answer(
            {"mask_start": START},
            "People go out more as outings get safer, so they take much of the gain as work and "
            "leisure.",
        ),
        "vaccine": Answer(
            "econ-sir",
            {"vaccine_start": START},
            "Has a slow burn from July 2020 in place of the winter wave, and doses that protect at "
            "once. Its page gives the toll for each date; this is the gap between two of them.",
            baseline={"vaccine_start": "2020-12-14"},
        ),
    },
)
