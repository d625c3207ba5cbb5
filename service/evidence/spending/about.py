"""The study of spending, in words, and against its paper."""

from data.estimates.evidence import StudyEstimates
from service.evidence.spending import paper
from service.evidence.study import METHODS, Choice, Finding, Published, Study, Term, View, interval
from service.evidence.words import points, with_error
from service.report import Report

STATE_TERMS = {
    "state_cases": "Ten more cases, by state",
    "home": "Stay-at-home order",
    "business": "Most businesses closed",
    "dining": "Restaurants closed",
}
COUNTY_TERMS = {
    "county": "Ten more cases, by county",
    "large_county": "Ten more cases, large counties",
}
MAIN = ("county", "state_cases")
CLOSED = "It also pools all closed sectors, and they were closed everywhere at once."
UNLIKE = {
    "all": "It also counts only spending in shops.",
    "groceries": "It also counts visits, and finds that people spent more on each.",
    "restaurants": CLOSED,
    "entertainment": CLOSED,
}


def view(category: str) -> View:
    labels = (COUNTY_TERMS if category == "all" else {}) | STATE_TERMS
    terms = {name: Term(label, is_main=name in MAIN) for name, label in labels.items()}
    if category in paper.COEFFICIENTS:
        value, error, _, measure = paper.COEFFICIENTS[category]
        label = f"Dutch {measure}, per daily admission"
        terms["netherlands"] = Term(label, Published(value, error))
    unit = "points, where January's spending is 100; cases are daily, per 100,000 people"
    return View(f"{paper.CATEGORIES[category][1]}, January to July 2020", unit, terms)


def sentence(finding: Finding) -> str:
    category, row = finding.choices["category"], finding.rows["state_cases"]
    what = "" if category == "all" else f" on {paper.CATEGORIES[category][1].lower()}"
    loose, strict = (row.ours[method].value for method in METHODS)
    text = (
        f"Where a state had ten more daily cases per 100,000, card spending{what} was "
        f"{'lower' if loose < 0 else 'higher'} by {abs(loose):.1f}% of its January level"
    )
    match row.is_found("paper"), row.is_found("stricter"):
        case True, True:
            text += f", or {-strict:.1f}% by the stricter method."
        case False, False:
            text += ", which may be chance."
        case True, False:
            text += ", but the stricter method does not confirm it."
        case False, True:
            text += f", which may be chance. Only the stricter method finds a fall: {-strict:.1f}%."
    if "county" in finding.rows:
        among = {"county": "remains", "large_county": "is clear only for large ones"}
        found = (words for term, words in among.items() if term in finding.found("stricter"))
        start = "Among" if "county" in finding.found("stricter") else "But among"
        text += f" {start} counties of one state, the link {next(found, 'is not clear')}."
    return f"{text} {april(finding)}"


def april(finding: Finding) -> str:
    """Each range holds both methods' intervals."""
    category, estimates = finding.choices["category"], finding.estimates
    change = estimates.facts[f"april_{category}"]
    if change >= 0:
        return f"In April, spending was {change:.0f}% above January's."

    def part(term: str) -> str:
        ends = [-end for k in METHODS for end in interval(estimates.find(category, k, term))]
        least, most = round(min(ends)), round(max(ends))
        return f"{least} to {most}" if least > 0 else f"at most {most}"

    return (
        f"In April, spending was {-change:.0f}% below January's. Of that fall, "
        f"{part('april_outbreaks')} points went with states' own outbreaks and "
        f"{part('april_orders')} with their own closures and stay-at-home orders. The rest was "
        "common to all states, whether fear or policy."
    )


