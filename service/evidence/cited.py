"""What the studies say that bears on a question put to the models."""

from typing import NamedTuple

from service.evidence import tables
from service.evidence.food.about import FOOD, with_reopening
from service.evidence.restrictions.about import NAMED, PERIOD, RESTRICTIONS
from service.evidence.spending.about import SPENDING, april
from service.evidence.study import Study, interval
from service.evidence.words import points


class Citation(NamedTuple):
    label: str
    link: str
    text: str


CLOSURES = Citation(
    "Closures, day by day",
    "evidence#effects",
    "Contacts fell after stay-at-home orders and business closures, but those places were already "
    "on a different course. After school closures they did not fall.",
)
MASKS = Citation(
    "Mask mandates, day by day",
    "evidence#masks",
    "Transmission fell a little after them, but it was falling already.",
)
REDONE = "A published study, redone."
DOUBTS = {
    "home": " At 6 weeks the answer turns on two states' dates, and March's orders are not tested.",
    "restaurants": " At 6 weeks the paper's method does find slower growth.",
}


def citations(question: str) -> list[Citation]:
    match question:
        case "masks" | "no_masks":
            return [_order("masks"), MASKS]
        case "sooner":
            return [CLOSURES]
        case "home":
            return [_order("home"), _spending()]
        case "no_orders" | "strength":
            return [CLOSURES, _spending()]
        case "reopen_later":
            return [_order("restaurants"), _food()]
    return []


def _cited(study: Study, text: str) -> Citation:
    return Citation(study.label, tables.link(study, study.finding({}), "paper"), text)


def _order(order: str) -> Citation:
    finding = RESTRICTIONS.finding({})
    row = finding.rows[order]
    low, high = interval(row.ours["stricter"])
    return _cited(
        RESTRICTIONS,
        f"{REDONE} From {PERIOD}, weekly growth in county deaths was "
        f"{points(row.ours['paper'].value)} "
        f"{finding.choices['weeks']} weeks after a week under {NAMED[order]}; a stricter method "
        f"gives anything from {points(low)} to {points(high)}. "
        f"Verdict: {row.verdict}.{DOUBTS.get(order, '')}",
    )


def _spending() -> Citation:
    return _cited(SPENDING, f"{april(SPENDING.finding({}))} So orders may have cost more.")


def _food() -> Citation:
    finding = FOOD.finding({})
    return _cited(FOOD, f"{REDONE} {with_reopening(finding)} Verdict: {finding.verdict}.")
