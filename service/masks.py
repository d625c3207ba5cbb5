"""The evidence on what a mask mandate does to transmission, which every model shares."""

from typing import NamedTuple

from data.estimates.effects import installed_masks
from service.decide.doubts import Doubt, Reading

CENTRAL = 0.1
"""What presets and opening scenarios assume, for the reasons in docs/effects.md. The released
default, 42%, stays for old links."""


class Finding(NamedTuple):
    label: str
    effect: float
    source: str


COUNTRIES = Finding("41 countries", 0.02, "Brauner and others (2020), -14% to 16%")
WEARING = Finding(
    "Wearing masks", 0.19, "Leech and others (2022), for wearing and not for mandates"
)
ASSUMED = Finding("An early assumption", 0.42, "Renne, Roussellet and Schwenkler (2020)")


def own_finding() -> Finding:
    """To the whole percent, as the sliders are."""
    effect = installed_masks().main
    cut, least, most = effect.after.cuts()
    source = f"This project's estimate, {least:.0%} to {most:.0%}"
    if effect.before and effect.before.is_clear:
        source += ", though an earlier trend could explain it"
    return Finding(f"{effect.mandates} US mandates", round(cut, 2), source)


def findings() -> list[Finding]:
    """From the smallest effect to the largest."""
    return sorted([COUNTRIES, own_finding(), WEARING, ASSUMED], key=lambda item: item.effect)


def choices() -> list[Finding]:
    """What the mask control offers: the findings, and the central value among them."""
    central = Finding("Central value", CENTRAL, "A round figure amid the measured ones")
    return sorted([*findings(), central], key=lambda item: item.effect)


def doubt() -> Doubt:
    """No effect is a reading, as neither study of mandates rules it out."""
    readings = [
        Reading(f"{item.label}: {item.effect:.0%}", {"mask_effect": item.effect})
        for item in (Finding("No effect", 0.0, ""), WEARING, ASSUMED)
    ]
    source = "; ".join(f"{item.effect:.0%}: {item.source}" for item in findings())
    source += ". No effect is not ruled out."
    return Doubt("What a mask mandate does", readings, source, ends_in_a_bound=True)


def note(effect: float) -> str:
    """For any answer that a mandate changes."""
    if effect > 2 * CENTRAL:
        return (
            f"This takes a mask mandate to cut transmission by {effect:.0%}. The evidence supports "
            f"about {CENTRAL:.0%}, so the central figure is probably much too large."
        )
    return f"This takes a mask mandate to cut transmission by {effect:.0%}; studies differ widely."
