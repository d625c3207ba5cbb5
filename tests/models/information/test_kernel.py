"""The kernel against closed forms and a plain matrix version of the paper's equations."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

from models.information import kernel
from models.information.history import Ensembles
from models.information.kernel import Lanes, Setting, Stocks, Traits, run_epidemic
from models.information.prior import PAPER_RANGES, Prior

PEOPLE = 5e6
TRAITS = Traits(
    0.002, 0.03, 0.02, 0.01, 0.15, 0.04, 0.05, 0.01, 0.03, 0.3, 0.12, 2.5, 90, 40, 25, 12, 7
)
NO_TESTS = dict.fromkeys(
    ("proactive_first", "proactive_final", "symptom_first", "symptom_final"), 0.0
)


def setting(days=120, first=5, level=1.1, responses=(-0.08, 0.06), masking=1.0, extra=(0.0, 0.0)):
    locked = 0.15 * (abs(np.arange(days) - 50) < 20)
    return Setting(
        np.array([PEOPLE]),
        np.array([first]),
        *np.array(responses, float)[:, None],
        (level - locked)[:, None],
        np.full((days, 1), masking),
        *np.outer(extra, np.ones(days)),
    )


def run(traits, given):
    paths, stocks = run_epidemic(np.array(traits, float)[:, None], Lanes.apart(1), given)
    return paths._make(np.array(paths)[..., 0]), stocks._make(np.array(stocks)[:, 0])


def as_flows(t, given):
    """Every arrow of the paper's flowchart, one at a time."""
    people = dict.fromkeys(Stocks._fields, 0.0) | {
        "susceptible": PEOPLE - sum(t[-5:]),
        "exposed": t.seed_exposed,
        **{name[5:]: value for name, value in t._asdict().items() if name.startswith("seed_")},
    }
    confirmed, rows = 0.0, []
    for age, day in enumerate(range(given.first_case[0], len(given.masking))):
        proactive, symptom, delta = (
            first * np.exp(-speed * age) + final * (1 - np.exp(-speed * age))
            for first, final, speed in (t[0:3], t[3:6], t[6:9])
        )
        proactive, symptom = proactive + given.extra_proactive[0], symptom + given.extra_symptom[0]
        mobility = min(
            given.mobility_without_news[day, 0]
            + given.case_response[0] * np.log1p(confirmed)
            + given.death_response[0] * np.log1p(people["dead"]),
            1,
        )
        beta = 6 * t.recovery_rate * mobility**t.mobility_power * given.masking[day, 0]
        at_large = people["infectious_silent"] + people["infectious_sick"]
        tests = {("exposed", "exposed_found"): proactive}
        arrows = {("susceptible", "exposed"): beta * at_large / PEOPLE}
        for kind, share, dies, find in (
            ("silent", t.asymptomatic_share, 0, proactive),
            ("sick", 1 - t.asymptomatic_share, delta, proactive + symptom),
        ):
            for stage in ("infectious", "resolving"):
                tests[f"{stage}_{kind}", f"{stage}_{kind}_found"] = find
            for found in ("", "_found"):
                arrows[f"exposed{found}", f"infectious_{kind}{found}"] = share / 5
                arrows[f"infectious_{kind}{found}", f"resolving_{kind}{found}"] = t.recovery_rate
                arrows[f"resolving_{kind}{found}", f"recovered{found}"] = (1 - dies) / 12
                arrows[f"resolving_{kind}{found}", "dead"] = dies / 12
        flows = {arrow: rate * people[arrow[0]] for arrow, rate in (arrows | tests).items()}
        for (source, target), flow in flows.items():
            people[source] -= flow
            people[target] += flow
        confirmed += sum(flows[arrow] for arrow in tests)
        rows.append((confirmed, people["dead"], flows["susceptible", "exposed"], mobility))
    return np.array(rows).T, people


