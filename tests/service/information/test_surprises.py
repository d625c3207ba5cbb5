"""Each wrong-signed or very large result has a note, whose cause is checked by experiment."""

from collections import Counter

import numpy as np

from layouts.information import INFORMATION_PAGE
from models.information.parameters import InformationParameters
from models.information.simulate import scenario_setting
from models.parameters import Flag, Number
from service.information.estimates import history
from service.information.model import INFORMATION
from service.scenario import parse

# Between them these states show every kind of surprise.
REGIONS = ("US", "NY", "TX", "AR", "KS", "VT")
STRICTER = {
    "lockdown": 1,
    "voluntary": 1,
    "lockdown_shift": -1,
    "symptom_testing": 1,
    "proactive_testing": 1,
}


def run(values, **more):
    return INFORMATION.run(parse(INFORMATION, values | more))


def scenarios():
    yield from (dict(preset.parameters) for preset in INFORMATION.presets())
    for control in INFORMATION_PAGE.main:
        declared = InformationParameters.declarations()[control.name]
        if isinstance(declared, Number):
            yield from ({control.name: end} for end in (declared.low, declared.high))
        elif isinstance(declared, Flag):
            yield {control.name: False}


def more_outings(result):
    return np.subtract(result.series["mobility"], result.series["baseline_mobility"])


def strictness(values):
    if "behaviour_of" in values:
        return -np.sign(more_outings(run(values, feedback=False)).sum())
    defaults = InformationParameters()
    moves = (way * (values[n] - getattr(defaults, n)) for n, way in STRICTER.items() if n in values)
    return np.sign(sum(moves) + ("mask_mode" in values))


def deaths_change_if_only(values, days):
    """With the scenario in force on these days, and what happened on the others."""
    past, parameters = history(), parse(INFORMATION, values)
    actual = scenario_setting(past, InformationParameters())
    changed = scenario_setting(past, parameters)
    daily = ("mobility_without_news", "masking", "extra_proactive", "extra_symptom")
    spliced = {name: getattr(actual, name).copy() for name in daily}
    for name, series in spliced.items():
        series[days] = getattr(changed, name)[days]
    with_it, without = (past.ensembles["free"].run(s) for s in (actual._replace(**spliced), actual))
    return (with_it.deaths - without.deaths).sum(axis=0) @ past.members(parameters.region)


def causes(values):
    """The words that the notes must hold, each found true here."""
    result, way = run(values), strictness(values)
    deaths, jobs = result.summary["deaths_change"], result.summary["jobs_change"]
    unheeding = run(values, feedback=False)
    if deaths * way >= 5:
        if unheeding.summary["deaths_change"] * way < 0:
            yield "care, because people react to the changed news"
        else:
            usual_days = more_outings(unheeding) * way < 0
            assert deaths_change_if_only(values, usual_days) * way < 0
            assert deaths_change_if_only(values, ~usual_days) * way > 0
            yield "care at the times that matter most"
    if deaths < -0.8 * result.summary["baseline_deaths"]:
        infected = np.array(result.series["baseline_infections_total"])
        late = deaths_change_if_only(values, infected > infected[-1] / 2)
        assert late > deaths / 2
        yield "The change comes before most infections"
    if abs(jobs) >= 50 and unheeding.summary["jobs_change"] == 0:
        yield "Jobs change only because people react"
    elif jobs * way >= 50:
        assert unheeding.summary["jobs_change"] * way < 0
        yield "Jobs move against the change in rules or caution, because people react"


def test_each_surprise_has_a_note_that_names_its_true_cause_and_no_other_result_has():
    seen = Counter()
    for scenario in scenarios():
        for region in REGIONS:
            values = scenario | {"region": region}
            starts = ("Deaths rise", "Deaths fall", "A cut this deep", "Jobs ")
            notes = [note for note in run(values).notes if note.startswith(starts)]
            expected = list(causes(values))
            assert len(notes) == len(expected), values
            assert all(cause in note for cause, note in zip(expected, notes, strict=True)), values
            seen.update(expected)
    assert len(seen) == 5
