"""The study of spending, in words, and against its paper."""

from data.estimates.evidence import StudyEstimates
from service.evidence.spending import paper
from service.evidence.study import Choice, Finding, Published, Study, Term, View, interval
from service.evidence.words import points, with_error
from service.report import Report

STATE_TERMS = {
    "state_cases": "Ten more cases, by state",
    "home": "Stay-at-home order",
    "business": "Most businesses closed",
}
COUNTY_TERMS = {
    "county": "Ten more cases, by county",
    "large_county": "Ten more cases, large counties",
}
MAIN = ("county", "state_cases")


def view(category: str) -> View:
    labels = (COUNTY_TERMS if category == "all" else {}) | STATE_TERMS
    terms = {name: Term(label, is_main=name in MAIN) for name, label in labels.items()}
    if category in paper.COEFFICIENTS:
        value, error, _, measure = paper.COEFFICIENTS[category]
        label = f"Dutch {measure}, per daily admission"
        terms["netherlands"] = Term(label, Published(value, error))
    unit = "points of January's spending; cases are a day, per 100,000 people"
    return View(f"{paper.CATEGORIES[category][1]}, January to July 2020", unit, terms)


def sentence(finding: Finding) -> str:
    category, row = finding.choices["category"], finding.rows["state_cases"]
    what = "" if category == "all" else f" on {paper.CATEGORIES[category][1].lower()}"
    text = (
        f"Where a state had ten more cases a day per 100,000, card spending{what} was "
        f"{points(row.ours['paper'].value)}"
    )
    text += {
        "holds": ".",
        "fragile": ", but only one of the two methods can tell such a link from none.",
        "not found": ", which cannot be told from no link.",
    }[row.verdict or "not found"]
    if county := finding.rows.get("county"):
        text += (
            f" Where a county had, it was {points(county.ours['paper'].value)}; against counties "
            f"of the same state, {'a' if county.is_found('stricter') else 'no clear'} link remains."
        )
    return f"{text} {april(finding)}"


def april(finding: Finding) -> str:
    """Each coefficient, by the paper's method, times April's mean of what it multiplies."""
    change = finding.facts[f"april_{finding.choices['category']}"]
    if change >= 0:
        return f"In April it stood {change:.0f} points above January's."
    outbreak, home, business = (
        finding.rows[name].ours["paper"].value * finding.facts[f"april_{name}"]
        for name in STATE_TERMS
    )
    return (
        f"Of April's {-change:.0f}-point fall in spending, about {-outbreak:.0f} went with states' "
        f"own outbreaks and {-home - business:.0f} with their orders; the rest was nationwide."
    )


def notes(estimates: StudyEstimates) -> list[str]:
    own, rest = (estimates.find("all", "with_state", term) for term in ("county", "rest_of_state"))
    return [
        "The Dutch bank's data is private, so US card spending stands in. Only the sign can be "
        "compared: the paper counts a town's daily hospital admissions, and spending in its shops "
        "against the year before. Here it is reported cases, and residents' spending against "
        "January's, online included.",
        "The nationwide part of the fall mixes fear, national advice and what all states did at "
        "once, such as closing schools. This method cannot part them.",
        f"Taken together, ten more cases in the rest of the state went with spending "
        f"{points(rest.value)}, and in the county itself {points(own.value)}. The paper found that "
        "only the local outbreak mattered. Likely causes: US news and orders ran by state, and "
        "a small county's count is noisy, which pulls its coefficient towards zero.",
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
        ("Own cases, beside the state's (Table 12)", paper.OWN, "with_state", "county"),
        ("The rest of the state (Table 12)", paper.PROVINCE, "with_state", "rest_of_state"),
        ("Weighted by people", None, "by_people", "county"),
    ]
    rows = []
    for label, theirs, method, term in checks:
        ours, printed = estimates.find("all", method, term), theirs and Published(*theirs)
        figures = [with_error(ours), f"{ours.error_by_state:.3f}"]
        rows.append([label, with_error(printed) if printed else "", *figures])
    out.table(["Coefficient", "Paper", "Ours", "Error by state"], rows)
    agrees = all(interval(estimates.find("all", "paper", term))[1] < 0 for term in MAIN)
    out.paragraph(out.check(agrees, "outbreaks have the paper's sign, by county and by state"))


SPENDING = Study(
    name="spending",
    label="Outbreaks and spending",
    question="Did people spend less where the outbreak was worse?",
    paper="Golec, Kapetanios, Neuteboom, Ritsema and Ventouri (2020), Disentangling the effect of "
    "government restrictions and consumers' reaction function to the Covid-19 pandemic",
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
    caution="US data stands in for the paper's private Dutch data. These are links, not causes: "
    "outbreaks, orders and lost jobs came together.",
    report=report,
)
