"""What a reader should be told about a scenario, the weightiest first."""

from collections.abc import Iterator, Mapping

from models.information.history import History
from models.information.parameters import ASSUMPTIONS, OWN, REGIONS, VIEW, InformationParameters
from models.spells import NEVER
from service.words import about, listed

SMALLEST_DEATHS = 5
WAYS_OF_TESTING = ("symptom_testing", "proactive_testing")


def policy_changes(parameters: InformationParameters) -> set[str]:
    """The parameters that make this scenario differ from what happened."""
    changed = {name for name in parameters.changes() if parameters.applies(name)}
    if not changed.intersection(WAYS_OF_TESTING):
        changed.discard("testing_start")
    return changed - {*ASSUMPTIONS, *VIEW}


def notes(
    parameters: InformationParameters, summary: Mapping[str, float], history: History
) -> list[str]:
    changed = policy_changes(parameters)
    return [
        *_local_gaps(parameters, history),
        _two_fits(parameters, summary),
        *_assumed_effects(parameters, changed, history),
        *_beyond_the_evidence(changed),
        "The counts are probably too high: the model credits any slowing of spread to going out "
        "less, testing or immunity, and the paper's own counts are several times smaller.",
        *_idle_settings(parameters, changed),
        "In this model more cases keep people at home, but more deaths bring them out again. "
        "That fits the spring of 2020, and may not hold in a very different epidemic.",
        "Employment is this project's addition, not the paper's: it follows each state's "
        "mobility as it did from March to June 2020, which does not prove cause.",
        "Deaths follow infection by weeks, and those still to come are not counted. A life saved "
        "by the end date may be lost in a later wave.",
    ]


def _two_fits(parameters: InformationParameters, summary: Mapping[str, float]) -> str:
    ours, other = abs(summary["deaths_change"]), abs(summary["deaths_change_other_fit"])
    differ = about(ours) != about(other) and max(ours, other) >= SMALLEST_DEATHS
    shown = f"the {'larger' if ours > other else 'smaller'} figure" if differ else "one"
    if parameters.fatality == "free":
        return (
            f"The model gives two answers. Charts show {shown}, by the paper's method, which tends "
            "to make the virus too deadly; the other assumes a less deadly virus."
        )
    return (
        f"The model gives two answers. Charts show {shown}, which assumes a less deadly virus; the "
        "other, by the paper's method, follows reported deaths more closely."
    )


def _local_gaps(parameters: InformationParameters, history: History) -> Iterator[str]:
    if parameters.region == "US":
        return
    if history.lockdown_start[history.regions.index(parameters.region)] == NEVER:
        yield f"{REGIONS[parameters.region]} had no stay-at-home order, so no lockdown to change."


def _assumed_effects(
    parameters: InformationParameters, changed: set[str], history: History
) -> Iterator[str]:
    if changed.intersection(WAYS_OF_TESTING):
        people = sum(
            count
            for state, count in zip(history.regions, history.population, strict=True)
            if parameters.region in ("US", state)
        )
        tests = parameters.proactive_testing * people
        cost = f"That takes {about(tests)} more tests a day. " if tests >= 1 else ""
        yield f"{cost}Tests are taken never to miss, and everyone found to isolate at once."
    if any(name.startswith("mask_") for name in changed):
        yield (
            "Masks rest on an assumption, not a measurement: that a mandate cuts transmission by "
            f"{parameters.mask_effect:.0%}."
        )
    if parameters.voluntary and parameters.behaviour_of != OWN:
        yield (
            "Reactions are to counts of cases and deaths, not rates, so they carry over badly "
            "between small and large states."
        )


def _beyond_the_evidence(changed: set[str]) -> Iterator[str]:
    topics = {
        "moving lockdowns": {"lockdown_shift", "reopening_shift"},
        "stronger or weaker reactions": {"lockdown_strength", "voluntary_strength"},
        "more testing": set(WAYS_OF_TESTING),
        "masks": {name for name in changed if name.startswith("mask_")},
    }
    if beyond := [topic for topic, names in topics.items() if changed & names]:
        yield f"Take this as a rough guide: the paper did not study {listed(beyond)}."


def _idle_settings(parameters: InformationParameters, changed: set[str]) -> Iterator[str]:
    if idle := [
        name for name in parameters.changes() if name not in {*changed, *ASSUMPTIONS, *VIEW}
    ]:
        labels = [f'"{parameters.declarations()[name].label}"' for name in idle]
        yield f"Not used by this scenario: {listed(labels)}."
