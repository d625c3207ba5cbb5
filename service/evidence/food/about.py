"""The study of reopening and food, in words, and against its paper."""

import math
from collections.abc import Mapping

from data.estimates.evidence import StudyEstimates
from service.evidence.food import paper
from service.evidence.study import (
    MISS,
    Choice,
    Finding,
    Published,
    Row,
    Study,
    Term,
    View,
    interval,
)
from service.evidence.words import with_error
from service.report import Report

LEVELS = {"moderate": "Partly reopened", "minor": "Mostly or fully reopened"}
OUTCOMES = {
    "insecurity": ("Food insecurity", "lacking enough food or the kinds wanted", -1),
    "afford": ("Could not afford it", "saying that food was unaffordable", 1),
    "stores": ("Stores lacked it", "saying that stores lacked the food wanted", -1),
    "get_out": ("Could not get out", "saying that they could not get out to buy food", 1),
    "afraid": ("Afraid to go out", "saying that they were afraid to go out", -1),
    "delivery": ("No delivery", "saying that food could not be delivered", -1),
    "free_food": ("Got free food", "getting free food", 1),
}
"""A name, a phrase, and the direction that the paper finds or, failing that, that one expects."""
EVERYONE = ("insecurity", "free_food")
CODING = "The paper prints states' restrictions for four weeks of eight; the rest are inferred."


def view(outcome: str) -> View:
    name, _, direction = OUTCOMES[outcome]
    terms = {
        level: Term(label, Published(*printed), True, CODING)
        for (level, label), printed in zip(LEVELS.items(), paper.OUTCOMES[outcome][2:], strict=True)
    }
    title = name if outcome in EVERYONE else f"Reason for lacking food: {name.lower()}"
    return View(title, "% change in the odds, against before reopening", terms, direction=direction)


def percent(log_odds: float) -> float:
    return 100 * math.expm1(log_odds)


def sentence(finding: Finding) -> str:
    nationwide = _nationwide(finding.choices["outcome"], finding.estimates.facts)
    return f"{with_reopening(finding)} {nationwide}".strip()


def with_reopening(finding: Finding) -> str:
    def change(level: str, method: str) -> str:
        value = round(percent(finding.rows[level].ours[method].value))
        return f"{abs(value)}% {'lower' if value < 0 else 'higher'}" if value else "the same"

    outcome, loose = finding.choices["outcome"], finding.found("paper")
    among = (
        "" if outcome in EVERYONE else "among those who lacked enough food or the kinds wanted, "
    )
    text = (
        f"By the paper's method, {among}the odds of {OUTCOMES[outcome][1]} were "
        f"{change('moderate', 'paper')} once a state had partly reopened, and "
        f"{change('minor', 'paper')} once it mostly had."
    )
    if finding.found("stricter"):
        text += " Against other states in the same week, a link is clear."
    elif any(_is_ruled_out(finding.rows[level]) for level in loose):
        text += " Against other states in the same week, the link vanishes."
    elif loose:
        text += " Against other states in the same week, the link is weaker, and may be chance."
    else:
        text += " Neither method can tell that from chance."
    return text


def _is_ruled_out(row: Row) -> bool:
    low, high = interval(row.ours["stricter"])
    return not low < row.ours["paper"].value < high


def _nationwide(outcome: str, facts: Mapping[str, float]) -> str:
    if outcome == "insecurity":
        short = [share for name, share in facts.items() if name.startswith("not_enough")]
        return (
            f"Each week from late April to late June 2020, {min(short):.0%} to {max(short):.0%} of "
            "adults lacked enough to eat. Most named the cost, and by June fewer named empty "
            "shelves."
        )
    if f"{outcome}_1" in facts:
        first, last = facts[f"{outcome}_1"], facts[f"{outcome}_8"]
        return f"Nationwide, {first:.0%} of them said so in late April and {last:.0%} in late June."
    return ""


def other_misses(finding: Finding) -> list[str]:
    if finding.choices["outcome"] != "insecurity":
        return []
    ours, pooled = (
        -percent(finding.estimates.find("insecurity", method, "minor").value)
        for method in ("no_controls", "no_states")
    )
    return [
        "With no allowance for households' traits (not drawn), the paper has the odds "
        f"{-percent(paper.NO_CONTROLS[1][0]):.0f}% lower in mostly reopened states, and we have "
        f"{ours:.0f}%. That figure may lack the allowance for states that the paper lists: without "
        f"it we have {pooled:.0f}%, and the paper's margins of error. Our dates of reopening after "
        "week 4, which it does not print, may also differ."
    ]


