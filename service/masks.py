"""The evidence on what a mask mandate does to transmission, which every model shares."""

from typing import NamedTuple

from service.decide.doubts import Doubt, Reading

CENTRAL = 0.1
"""What presets and opening scenarios assume. The released default, 42%, stays for old links."""


class Finding(NamedTuple):
    label: str
    effect: float
    source: str


def findings() -> list[Finding]:
    """From the smallest effect to the largest."""
    return [
        Finding("41 countries", 0.02, "Brauner and others (2020), -14% to 16%"),
        Finding("Wearing masks", 0.19, "Leech and others (2022), for wearing and not for mandates"),
        Finding("An early assumption", 0.42, "Renne, Roussellet and Schwenkler (2020)"),
    ]


def doubt() -> Doubt:
    readings = [
        Reading(f"{item.label}: {item.effect:.0%}", {"mask_effect": item.effect})
        for item in findings()
    ]
    source = "; ".join(f"{item.effect:.0%}: {item.source}" for item in findings())
    return Doubt("What a mask mandate does", readings, f"{source}.")
