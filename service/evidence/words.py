"""Phrases that the studies share."""

from data.estimates.evidence import Coefficient
from service.evidence.study import Published


def with_error(figure: Coefficient | Published) -> str:
    return f"{figure.value:+.3f} ({figure.error:.3f})"


def points(value: float) -> str:
    return f"{abs(value):.1f} points {'lower' if value < 0 else 'higher'}"
