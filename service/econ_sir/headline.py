"""The answer, in one sentence."""

from collections.abc import Mapping
from datetime import date

from models.econ_sir.parameters import REGIONS, SAMPLE_END, EconSirParameters
from service.result import Result
from service.words import about, long_date, more_or_fewer, sentence_case

SMALLEST_DEATHS = 5
SMALLEST_SHARE = 0.01
"""A smaller share of the deaths is beyond what the model can know."""
SMALLEST_OUTPUT = 0.0005


def headline(result: Result) -> str:
    parameters, summary = EconSirParameters.model_validate(result.parameters), result.summary
    place = {"US": "", "DC": " in the District of Columbia"}.get(
        parameters.region, f" in {REGIONS[parameters.region]}"
    )
    by = f"{place} by {long_date(parameters.end)}"
    policy = sentence_case(_policy(parameters))
    if is_baseline(summary):
        deaths = summary["deaths"]
        toll = f"about {about(deaths)} deaths" if deaths >= SMALLEST_DEATHS else "almost no deaths"
        output = _output(-summary["output_loss"], " than normal", "normal output")
        return f"{policy}: {toll}{by}, and {output}."
    change = summary["deaths_change"]
    output = _output(
        summary["baseline_output_loss"] - summary["output_loss"], "", "the same output"
    )
    if abs(change) < max(SMALLEST_DEATHS, SMALLEST_SHARE * summary["baseline_deaths"]):
        return f"{policy}: about as many deaths{by} as {baseline_words(parameters)}, and {output}."
    toll = more_or_fewer(change, "deaths")
    return f"{policy}: about {toll}{by} than {baseline_words(parameters)}, and {output}."


def is_baseline(summary: Mapping[str, float]) -> bool:
    return all(summary[name] == summary[f"baseline_{name}"] for name in ("deaths", "welfare"))


def baseline_words(parameters: EconSirParameters) -> str:
    if parameters.end < SAMPLE_END:
        return "under the actual orders"
    return "with no orders from July 2020"


def _output(change: float, than: str, same: str) -> str:
    if abs(change) < SMALLEST_OUTPUT:
        return f"about {same}"
    size = f"{float(f'{100 * abs(change):.2g}'):.1f}".removesuffix(".0")
    return f"{size}% {'more' if change > 0 else 'less'} output{than} on average"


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
