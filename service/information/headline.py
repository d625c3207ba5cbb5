"""The answer, in one sentence. Each range runs from one fit's figure to the other's."""

from collections.abc import Mapping

from models.information.parameters import REGIONS, InformationParameters
from models.orders import NATIONAL
from service.information.notes import SMALLEST_DEATHS, policy_changes
from service.result import Result
from service.words import about, earlier_or_later, listed, long_date, more_or_fewer, sentence_case

SMALLEST_JOBS = 50


def headline(result: Result) -> str:
    parameters = InformationParameters.model_validate(result.parameters)
    summary = result.summary
    place = "" if parameters.region == "US" else f" in {_place(parameters.region)}"
    by = f"{place} by {long_date(parameters.end)}"
    policy = _policy(parameters)
    if not policy:
        caution, lockdown = (_saved(summary, name) for name in ("voluntary", "lockdown"))
        return f"People's own caution {caution}{by}; lockdowns {lockdown}."
    jobs = "almost no change in jobs"
    if abs(summary["jobs_change"]) >= SMALLEST_JOBS:
        jobs = f"{more_or_fewer(summary['jobs_change'], 'people at work')} on average"
    return f"{sentence_case(policy)}: {_deaths(summary)}{by}, and {jobs}."


def _place(code: str) -> str:
    return f"the {REGIONS[code]}" if code == "DC" else REGIONS[code]


def _ends(summary: Mapping[str, float], name: str) -> list[float]:
    both = (summary[name], summary[f"{name}_other_fit"])
    return sorted(value if abs(value) >= SMALLEST_DEATHS else 0.0 for value in both)


def _span(first: float, second: float) -> str:
    """Of two counts that do not differ in sign."""
    low, high = (about(size) for size in sorted((abs(first), abs(second))))
    return f"about {high}" if low == high else f"up to {high}" if low == "0" else f"{low} to {high}"


def _deaths(summary: Mapping[str, float]) -> str:
    low, high = _ends(summary, "deaths_change")
    if low == high == 0:
        return "almost no change in deaths"
    if low < 0 < high:
        return f"between {about(low)} fewer and {about(high)} more deaths"
    return f"{_span(low, high)} {'more' if high > 0 else 'fewer'} deaths"


def _saved(summary: Mapping[str, float], cause: str) -> str:
    low, high = _ends(summary, f"{cause}_lives_saved")
    if low == high == 0:
        return "saved almost no lives"
    if low < 0 < high:
        return "had no clear effect on deaths"
    return f"{'saved' if high > 0 else 'cost'} {_span(low, high)} lives"


def _policy(parameters: InformationParameters) -> str:
    """Name the changes if they are few and simple. Empty if there are none."""
    left = policy_changes(parameters)
    percent = round(100 * parameters.proactive_testing, 3)
    phrases = {
        "lockdown": "no lockdowns",
        "lockdown_shift": f"locking down {earlier_or_later(parameters.lockdown_shift)}",
        "lockdown_strength": f"lockdowns at {parameters.lockdown_strength:.0%} strength",
        "reopening_shift": f"reopening {earlier_or_later(parameters.reopening_shift)}",
        "voluntary": "people ignoring the news",
        "voluntary_strength": f"people's caution at {parameters.voluntary_strength:.0%} strength",
        "symptom_testing": "more tests of the sick",
        "proactive_testing": f"testing a further {percent:g}% of people each day",
    }
    if "behaviour_of" in left:
        phrases["behaviour_of"] = f"people reacting as in {_place(parameters.behaviour_of)}"
    if parameters.mask_mode == "none":
        phrases["mask_mode"] = "no mask mandates"
    elif parameters.mask_mode in NATIONAL:
        phrases["mask_mode"] = f"a national mask mandate from {long_date(parameters.mask_start)}"
    left -= {"mask_start", "testing_start"}
    if len(left) > 2 or left - phrases.keys():
        return "your scenario"
    return listed([phrase for name, phrase in phrases.items() if name in left])