def other_misses(finding: Finding) -> list[str]:
    category, estimates = finding.choices["category"], finding.estimates
    found = []
    if category == "all":
        both, rest = (estimates.find("all", "with_gap", k).value for k in ("county", "gap"))
        found.append(
            "Near or far. The paper concludes that people heed their own town's outbreak, not "
            "their province's. Here the state matters more: ten more cases in the rest of it went "
            f"with spending {points(rest)}, and in the county alone {points(both - rest)}. US news "
            "and orders ran by state, and a small county's count is noisy. The paper's figure for "
            "provinces is also too imprecise to rule out a large link."
        )
    if category in paper.COEFFICIENTS and "state_cases" not in finding.found("paper"):
        found.append(
            f"{paper.CATEGORIES[category][1]}. The paper's link is clear, and ours by its method "
            f"is not. It has 299 towns to our 51 states. {UNLIKE[category]}"
        )
    return found


def notes(_: StudyEstimates) -> list[str]:
    return [
        "The Dutch bank's data is private, so US card spending stands in. Only the sign can be "
        "compared: the paper counts a town's daily hospital admissions, and spending in its shops "
        "against the year before. Here it is reported cases, and residents' spending against "
        "January's, online included.",
        "The part of the fall that was common to all states mixes fear, national advice, what all "
        "did at once, such as closing schools, and what one state's orders did to the others. This "
        "method cannot part them.",
        "Testing grew through the spring and differed by place, so cases are a noisy measure of "
        "outbreaks. That pulls their link towards zero.",
        "Large counties have 100,000 people or more. Categories are public by state only. The "
        "paper's supermarket visits and online groceries have no US counterpart here.",
        "The paper's headline of 2.79 points comes from a regression that does not allow for the "
        "calendar; the one that does gives 1.21, which is drawn. Its error is the size that "
        "independent days would give, so its interval is probably too narrow.",
    ]


def report(out: Report, estimates: StudyEstimates) -> None:
    out.heading("spending: further checks on counties, whose units differ from the paper's")
    checks = [
        ("No time effects (Table 3, column 2)", paper.WITHOUT_DAYS, "without_time", "county"),
        ("Two stages (Table 4)", paper.TWO_STAGE, "two_stage", "county"),
        ("Own cases, at a fixed gap (Table 12)", paper.OWN, "with_gap", "county"),
        ("The gap: the state's less own (Table 12)", paper.PROVINCE, "with_gap", "gap"),
        ("Weighted by people", None, "by_people", "county"),
    ]
    rows = []
    for label, theirs, method, term in checks:
        ours, printed = estimates.find("all", method, term), theirs and Published(*theirs)
        figures = [with_error(ours), f"{ours.error_by_state:.3f}"]
        rows.append([label, with_error(printed) if printed else "", *figures])
    out.table(["Coefficient", "Paper", "Ours", "Error by state"], rows)
    out.paragraph(
        "Table 12 is of supermarket visits. Its first row is a rise in town and province alike, so "
        "the town's own part is the first row less the second."
    )
    agrees = all(interval(estimates.find("all", "paper", term))[1] < 0 for term in MAIN)
    out.paragraph(out.check(agrees, "outbreaks have the paper's sign, by county and by state"))


SPENDING = Study(
    name="spending",
    label="Outbreaks and spending",
    question="Did people spend less where the outbreak was worse?",
    paper="Golec, Kapetanios, Neuteboom, Ritsema and Ventouri (2020), Disentangling the effect of "
    "government restrictions and consumers' reaction function to the Covid-19 pandemic",
    claim="Golec and others (2020) found that, under one national lockdown, card spending fell "
    "further in the Dutch towns that had more people going into hospital.",
    choices={
        "category": Choice(
            "Category", {k: name for k, (_, name) in paper.CATEGORIES.items()}, "all"
        )
    },
    methods={
        "paper": "Sets aside what is special to each place and to each day or week. Its intervals "
        "treat places as independent.",
        "stricter": "Compares counties only within their state, and states only within their "
        "region, at the same time. Its intervals allow for whole states moving at once.",
    },
    view=view,
    sentence=sentence,
    notes=notes,
    other_misses=other_misses,
    caution="US data stands in for the paper's private Dutch data, so only the signs can be "
    "compared. These are links, not causes: outbreaks, orders and lost jobs came together. Only "
    "differences between places are measured, so this does not show that orders cost little.",
    units="in points of January's spending, but the paper's are in its own units",
    report=report,
)
