"""What a reader should be told about a scenario, the weightiest first."""

from collections.abc import Iterator, Mapping
from datetime import date

from models.information.history import History, day_number
from models.information.parameters import ASSUMPTIONS, OWN, REGIONS, VIEW, InformationParameters
from models.information.spread import FORMS
from models.spells import NEVER
from service import masks
from service.information.surprises import Surprises
from service.words import about, listed

FITS_FROM = date(2020, 4, 15)
WAYS_OF_TESTING = ("symptom_testing", "proactive_testing")


def policy_changes(parameters: InformationParameters) -> set[str]:
    """The parameters that make this scenario differ from what happened."""
    changed = {name for name in parameters.changes() if parameters.applies(name)}
    if not changed.intersection(WAYS_OF_TESTING):
        changed.discard("testing_start")
    return changed - {*ASSUMPTIONS, *VIEW}


def had_no_lockdown(history: History, region: str) -> bool:
    return region != "US" and history.lockdown_start[history.regions.index(region)] == NEVER


def notes(
    parameters: InformationParameters, summary: Mapping[str, float], history: History
) -> list[str]:
    changed = policy_changes(parameters)
    return [
        *_local_gaps(parameters, history),
        *_early_end(parameters),
        *_masks(parameters, changed),
        *(Surprises(history, parameters, summary) if changed else ()),
        *_assumed_effects(parameters, changed, history),
        "A lockdown here is the stay-at-home order alone. All other staying home counts as "
        "people's own caution, even where schools or restaurants were closed.",
        "The counts are not settled by the record, and may be too high: the model's outbreaks "
        "run unchecked in ways never seen, and the paper's own counts are mostly far smaller.",
        *_beyond_the_evidence(changed),
        *_slowing(parameters),
        *_idle_settings(parameters, changed),
        "In this model more cases keep people at home, but more deaths bring them out again. "
        "That fits the spring of 2020, and may not hold in a very different epidemic.",
        "Employment is this project's addition, not the paper's: it follows each state's "
        "mobility as it did from March to June 2020, which does not prove cause.",
        "Deaths follow infection by weeks, and those still to come are not counted. A life saved "
        "by the end date may be lost in a later wave.",
    ]


def _slowing(parameters: InformationParameters) -> Iterator[str]:
    if FORMS[parameters.spread].slows:
        yield (
            "Each outing grows safer from mid-March, as hygiene, masks and the season would make "
            "it. That is fitted, stays in every scenario, and is credited to neither cause."
        )


def _local_gaps(parameters: InformationParameters, history: History) -> Iterator[str]:
    if had_no_lockdown(history, parameters.region):
        yield f"{REGIONS[parameters.region]} had no stay-at-home order, so no lockdown to change."
    if parameters.region != "US" and parameters.mask_mode == "none":
        first_mandate = history.mask_start[history.regions.index(parameters.region)].min()
        if first_mandate > day_number(parameters.end):
            yield f"{REGIONS[parameters.region]} had no mask mandate by then, so none to remove."


def _early_end(parameters: InformationParameters) -> Iterator[str]:
    if parameters.end < FITS_FROM:
        yield "Do not rely on counts to so early a day: the model's deaths come too soon in March."


def _masks(parameters: InformationParameters, changed: set[str]) -> Iterator[str]:
    if any(name.startswith("mask_") for name in changed):
        yield masks.note(parameters.mask_effect)


def _assumed_effects(
    parameters: InformationParameters, changed: set[str], history: History
) -> Iterator[str]:
    if changed.intersection(WAYS_OF_TESTING):
        people = float(history.population @ history.members(parameters.region))
        tests = parameters.proactive_testing * people
        cost = f"That takes {about(tests)} more tests a day. " if tests >= 1 else ""
        yield (
            f"{cost}It is assumed that {parameters.test_yield:.0%} of the infected who are tested "
            "are found, and isolate at once."
        )
    if parameters.voluntary and parameters.behaviour_of != OWN:
        yield (
            f"This copies how much people in {REGIONS[parameters.behaviour_of]} stayed home by "
            "choice, day by day. That reflects their own outbreak, not just their temper: facing "
            "another state's, they would have acted differently."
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
