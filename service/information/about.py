"""The information model in plain words, and the questions that it answers."""

from functools import partial

from models.information.parameters import ASSUMPTIONS, LAST_DAY
from service.about import AMOUNT, START, About, Answer, Excerpt
from service.information.estimates import estimates

answer = partial(Answer, "information")


def _misses() -> dict[str, float]:
    regions = estimates().regions.items()
    return {code: region.ensembles["free"].deaths.final for code, region in regions}


ABOUT = About(
    group="Learn from 2020",
    paper="a 2020 draft by Yang and others",
    question="Did lockdowns or people's own caution save more lives?",
    good_for="Asking whether lockdowns or people's own caution did more in spring 2020.",
    method=(
        "People move about less as reported cases rise, and under lockdown. Tests find and isolate "
        "some of the infected. Each state is fitted many times, and the fits are weighted."
    ),
    weakness=(
        "Deaths alone do not pin down its counts of lives saved, and they are far above the "
        "paper's. Trust only which cause did more."
    ),
    against_paper=(
        Excerpt("Saved by lockdown, per 100,000", "Saved by lockdown, per 100,000"),
        Excerpt("Saved by caution, per 100,000", "Saved voluntarily, per 100,000"),
        Excerpt("Median of each state's own ratio", "Voluntary over lockdown, median of ratios"),
    ),
    fitted_until=LAST_DAY,
    misses=_misses,
    assumptions=ASSUMPTIONS,
    answers={
        "sooner": answer(
            {"lockdown_shift": AMOUNT}, "Moves lockdowns, and what they did to outings."
        ),
        "no_orders": answer(
            {"lockdown": False},
            "Credits lockdowns with nearly half of April's fall in outings, and has people react "
            "only weakly to a growing wave. This is probably too high.",
            also=[{"lockdown_strength": 0}],
        ),
        "strength": answer({"lockdown_strength": AMOUNT}, "Halves what lockdowns did to outings."),
        "reopen_later": answer({"reopening_shift": AMOUNT}, "Keeps lockdowns' hold on outings."),
        "masks": answer(
            {"mask_mode": "actual_and_national", "mask_start": START},
            "People answer to running totals, which hardly move, so they stay about as careful.",
        ),
        "no_masks": answer({"mask_mode": "none"}, "People hardly react to the extra cases."),
    },
)
