"""The study of orders and deaths, in words, and against its paper."""

from data.estimates.evidence import StudyEstimates
from service.evidence.restrictions import paper
from service.evidence.study import Choice, Finding, Published, Row, Study, Term, View, interval
from service.evidence.words import points, with_error
from service.report import Report
from service.words import listed

MAIN = ("masks", "restaurants", "home")
"""Those of the paper's five most consistent orders that public lists can date."""
COUNTIES = {"all": "All", "smaller": "Smaller", "neighbours": "Near state lines"}
SAMPLES = {
    "all": "all counties",
    "smaller": "without each state's five largest counties",
    "neighbours": "counties near a state line",
}
NAMED = {
    "masks": "mask mandates",
    "restaurants": "restaurant closures",
    "home": "stay-at-home orders",
    "staff_masks": "masks for staff",
    "bars": "bar closures",
    "gyms": "gym closures",
    "salons": "salon closures",
    "business": "general closures",
    "reversed": "reversed reopenings",
}
PERIOD = "May to August 2020"
LOCAL = "Only statewide orders are dated here, where the authors also had counties' own."
CAUSES = {
    "masks": LOCAL,
    "restaurants": "Two public lists disagree on when they reopened, and at 4 weeks the sign "
    "depends on which is followed.",
    "home": "The public list keeps California's and New Mexico's orders on all summer, after they "
    "had been eased. Ending them in May gives about the paper's figure for all counties "
    "at 6 weeks.",
    "staff_masks": "The paper counts recommendations too; the public list has only mandates.",
    "bars": "Most reversed reopenings were closures of bars, so the two rows are hard to part: "
    "without that row, the link at 4 weeks is gone. The paper also allows for limits on "
    "gatherings and phases of reopening, which are not dated here.",
    "gyms": "The public list has one reopening date for each state, which is late where counties "
    "reopened in turn.",
    "salons": "The public list gives no closing date, so that of other businesses stands in.",
    "business": "The paper follows each county's own phases; here the closure ends when a state "
    "first reopened anything.",
    "reversed": "Here any second closure counts for as long as it lasted, even of bars in a few "
    "counties, so it is about three times as common as the paper's.",
}
RESTAURANT_LISTS = {
    "paper": "Counties' list, with its missed reopenings mended (drawn)",
    "county_list": "Counties' list, as published",
    "state_list": "States' list",
    "earlier_list": "The earlier reopening of the two",
}
CHECKS = RESTAURANT_LISTS | {
    "home_eased": "Two states' long stay-at-home orders end in May",
    "no_reversed": "Without reversed reopenings",
}


def view(weeks: str, counties: str) -> View:
    column, printed = paper.HORIZONS.index(int(weeks)), paper.COEFFICIENTS[counties]
    terms = {
        name: Term(
            label,
            Published(*printed[name][column]) if name in printed else None,
            name in MAIN,
            CAUSES[name],
        )
        for name, label in paper.ORDERS.items()
    }
    title = f"Growth in deaths {_later(weeks)}, {SAMPLES[counties]}"
    unit = "points of weekly growth, against places without the order"
    return View(title, unit, terms, ("slower", "faster"))


def _later(weeks: str) -> str:
    return f"{weeks} week{'s' * (weeks != '1')} later"


def sentence(finding: Finding) -> str:
    loose, strict = (finding.found(method) for method in ("paper", "stricter"))
    text = (
        f"By the paper's method, {_named(loose) or 'none of these orders'} came before slower "
        f"growth in deaths {_later(finding.choices['weeks'])}"
    )
    if loose:
        mean = -sum(finding.rows[order].ours["paper"].value for order in loose) / len(loose)
        usual = finding.estimates.facts["growth_mean"]
        each = " on average" * (len(loose) > 1)
        text += f" ({mean:.1f} points slower{each}, where {usual:.1%} a week was usual). "
        text += _confirmed(finding, loose, strict)
    else:
        text += "."
    if added := [order for order in strict if order not in loose]:
        text += f" Only the stricter method finds {_named(added)}."
    if reverse := [order for order in loose if _is_reverse_of_paper(finding.rows[order])]:
        text += f" The paper itself found the reverse for {_named(reverse)}."
    if finding.verdict == "not found" and (loose or strict):
        text += " Neither method finds a link for the main orders, in bold."
    if int(finding.choices["weeks"]) not in paper.LATE:
        text += " A link this soon probably reflects earlier orders, or a trend already under way."
    elif strict:
        text += f" With {len(paper.ORDERS)} orders tested, one may pass by chance."
    return text


