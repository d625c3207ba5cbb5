"""Equations 2 and 5 of Luong (2020), on the Household Pulse Survey, with its persons' weights.

    log odds of a worse answer = a(state) + b moderate + c minor + d'household

The paper does not say that it weights, or that it leaves out week 1. Its errors show the first and
its counts the second.
"""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
from tqdm import tqdm

from data.readers import closures, pulse
from service.evidence.calibration import Step
from service.evidence.estimators import EACH_ROW, Regression, ordered_logit
from service.evidence.food.paper import FIRST_WEEKS, LEVELS, MINOR, MODERATE, OUTCOMES

WEEKS = range(1, 9)
CODED = 4
"""The last week that the paper's table gives."""
FILES = (*map(pulse.file, WEEKS), "cusp_state_orders.xlsx", "oi_states.csv")
STARTS = pd.DatetimeIndex(["2020-04-23", *pd.date_range("2020-05-07", periods=7, freq="7D")])
NUMBERS = ["age", "EEDUC", "THHLD_NUMPER", "THHLD_NUMKID"]
CATEGORIES = [
    *("state", "PRIFOODSUF", "EGENDER", "RHISPANIC", "RRACE", "MS", "INCOME"),
    *("WRKLOSS", "EXPCTLOSS", "work"),
]
"""Table 2's. Whether someone is employed follows from `work`."""
NOT_ENOUGH = 3


def read(folder: Path, weeks: Iterable[int] = WEEKS) -> pd.DataFrame:
    progress = tqdm(weeks, desc="Survey", unit="week")
    table = pd.concat([pulse.responses(folder, week) for week in progress], ignore_index=True)
    return prepared(table, listed_levels(folder))


def prepared(table: pd.DataFrame, listed: pd.DataFrame) -> pd.DataFrame:
    """After week 4, a state has the looser of its last printed level and the list's."""
    printed = pd.DataFrame(
        {state: run for run, states in FIRST_WEEKS.items() for state in states.split()},
        index=WEEKS[:CODED],
    )
    levels = pd.concat([printed, listed.iloc[CODED:].clip(lower=printed.iloc[-1], axis=1)])
    cells = pd.MultiIndex.from_arrays([table["WEEK"].astype(int), table["state"]])
    level = levels.stack().reindex(cells).to_numpy()
    return table.assign(
        level=level,
        listed=listed.stack().reindex(cells).to_numpy(),
        **_marks(level),
        age=2020 - table["TBIRTH_YEAR"],
        work=table["KINDWORK"].fillna(table["UNEMPPAY"] + 5),
        free_food=2 - table["FREEFOOD"],
    )


def listed_levels(folder: Path) -> pd.DataFrame:
    """Weeks by states, on each week's first day: moderate once businesses had begun to reopen, and
    minor once bars had too.
    """
    closed = closures.statewide(folder, STARTS)
    return ((1 - closed["business"]) * (2 - closed["bars"])).set_axis(WEEKS)


def _marks(level: pd.Series | np.ndarray) -> dict[str, pd.Series | np.ndarray]:
    return {"moderate": level == MODERATE, "minor": level == MINOR}


def facts(table: pd.DataFrame) -> dict[str, float]:
    """Each week's share of adults without enough to eat, and of reasons among those asked.

    Most of those asked had enough, but not the kinds wanted, so the others' are also given apart.
    """
    cells = table[table["WEEK"] <= CODED].drop_duplicates(["WEEK", "state"])
    found = {"responses": len(table), "list_agrees": (cells["level"] == cells["listed"]).mean()}
    answers = {
        "not_enough": (table["CURFOODSUF"] >= NOT_ENOUGH).where(table["CURFOODSUF"].notna()),
        **{name: table[OUTCOMES[name][0]] for name in ("afford", "stores")},
        **{
            f"hungry_{name}": table[OUTCOMES[name][0]].where(table["CURFOODSUF"] >= NOT_ENOUGH)
            for name in ("afford", "stores")
        },
        "major": table["level"] < MODERATE,
    }
    for name, answer in answers.items():
        weights = table["PWEIGHT"].where(answer.notna())
        sums = (answer.astype(float) * weights).groupby(table["WEEK"]).sum()
        shares = sums / weights.groupby(table["WEEK"]).sum()
        found |= {f"{name}_{week:.0f}": share for week, share in shares.items()}
    return found


def plan(table: pd.DataFrame) -> Iterator[Step]:
    later = table[table["WEEK"] > 1]
    main = Regression("CURFOODSUF", LEVELS, NUMBERS, CATEGORIES, [EACH_ROW, "state"], "PWEIGHT")
    for name, (column, *_) in OUTCOMES.items():
        yield Step(name, "paper", later, replace(main, outcome=column), ordered_logit)
        stricter = replace(main, outcome=column, effects=[*CATEGORIES, "WEEK"], clusters=["state"])
        yield Step(name, "stricter", later, stricter, ordered_logit)
    bare = replace(main, controls=(), effects=["state"])
    checks = {
        "no_controls": (later, bare),
        "no_states": (later, replace(bare, effects=())),
        "printed_weeks": (later[later["WEEK"] <= CODED], main),
        "with_week_1": (table, main),
        "list_alone": (later.assign(**_marks(later["listed"])), main),
    }
    for method, (rows, regression) in checks.items():
        yield Step("insecurity", method, rows, regression, ordered_logit)
