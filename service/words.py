"""Numbers, dates and places as people say them."""

from datetime import date, timedelta
from functools import lru_cache

from models.states import STATES

MONTHS = (
    "January", "February", "March", "April", "May", "June",
    "July", "August", "September", "October", "November", "December",
)  # fmt: skip


def about(count: float) -> str:
    """The size of a count to two figures, which is all that these models can know."""
    size = float(f"{abs(count):.2g}")
    return f"{size / 1e6:g} million" if size >= 1e6 else f"{size:,.0f}"


def dollars(amount: float) -> str:
    """The size of an amount to two figures, as in "$1.2 billion"."""
    size = float(f"{abs(amount):.2g}")
    for unit, word in ((1e12, "trillion"), (1e9, "billion")):
        if size >= unit:
            return f"${size / unit:g} {word}"
    return f"${about(size)}"


def percent(share: float) -> str:
    """To two figures."""
    return f"{float(f'{100 * share:.2g}'):g}%" if abs(share) >= 1e-5 else "0%"


def more_or_fewer(change: float, noun: str) -> str:
    return f"{about(change)} {'more' if change > 0 else 'fewer'} {noun}"


def long_date(day: date) -> str:
    return f"{MONTHS[day.month - 1]} {day.day}, {day.year}"


def short_date(day: date) -> str:
    return f"{MONTHS[day.month - 1][:3]} {day.day}, {day.year}"


@lru_cache(maxsize=8)
def iso_dates(first: date, days: int) -> list[str]:
    return [str(first + timedelta(days=day)) for day in range(days)]


def state_name(code: str) -> str:
    return f"the {STATES[code]}" if code == "DC" else STATES[code]


def in_place(region: object) -> str:
    """To follow a figure. Nothing for the whole country."""
    return f" in {state_name(str(region))}" if region in STATES else ""


def earlier_or_later(days: int) -> str:
    """For a shift that is not zero."""
    spans = {1: "a day", 7: "a week", 14: "two weeks", 21: "three weeks", 28: "four weeks"}
    return f"{spans.get(abs(days), f'{abs(days)} days')} {'later' if days > 0 else 'earlier'}"


def listed(items: list[str]) -> str:
    return " and ".join([", ".join(items[:-1]), items[-1]] if len(items) > 1 else items)


def sentence_case(text: str) -> str:
    return text[:1].upper() + text[1:]
