"""What the studies say that bears on a question put to the models."""

from typing import NamedTuple

from service.evidence import tables
from service.evidence.food.about import FOOD
from service.evidence.restrictions.about import NAMED, RESTRICTIONS
from service.evidence.spending.about import SPENDING, april
from service.evidence.study import Study, interval
from service.evidence.words import points


class Citation(NamedTuple):
    label: str
    link: str
    text: str


def citations(question: str) -> list[Citation]:
    match question:
        case "masks" | "no_masks":
            return [_order("masks")]
        case "home":
            return [_order("home"), _spending()]
        case "no_orders" | "strength":
            return [_order("restaurants"), _spending()]
        case "reopen_later":
            return [_food()]
    return []


def _cited(study: Study, text: str) -> Citation:
    return Citation(study.label, tables.link(study, study.finding({}), "paper"), text)


def _order(order: str) -> Citation:
    finding = RESTRICTIONS.finding({})
    row = finding.rows[order]
    low, high = interval(row.ours["stricter"])
    return _cited(
        RESTRICTIONS,
        f"Under {NAMED[order]}, weekly growth in county deaths {finding.choices['weeks']} weeks "
        f"later was {points(row.ours['paper'].value)}; "
        f"a stricter method gives {low:+.1f} to {high:+.1f}. "
        f"Verdict: {row.verdict}.",
    )


def _spending() -> Citation:
    return _cited(SPENDING, april(SPENDING.finding({})))


def _food() -> Citation:
    finding = FOOD.finding({})
    return _cited(FOOD, f"{FOOD.sentence(finding)} Verdict: {finding.verdict}.")