def notes(estimates: StudyEstimates) -> list[str]:
    facts = estimates.facts
    return [
        "Food insecurity here means lacking enough, or, far more often, lacking the kinds wanted. "
        "The odds are those of a worse answer, on the survey's scale of four.",
        "Across the country the reasons moved from shelves to money. Of all who lacked either, "
        f"{facts['stores_1']:.0%} named empty shelves in the first week and "
        f"{facts['stores_8']:.0%} in the last; {facts['afford_1']:.0%} and then "
        f"{facts['afford_8']:.0%} named the cost. Among those without enough, cost led from the "
        f"start: {facts['hungry_afford_1']:.0%} and then {facts['hungry_afford_8']:.0%} named it, "
        f"and {facts['hungry_stores_1']:.0%} and then {facts['hungry_stores_8']:.0%} the shelves.",
        f"Nearly all states reopened within a month: {facts['major_2']:.0%} of adults were under "
        f"major restrictions in week 2 and {facts['major_4']:.0%} in week 4. So little is left to "
        "tell reopening from the calendar.",
        f"This is the paper's own survey. {CODING} The public list behind that agrees with "
        f"{facts['list_agrees']:.0%} of the printed entries.",
        "Some people answered in several weeks. The paper's intervals ignore that; those by "
        "state allow for it.",
    ]


def report(out: Report, estimates: StudyEstimates) -> None:
    out.heading("food: further checks on insecurity, in log odds")
    checks = {
        "no_controls": ("No controls (Table 3, column 1)", paper.NO_CONTROLS),
        "no_states": ("The same, without state effects", paper.NO_CONTROLS),
        "with_week_1": ("With week 1 (Table 9, which adds unemployment)", paper.WITH_WEEK_1),
        "printed_weeks": ("Weeks 2 to 4 alone", ()),
        "list_alone": ("All weeks dated from the public list", ()),
    }
    rows = []
    for method, (label, printed) in checks.items():
        for index, level in enumerate(LEVELS):
            theirs = with_error(Published(*printed[index])) if printed else ""
            ours = with_error(estimates.find("insecurity", method, level))
            rows.append([f"{label}: {level}", theirs, ours])
    out.table(["Coefficient", "Paper", "Ours"], rows)

    def used(outcome: str, method: str) -> int:
        return estimates.find(outcome, method, "minor").observations

    counts = {
        "Responses (Table 1)": (paper.RESPONSES, int(estimates.facts["responses"])),
        **{checks[k][0]: (count, used("insecurity", k)) for k, count in paper.SAMPLES.items()},
        **{
            OUTCOMES[k][0]: (count, used(k, "paper"))
            for k, (_, count, *_) in paper.OUTCOMES.items()
        },
    }
    out.table(["Rows", "Paper", "Ours"], [[k, f"{a:,}", f"{b:,}"] for k, (a, b) in counts.items()])
    is_close = not any(row.is_miss for row in FOOD.finding({}, estimates).rows.values())
    lines = [
        out.check(all(a == b for a, b in counts.values()), "every sample is the paper's, exactly"),
        out.check(is_close, f"the main coefficients are within {MISS} of the paper's errors"),
    ]
    out.paragraph("\n".join(lines))


FOOD = Study(
    name="food",
    label="Reopening and food",
    question="Did the lack of food, or its reasons, change when states reopened?",
    paper="Luong (2020), Reopening the economy and food security",
    claim="Luong (2020) concluded that reopening made US households less likely to lack food, and "
    "filled the shelves, but made food harder to afford.",
    choices={"outcome": Choice("Outcome", {k: v[0] for k, v in OUTCOMES.items()}, "insecurity")},
    methods={
        "paper": "Compares similar households in the same state, before and after it reopened. Its "
        "intervals treat answers as independent.",
        "stricter": "Also sets aside what changed everywhere from week to week, and its intervals "
        "allow for whole states moving at once.",
    },
    view=view,
    sentence=sentence,
    notes=notes,
    other_misses=other_misses,
    units="in log odds",
    caution="These are links, not causes: states reopened in the same weeks as shelves refilled "
    "and relief payments arrived.",
    report=report,
    shown=percent,
)
