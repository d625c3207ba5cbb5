"""Whether a policy is worth it, in words that are no firmer than its range."""

from collections.abc import Iterable, Mapping

from models.econ_sir.parameters import FITS, EconSirParameters
from models.econ_sir.simulate import revealed_life_value
from models.parameters import NEVER
from service.decide.spans import Span
from service.econ_sir.estimates import country
from service.econ_sir.headline import is_baseline
from service.words import about

CLOSE_CALL = 0.03
"""Costs within this share of each other cannot be told apart."""
SMALLEST_GAIN = 1
"""Days of output a person."""


def verdict(
    parameters: EconSirParameters,
    summary: Mapping[str, float],
    ranges: Mapping[str, tuple[float, float]],
) -> list[str]:
    """One note, or none where the policy changes nothing."""
    if is_baseline(summary):
        return []
    gain = summary["welfare"] - summary["baseline_welfare"]
    span = Span(gain, *ranges.get("welfare_change", (gain, gain)), SMALLEST_GAIN)
    whole = summary["baseline_illness_cost"] + summary["baseline_output_cost"]
    answer = _answer(span, max(CLOSE_CALL * whole, SMALLEST_GAIN))
    counting = _counting(parameters, FITS if ranges else [parameters.fit])
    return [f"{counting}, {answer}{'' if ranges else ' on the central estimate'}."]


def _counting(parameters: EconSirParameters, fits: Iterable[str]) -> str:
    implied = [round(revealed_life_value(country(fit), "US")) for fit in fits]
    low, high = min(implied), max(implied)
    amount = f"about ${low} million" if low == high else f"${low} to ${high} million"
    worth = f"as the nation's own caution implies ({amount})"
    if parameters.valuation == "own":
        worth = f"at ${parameters.life_value:g} million"
    no_way_out = parameters.vaccine_start == NEVER and not parameters.eradication
    return f"With {'no vaccine ever, and ' if no_way_out else ''}a life valued {worth}"


def _answer(span: Span, close: float) -> str:
    if span.reach <= close:
        return "people are about as well off either way"
    if span.unclear:
        ends = f"losing {about(span.low)} to gaining {about(span.high)}"
        central = f"{'gaining' if span.central > 0 else 'losing'} {about(span.central)}"
        return f"it is unclear whether it pays: from {ends} days' output each (central: {central})"
    near, far = sorted((span.low, span.high), key=abs)
    worth, verb = ("worth it", "gain") if far > 0 else ("not worth it", "lose")
    if abs(near) < SMALLEST_GAIN:
        size, worth = f"up to {about(far)}", f"either a close call or {worth}"
    else:
        size = f"{about(near)} to {about(far)}" if span.wide else f"about {about(span.central)}"
    return f"it is {worth}: people {verb} {size} days' output each"
