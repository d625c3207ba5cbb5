"""The answer, in one sentence, and the sentence under it that gives its range."""

from models.information.parameters import InformationParameters
from models.orders import NATIONAL
from service.decide import spans
from service.decide.spans import SMALLEST_DEATHS, Span
from service.information.estimates import history
from service.information.notes import WAYS_OF_TESTING, had_no_lockdown, policy_changes
from service.result import Result
from service.words import (
    about,
    earlier_or_later,
    in_place,
    listed,
    long_date,
    sentence_case,
    state_name,
)


def headline(result: Result) -> str:
    parameters = InformationParameters.restored(result.parameters)
    place = in_place(parameters.region)
    by = f"{place} by {long_date(parameters.end)}"
    if policy := _policy(parameters):
        deaths, jobs = spans.deaths_phrase(result), spans.jobs_phrase(result)
        jobs = "" if _only_tests(parameters) else f", and {jobs}"
        return f"{sentence_case(policy)}: {deaths}{by}{jobs}."
    lead = Span.of(result, "caution_lead", SMALLEST_DEATHS)
    if max(span.high for span in _saved(result)) < SMALLEST_DEATHS:
        return f"Neither people's own caution nor lockdowns had saved many lives{by}."
    if had_no_lockdown(history(), parameters.region):
        return f"People's own caution saved lives{by}; there was no lockdown to compare it with."
    if lead.unclear or abs(lead.central) < SMALLEST_DEATHS:
        return f"It is unclear whether people's own caution or lockdowns saved more lives{by}."
    if lead.central > 0:
        return f"People's own caution saved more lives than lockdowns did{by}."
    return f"Lockdowns saved more lives than people's own caution did{by}."


def range_sentence(result: Result) -> str:
    """With no change of policy, the figures in doubt are the lives that each cause saved."""
    parameters = InformationParameters.restored(result.parameters)
    if _only_tests(parameters):
        deaths = {name: ends for name, ends in result.ranges.items() if name == "deaths_change"}
        return spans.range_sentence(result.model_copy(update={"ranges": deaths}))
    if policy_changes(parameters):
        return spans.range_sentence(result)
    caution, lockdown = map(_lives, _saved(result))
    counts = f"Lives saved by caution: {caution}. By lockdowns: {lockdown}."
    # The two ranges can overlap even so, as they rise and fall together.
    ahead = Span.of(result, "caution_lead", SMALLEST_DEATHS).low >= SMALLEST_DEATHS
    return f"Caution leads across the range. {counts}" if ahead else counts


def _only_tests(parameters: InformationParameters) -> bool:
    """Tests move jobs only as people mistake more cases found for more risk: no figure to quote."""
    changed = policy_changes(parameters)
    return bool(changed) and changed <= {*WAYS_OF_TESTING, "testing_start"}


def _saved(result: Result) -> list[Span]:
    names = ("voluntary_lives_saved", "lockdown_lives_saved")
    return [Span.of(result, name, SMALLEST_DEATHS) for name in names]


def _lives(saved: Span) -> str:
    def count(lives: float) -> str:
        if abs(lives) < saved.smallest:
            return "almost none"
        return about(lives) if lives > 0 else f"a loss of {about(lives)}"

    low, central, high = map(count, (saved.low, saved.central, saved.high))
    return central if low == high else f"{low} to {high} (central: {central})"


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
        phrases["behaviour_of"] = f"people as cautious as in {state_name(parameters.behaviour_of)}"
    if parameters.mask_mode == "none":
        phrases["mask_mode"] = "no mask mandates"
    elif parameters.mask_mode in NATIONAL:
        phrases["mask_mode"] = f"a national mask mandate from {long_date(parameters.mask_start)}"
    left -= {"mask_start", "testing_start"}
    if len(left) > 2 or left - phrases.keys():
        return "your scenario"
    return listed([phrase for name, phrase in phrases.items() if name in left])