def _named(orders: list[str]) -> str:
    return listed([NAMED[order] for order in orders])


def _confirmed(finding: Finding, loose: list[str], strict: list[str]) -> str:
    """What the stricter method makes of the orders that the paper's finds."""
    kept = [order for order in loose if order in strict]
    against = [order for order in loose if _leans_the_other_way(finding.rows[order])]
    if kept:
        text = f"The stricter method confirms {'only ' * (kept != loose)}{_named(kept)}"
    else:
        text = f"The stricter method {'confirms none' if loose[1:] else 'does not confirm this'}"
    unclear = len(loose) - len(kept) - len(against)
    if against:
        rest = ", and is too imprecise to tell for the rest" * bool(unclear)
        return f"{text}: it leans the other way for {_named(against)}{rest}."
    which = "the rest" if kept else "them" if loose[1:] else "it"
    joined = "and" if kept else "but"
    return text + f", {joined} is too imprecise to rule {which} out" * bool(unclear) + "."


def _leans_the_other_way(row: Row) -> bool:
    """The stricter estimate is above zero, and its interval leaves out the other method's."""
    stricter = row.ours["stricter"]
    return stricter.value > 0 and interval(stricter)[0] > row.ours["paper"].value


def _is_reverse_of_paper(row: Row) -> bool:
    return row.term.published is not None and row.term.published.interval[0] > 0


def other_misses(finding: Finding) -> list[str]:
    """Main orders that the paper finds and we do not, though the two figures are not far apart."""
    is_late = int(finding.choices["weeks"]) in paper.LATE
    lost = []
    for order in MAIN:
        row = finding.rows[order]
        # Table 6's row for staying home could not be read, but the text reports it.
        is_clear = row.term.published.interval[1] < 0 if row.term.published else is_late
        if is_clear and not row.is_found("paper") and not row.is_miss:
            told = "The paper's link is clear, and ours by its method is not."
            lost.append(f"{row.term.label}. {told} {row.term.cause}")
    return lost


def notes(estimates: StudyEstimates) -> list[str]:
    facts = estimates.facts
    rows = [row for row in estimates.coefficients if row.method == "paper" and "all" in row.view]
    widening = sum(row.error_by_state / row.error for row in rows) / len(rows)
    dining = [estimates.find("4 all", method, "restaurants").value for method in RESTAURANT_LISTS]
    eased = estimates.find("6 all", "home_eased", "home").value
    return [
        f"Dates matter. By the paper's method, growth 4 weeks after restaurant closures is from "
        f"{points(min(dining))} to {points(max(dining))}, by how two public lists are combined. "
        f"Growth 6 weeks after stay-at-home orders is {points(eased)} if California's and New "
        "Mexico's end in May. The link with masks hardly moves.",
        f"A county counts from six weeks after its first death, so only "
        f"{facts['share_before_may']:.1%} of the rows are from before May. Orders are told apart "
        "mostly by when they were lifted, or brought back.",
        f"Total deaths grew by {facts['growth_mean']:.1%} a week on average, so one point is "
        f"{0.01 / facts['growth_mean']:.0%} of the usual growth.",
        "Some orders came before faster growth. Recent deaths are held fixed but cases are not, so "
        "a state that closed again because cases were soaring counts against the closure.",
        "The paper treats counties as independent, but most orders were statewide. Allowing for "
        f"that makes the intervals {widening:.1f} times as wide on average.",
        f"Of {len(paper.ORDERS)} orders tested at {len(paper.HORIZONS)} horizons, about one "
        "would pass the stricter method by chance, and more the paper's. Trust a link less if it "
        "shows at one horizon only.",
        "The stricter method is no proof either way. It leaves little to compare, so its intervals "
        "are wide, and most of them also hold the paper's figure.",
        f"The authors' own list of 22 orders was not found, so {len(paper.ORDERS)} are dated from "
        "public lists, by state except for restaurants. Closed cinemas are held fixed; parks, "
        "gatherings, nursing homes, weather and health are missing.",
        "Each county near a state line is paired with the most alike within 100 miles across it, "
        "whose orders are held fixed. Borders are inferred from counties' centres. Only two rows "
        "of the paper's table for these could be read.",
    ]