@pytest.mark.parametrize("given", [setting(), setting(masking=0.8, extra=(0.01, 0.05))])
def test_the_kernel_solves_the_papers_equations(given):
    paths, stocks = run(TRAITS, given)
    expected, people = as_flows(TRAITS, given)
    ours = [paths.cases.cumsum(), paths.deaths.cumsum(), paths.infections, paths.mobility]
    np.testing.assert_allclose(np.array(ours)[:, 5:], expected, rtol=1e-9)
    assert stocks._asdict() == pytest.approx(people, rel=1e-9)
    assert not np.array(paths[:3])[:, :5].any()


@given(
    logits=arrays(float, (17, 1), elements=st.floats(-12, 12)),
    days=st.integers(1, 200),
    masking=st.floats(0, 10),
    extra=st.tuples(st.floats(0, 1), st.floats(0, 1)),
    responses=st.tuples(st.floats(-0.5, 0.5), st.floats(-0.5, 0.5)),
)
def test_people_are_conserved_and_nothing_is_negative(logits, days, masking, extra, responses):
    traits = Prior(PAPER_RANGES).traits(logits, PEOPLE)[:, 0]
    paths, stocks = run(traits, setting(days, 0, 1.1, responses, masking, extra))
    assert sum(stocks) == pytest.approx(PEOPLE, rel=1e-12)
    assert min(stocks) > -1e-6
    assert np.min(paths) > -1e-6
    assert paths.deaths.sum() == pytest.approx(stocks.dead)
    assert paths.cases.sum() <= (PEOPLE - stocks.susceptible) * (1 + 1e-6) + 1e-6


def test_an_unchecked_epidemic_has_the_classic_final_size_and_fatality():
    """z = 1 - exp(-R z), with R = 6 m^psi = 1.5."""
    traits = TRAITS._replace(**NO_TESTS, fatality_first=0.01, mobility_power=2, recovery_rate=0.05)
    calm = setting(4000, responses=(0, 0))._replace(mobility_without_news=np.full((4000, 1), 0.5))
    paths, stocks = run(traits, calm)
    infected = PEOPLE - stocks.susceptible
    assert infected / PEOPLE == pytest.approx(0.5828, rel=5e-3)
    assert stocks.dead == pytest.approx(0.7 * 0.01 * infected, rel=1e-4)
    assert paths.cases.sum() == 0


def test_nobody_is_screened_until_the_proactive_rate_is_positive():
    late = TRAITS._replace(**NO_TESTS)._replace(proactive_first=-0.01, proactive_final=0.01)
    cases = run(late, setting())[0].cases
    assert np.flatnonzero(cases)[0] == 5 + np.ceil(np.log(2) / late.proactive_speed)


def test_only_proactive_tests_find_people_without_symptoms():
    traits = TRAITS._replace(**NO_TESTS)
    by_symptoms, proactive = (run(traits, setting(extra=e))[1] for e in ((0, 0.1), (0.1, 0)))
    assert by_symptoms.exposed_found == by_symptoms.infectious_silent_found == 0
    assert min(proactive.exposed_found, proactive.infectious_silent_found) > 0
    assert by_symptoms.infectious_sick_found > 0


def test_an_ensemble_is_the_weighted_mean_of_its_fits():
    fits = [TRAITS._replace(mobility_power=power) for power in (1, 2, 3)]
    paths = Ensembles.of(np.array([fits]), np.array([[0.25, 0, 0.75]])).run(setting())
    first, _, last = (np.array(run(fit, setting())[0]) for fit in fits)
    np.testing.assert_allclose(np.array(paths)[..., 0], 0.25 * first + 0.75 * last)


@given(size=st.floats(1e-3, 1e9), mobility=st.floats(0.05, 1), power=st.floats(0, 10))
def test_the_kernels_own_logarithm_and_power(size, mobility, power):
    assert kernel._ln(size) == pytest.approx(np.log(size), rel=1e-13, abs=1e-14)
    assert kernel._power(mobility, power) == pytest.approx(mobility**power, rel=1e-11, abs=0)
