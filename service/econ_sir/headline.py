"""The answer, in one sentence."""

from collections.abc import Mapping
from datetime import date

from models.econ_sir.parameters import SAMPLE_END, EconSirParameters
from service.decide import spans
from service.decide.spans import SMALLEST_DEATHS, Span
from service.result import Result
from service.words import about, in_place, long_date, sentence_case

SMALLEST_SHARE = 0.01
"""A smaller share of the deaths is beyond what the model can know."""
SMALLEST_OUTPUT = 0.0005


def headline(result: Result) -> str:
    parameters, summary = EconSirParameters.restored(result.parameters), result.summary
    by = f"{in_place(parameters.region)} by {long_date(parameters.end)}"
    policy = sentence_case(_policy(parameters))
    if is_baseline(summary):
        output = _output(_against_normal(result), " than normal", "normal output")
        return f"{policy}: {_toll(result)}{by}, and {output}."
    output = _output(Span.of(result, "output_change", SMALLEST_OUTPUT), "", "the same output")
    negligible = max(SMALLEST_DEATHS, SMALLEST_SHARE * summary["baseline_deaths"])
    if Span.of(result, "deaths_change", SMALLEST_DEATHS).reach < negligible:
        return f"{policy}: about as many deaths{by} as {baseline_words(parameters)}, and {output}."
    toll = spans.deaths_phrase(result)
    return f"{policy}: {toll}{by} than {baseline_words(parameters)}, and {output}."


def range_line(result: Result) -> str:
    """What goes under the headline. The baseline itself has a toll, and no change, to give."""
    if not is_baseline(result.summary):
        return spans.range_sentence(result)
    deaths = Span.of(result, "deaths", SMALLEST_DEATHS)
    ends = f"{about(deaths.low)} to {about(deaths.high)}"
    return f"Central estimate and range: {about(deaths.central)} deaths ({ends})."


def is_baseline(summary: Mapping[str, float]) -> bool:
    return all(summary[name] == summary[f"baseline_{name}"] for name in ("deaths", "welfare"))


def baseline_words(parameters: EconSirParameters) -> str:
    if parameters.end < SAMPLE_END:
        return "under the actual orders"
    return "with no orders from July 2020"


def _toll(result: Result) -> str:
    deaths = Span.of(result, "deaths", SMALLEST_DEATHS)
    if deaths.high < SMALLEST_DEATHS:
        return "almost no deaths"
    if deaths.wide:
        return f"{about(deaths.low)} to {about(deaths.high)} deaths"
    return f"about {about(deaths.central)} deaths"


def _against_normal(result: Result) -> Span:
    loss = Span.of(result, "output_loss", SMALLEST_OUTPUT)
    return Span(-loss.central, -loss.high, -loss.low, SMALLEST_OUTPUT)


def _output(span: Span, than: str, same: str) -> str:
    if span.reach < SMALLEST_OUTPUT:
        return f"about {same}"
    if span.unclear:
        return (
            f"an unclear effect on output ({_percent(span.low)} less to {_percent(span.high)} more)"
        )
    near, far = sorted((span.low, span.high), key=abs)
    size = _percent(span.central)
    if abs(near) < SMALLEST_OUTPUT:
        size = f"up to {_percent(far)}"
    elif span.wide and _percent(near) != _percent(far):
        size = f"{_percent(near)} to {_percent(far)}"
    return f"{size} {'more' if far > 0 else 'less'} output{than} on average"


def _percent(change: float) -> str:
    return f"{float(f'{100 * abs(change):.2g}'):.1f}".removesuffix(".0") + "%"


def _policy(parameters: EconSirParameters) -> str:
    start, weeks = parameters.policy_start, parameters.lockdown_weeks
    since = "" if start == SAMPLE_END else f" from {long_date(start)}"
    held = "July 2020's orders" if start >= SAMPLE_END else f"the orders of {long_date(start)}"
    article = "an" if weeks in (8, 11, 18) or 80 <= weeks < 90 else "a"
    lifting = f"lifting all orders on {long_date(start)}"
    words = {
        "status_quo": f"keeping {held}",
        "laissez_faire": lifting,
        "stay_home": f"staying at home{since}",
        "temporary": f"{article} {weeks}-week lockdown{since}" if weeks else lifting,
        "adaptive": f"locking down where cases are high{since}",
        "optimal": f"the best rule{since}",
    }[parameters.policy]
    if start > parameters.end:
        words = (
            "the actual orders" if parameters.end <= SAMPLE_END else "keeping July 2020's orders"
        )
    if not parameters.may_reopening:
        kept = parameters.policy == "status_quo" or start > parameters.end
        words = "no reopening in May 2020" + ("" if kept else f", then {words}")
    masked = isinstance(parameters.mask_start, date) and parameters.mask_start <= parameters.end
    return f"{words}, with masks" if masked else words