def report(out: Report, estimates: StudyEstimates) -> None:
    facts = estimates.facts
    _report_checks(out, estimates)
    out.heading("restrictions: the sample")
    means = {
        "growth_mean": "Weekly growth, mean",
        "growth_deviation": "Weekly growth, deviation",
        "deaths_mean": "Deaths per 10,000, mean",
    }
    rows = [["County-weeks (Table 2)", f"{paper.SAMPLE['rows']:,}", f"{facts['rows']:,.0f}"]]
    for counties, table in paper.TABLES.items():
        used = estimates.find(f"6 {counties}", "paper", "masks").observations
        rows.append([f"Rows in {table}", f"{paper.ROWS[counties]:,}", f"{used:,}"])
    rows += [[label, f"{paper.SAMPLE[k]:.3f}", f"{facts[k]:.3f}"] for k, label in means.items()]
    rows += [
        [f"Share of rows: {label}", f"{paper.SHARES[k]:.1%}", f"{facts[f'share_{k}']:.1%}"]
        for k, label in paper.ORDERS.items()
    ]
    out.table(["Figure", "Paper", "Ours"], rows)
    out.paragraph(
        "The paper's regressions lose about 500 rows that lack its measure of income, and ours "
        "lose Alaska. Inferred borders keep other counties than real ones would."
    )
    is_close = abs(facts["rows"] / paper.SAMPLE["rows"] - 1) <= 0.02
    checks = [out.check(is_close, "the sample is within 2% of the paper's")]
    for order in MAIN[:2]:
        late = {k: estimates.find(f"{k} all", "paper", order) for k in paper.LATE}
        claim = f"{NAMED[order]} have the paper's sign at 4 and 6 weeks"
        line = out.check(all(row.value < 0 for row in late.values()), claim)
        if unclear := [str(weeks) for weeks, row in late.items() if interval(row)[1] >= 0]:
            line += f", but at {listed(unclear)} it may be chance"
        checks.append(line)
    out.paragraph("\n".join(checks))


def _report_checks(out: Report, estimates: StudyEstimates) -> None:
    orders = (*MAIN, "bars")
    for weeks in paper.LATE:
        out.heading(f"restrictions: other datings, by the paper's method, {_later(str(weeks))}")
        rows = [
            [label, *(with_error(estimates.find(f"{weeks} all", method, k)) for k in orders)]
            for method, label in CHECKS.items()
        ]
        out.table(["Dating", *(NAMED[order].capitalize() for order in orders)], rows)


RESTRICTIONS = Study(
    name="restrictions",
    label="Orders and deaths",
    question="Which orders came before slower growth in deaths?",
    paper="Spiegel and Tookes (2020), Business restrictions and Covid-19 fatalities",
    claim="Spiegel and Tookes (2020) found that deaths in US counties grew more slowly 4 to 6 "
    "weeks after mask mandates, restaurant closures and stay-at-home orders, among others.",
    choices={
        "weeks": Choice("Weeks later", {str(weeks): str(weeks) for weeks in paper.HORIZONS}, "4"),
        "counties": Choice("Counties", COUNTIES, "all"),
    },
    methods={
        "paper": "Compares counties with similar people and a similar recent course of deaths, in "
        "any state and week. Its intervals treat counties as independent.",
        "stricter": "Also sets aside what is special to each state and to each week, and its "
        "intervals allow for whole states acting at once.",
    },
    view=view,
    sentence=sentence,
    notes=notes,
    other_misses=other_misses,
    caution="These are predictions, not causes: orders tend to come near a wave's peak, and "
    f"together. Do not rank orders by them. They are from {PERIOD}, and say nothing of March's "
    "first closures.",
    units="in points of weekly growth",
    report=report,
)
