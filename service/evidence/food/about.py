"""The study of reopening and food, in words, and against its paper."""

import math

from data.estimates.evidence import StudyEstimates
from service.evidence.food import paper
from service.evidence.study import MISS, Choice, Finding, Published, Study, Term, View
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
    return View(title, "% change in the odds, against states still closed", terms, direction)


def percent(log_odds: float) -> float:
    return 100 * math.expm1(log_odds)


def sentence(finding: Finding) -> str:
    def changes(method: str) -> str:
        least, most = sorted(percent(row.ours[method].value) for row in finding.rows.values())
        if least < 0 < most:
            return f"{-least:.0f}% lower to {most:.0f}% higher"
        sizes = dict.fromkeys(f"{size:.0f}%" for size in sorted((abs(least), abs(most))))
        return f"{' to '.join(sizes)} {'lower' if least < 0 else 'higher'}"

    outcome = finding.choices["outcome"]
    among = "" if outcome in EVERYONE else " among those short of food"
    clear = "" if finding.found("paper") else ", which cannot be told from no change"
    remains = "a link remains" if finding.found("stricter") else "cannot be told from no change"
    return (
        f"By the paper's method, the odds of {OUTCOMES[outcome][1]} were {changes('paper')}{among} "
        f"after a state reopened{clear}. Against other states in the same week they were "
        f"{changes('stricter')}, and {'' if finding.found('stricter') else 'that '}{remains}."
    )


def notes(estimates: StudyEstimates) -> list[str]:
    facts = estimates.facts
    short = [share for name, share in facts.items() if name.startswith("not_enough")]
    bare = [percent(estimates.find("insecurity", "no_controls", k).value) for k in LEVELS]
    return [
        f"In each week from late April to late June 2020, {min(short):.1%} to {max(short):.1%} of "
        "adults sometimes or often lacked enough to eat.",
        "Across the country the reasons moved from shelves to money. Of those short of food, "
        f"{facts['stores_1']:.0%} named empty shelves in the first week and "
        f"{facts['stores_8']:.0%} in the last; {facts['afford_1']:.0%} and then "
        f"{facts['afford_8']:.0%} named the cost.",
        f"Nearly all states reopened within a month: {facts['major_2']:.0%} of adults were under "
        f"major restrictions in week 2 and {facts['major_4']:.0%} in week 4. So little is left to "
        "tell reopening from the calendar.",
        f"This is the paper's own survey. {CODING} The public list behind that agrees with "
        f"{facts['list_agrees']:.0%} of the printed entries.",
        "With no allowance for households' traits we miss the paper: the odds in mostly reopened "
        f"states are {-bare[1]:.0f}% lower, to its {-percent(paper.NO_CONTROLS[1][0]):.0f}%. The "
        "rows are the same, and the inferred weeks serve well with the traits, so the likely cause "
        "is a step that the paper does not state.",
        "Some people answered in several weeks. The paper's intervals ignore that; those by "
        "state allow for it.",
    ]


def report(out: Report, estimates: StudyEstimates) -> None:
    out.heading("food: further checks on insecurity, in log odds")
    checks = {
        "no_controls": ("No controls (Table 3, column 1)", paper.NO_CONTROLS),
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
    question="Were fewer people short of food after states reopened?",
    paper="Luong (2020), Reopening the economy and food security",
    choices={"outcome": Choice("Answer", {k: v[0] for k, v in OUTCOMES.items()}, "insecurity")},
    methods={
        "paper": "Compares like households in the same state, before and after it reopened. Its "
        "intervals treat answers as independent.",
        "stricter": "Also sets aside what changed everywhere from week to week, and its intervals "
        "allow for whole states moving at once.",
    },
    view=view,
    sentence=sentence,
    notes=notes,
    caution="These are links, not causes: states reopened in the same weeks as shelves refilled "
    "and relief payments arrived.",
    report=report,
    shown=percent,
)
