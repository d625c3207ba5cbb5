"""The kernel against scipy, the final-size equation and the finalsize package."""

import re
from importlib.util import find_spec

import numpy as np
import pytest
from hypothesis import given, settings

from benchmarks.plan_scipy import solve
from models.plan import fit, kernel
from models.plan.parameters import PlanParameters
from models.plan.simulate import inputs, simulate
from models.plan.world import growth_factor
from service.plan.estimates import world
from service.plan.model import PLAN
from service.plan.presets import EXAMPLE, closing
from tests.strategies import scenarios

UNCHECKED = {"caution": 0, "overload": 1, "imports": 0, "initial_infected": 1e-8, "days": 1500}
PEOPLE = (kernel.S, kernel.V, kernel.P, kernel.E, kernel.I, kernel.H, kernel.R, kernel.D)


def course(**values):
    return simulate(world(), PlanParameters(**values))


@pytest.mark.parametrize(
    "values",
    [
        EXAMPLE | {"immunity_days": 200, "vaccine_priority": "workers", "days": 450},
        closing(mode="trigger", trigger=0.5) | {"place": "NER", "pathogen": "delta", "days": 300},
        {"pathogen": "flu-1918", "caution": 0, "vaccine_day": 0, "vaccine_pace": 0.03, "days": 120},
        {"r0": 20, "spread": 2, "caution": 0, "place": "NER", "days": 60},
        {"r0": 18, "latent_days": 0.5, "infectious_days": 1, "days": 40},
    ],
)
def test_the_kernel_agrees_with_scipy(values):
    theirs, ours = solve(inputs(world(), PlanParameters(**values)), 1e-8), course(**values).series
    np.testing.assert_array_equal(ours[kernel.IN_FORCE :], theirs["in_force"])
    np.testing.assert_allclose(ours[kernel.AT_WORK], theirs["at_work"], rtol=1e-3)
    assert ours[kernel.DEATHS].sum() == pytest.approx(theirs["deaths"].sum(), rel=2e-3)
    for row, name in ((kernel.DEATHS, "deaths"), (kernel.HOSPITAL, "hospital")):
        np.testing.assert_allclose(ours[row], theirs[name], atol=0.02 * theirs[name].max())


@pytest.mark.parametrize("place", ["USA", "NER", "JPN", "US-UT"])
@pytest.mark.parametrize(("pathogen", "r0"), [("covid-2020", 2.87), ("flu-2009", 1.58)])
def test_with_no_response_each_age_ends_at_its_final_size(place, pathogen, r0):
    known = world().places[place]
    shares = known.people / known.people.sum()
    infected = course(place=place, pathogen=pathogen, **UNCHECKED).stock(kernel.EVER) / shares
    np.testing.assert_allclose(infected, fit.final_size(known.contacts, shares, r0), atol=1e-3)


@pytest.fixture(scope="module")
def checks(data_folder, lacking):
    folder = data_folder.parent / "checks"
    if not (find_spec("rdata") and (folder / "finalsize_polymod_uk.rda").exists()):
        lacking("The finalsize package's files, or the extra named plan, are missing.")
    return folder


def infected_in_polymod(checks, r0, susceptibilities, parts):
    """Its three ages take three of the kernel's groups for each column of `susceptibilities`."""
    import rdata

    polymod = rdata.read_rda(checks / "finalsize_polymod_uk.rda")["polymod_uk"]
    population = np.ravel(polymod["demography_vector"])
    matrix = np.asarray(polymod["contact_matrix"]) * population.sum()
    age, used = np.repeat(range(3), parts), 3 * parts
    people, contacts = np.zeros(8), np.zeros((4, 8, 8))
    people[:used] = population[age] / population.sum() / parts
    contacts[0, :used, :used] = np.ravel(susceptibilities)[:, None] * matrix[np.ix_(age, age)]
    return mixing_as(people, contacts, r0), people[:used]


def mixing_as(people, contacts, r0):
    """Long enough for an epidemic that barely grows to end."""
    base = inputs(world(), PlanParameters(**UNCHECKED).model_copy(update={"days": 6000}))
    disease = base.disease._replace(transmission=r0 / base.disease.infectious_days)
    society, start = (
        kernel.Society(people, contacts, 1.0),
        kernel.first_state(people, 1e-8, disease),
    )
    return base._replace(disease=disease, society=society, start=start)


def test_final_sizes_match_the_finalsize_packages_example(checks):
    setting, people = infected_in_polymod(checks, 1.5, [1, 0.5, 0.5], 1)
    infected = kernel.run_epidemic(*setting).stock(kernel.EVER)[:3] / people
    np.testing.assert_allclose(infected, [0.32850, 0.10532, 0.06995], atol=1e-3)


def test_final_sizes_match_its_snapshot_with_three_levels_of_susceptibility(checks):
    """The levels 1 and 0.55 are groups, and 0.1 is the vaccinated among the first."""
    text = (checks / "finalsize_snapshots.md").read_text()
    rows = re.findall(r"(?:0\.10|0\.55|1\.00) +\d+ (0\.\d+)", text)[:9]
    setting, people = infected_in_polymod(checks, 2.0, [[1, 0.55]] * 3, 2)
    people = people * np.tile([4 / 3, 2 / 3], 3)
    start = kernel.first_state(np.pad(people, (0, 2)), 1e-8, setting.disease)
    start[kernel.S :][:6:2] /= 2
    start[kernel.V :][:6:2] = start[kernel.S :][:6:2]
    doses = setting.doses._replace(susceptibility=0.1)
    end = kernel.run_epidemic(*setting._replace(start=start, doses=doses))
    escaped = end.state / np.maximum(start, 1e-300)
    ours = [escaped[first:][:6:2] for first in (kernel.V, kernel.S + 1, kernel.S)]
    np.testing.assert_allclose(1 - np.ravel(ours), np.array(rows, float), atol=1e-3)


def test_final_sizes_match_its_snapshot_with_six_ages(checks):
    """The matrix and R0 are those of the package's own test, which the snapshot leaves out."""
    text = (checks / "finalsize_snapshots.md").read_text()
    sizes, theirs = np.array(re.findall(r"susc_grp_1 +1 +(\d+) +(0\.\d+)", text)[:6], float).T
    cells = [
        53.29620, 13.21156, 18.32293, 7.743492, 5.888440, 2.267918, 46.62496, 15.74182, 15.10582,
        7.943038, 3.324235, 23.31416, 15.86565, 11.46566, 5.993247, 20.38011, 12.21124, 9.049331,
        15.45822, 8.106812, 15.72736,
    ]  # fmt: skip
    contacts, pairs = np.zeros((4, 8, 8)), np.triu_indices(6)
    contacts[0][pairs] = contacts[0][pairs[::-1]] = np.array(cells) * sizes.sum() / 1e9
    people = np.pad(sizes / sizes.sum(), (0, 2))
    infected = kernel.run_epidemic(*mixing_as(people, contacts, 1.3)).stock(kernel.EVER)
    np.testing.assert_allclose(infected[:6] / people[:6], theirs, atol=1e-3)


@settings(max_examples=100)
@given(scenarios(PLAN))
def test_people_are_conserved_and_nothing_is_negative(parameters):
    run, people = simulate(world(), parameters), inputs(world(), parameters).society.people
    np.testing.assert_allclose(sum(map(run.stock, PEOPLE)), people, atol=1e-10)
    assert min(run.state.min(), run.series.min()) >= -1e-12
    assert run.series[kernel.VACCINATED].max() <= parameters.vaccine_uptake + 1e-9


@given(scenarios(PLAN))
def test_a_longer_run_changes_no_earlier_day(parameters):
    short, long = (
        simulate(world(), parameters.model_copy(update={"days": days})) for days in (100, 400)
    )
    np.testing.assert_array_equal(short.series, long.series[:, :100])


@pytest.mark.parametrize("window", [{"start": 900}, {"days": 0}, {"strength": 0}])
def test_an_order_that_is_empty_or_after_the_end_changes_nothing(window):
    np.testing.assert_array_equal(
        course(**closing(mode="national", **window)).series, course().series
    )


def test_fast_vaccination_is_not_counted_as_infection():
    run = course(r0=0, imports=0, vaccine_day=0, vaccine_pace=0.03, vaccine_uptake=1)
    assert run.series[kernel.INFECTIONS].sum() == 0
    assert run.series[kernel.VACCINATED, [13, 14, -1]] == pytest.approx([0, 0.03, 1])
    assert run.stock(kernel.S) == pytest.approx(0, abs=1e-12)


@pytest.mark.parametrize(
    ("priority", "served"), [("oldest", [6, 7]), ("workers", [2, 3, 4]), ("everyone", range(8))]
)
def test_the_first_doses_go_to_those_who_go_first(priority, served):
    run = course(vaccine_day=5, vaccine_priority=priority, days=30)
    assert np.flatnonzero(run.stock(kernel.V)).tolist() == list(served)


def test_a_vaccine_cuts_deaths_by_its_efficacy_against_death():
    """With no spread, and everyone vaccinated before any risk, only imports infect."""
    quiet = {"r0": 0, "initial_infected": 1e-8, "imports": 1, "caution": 0}
    without = course(**quiet).series[:, -1]
    shots = course(**quiet, vaccine_day=0, vaccine_pace=0.03, vaccine_uptake=1).series[:, -1]
    ratios = [shots[row] / without[row] for row in (kernel.INFECTIONS, kernel.DEATHS)]
    assert ratios == pytest.approx([0.4, 0.1], rel=2e-3)


def test_with_no_beds_deaths_rise_by_the_overload_factor():
    deaths = [course(caution=0, beds=0, overload=x).series[kernel.DEATHS].sum() for x in (1, 2)]
    assert deaths[1] == pytest.approx(2 * deaths[0], rel=1e-4)
    roomy = course(caution=0, beds=1e9, overload=5).series[kernel.DEATHS].sum()
    assert roomy == pytest.approx(deaths[0])


def test_a_rule_follows_the_hospitals_and_holds_for_two_weeks():
    parameters = PlanParameters(**closing(mode="trigger", trigger=0.2, release=0.5))
    series = simulate(world(), parameters).series
    load = series[kernel.HOSPITAL] / inputs(world(), parameters).society.spare_beds
    flips = np.flatnonzero(np.diff(series[kernel.IN_FORCE]))
    assert len(flips) >= 4
    assert np.diff(flips).min() >= 14
    assert (load[flips[0::2]] >= 0.2).all()
    assert (load[flips[1::2]] < 0.1).all()
    assert load[: flips[0]].max() < 0.2


def test_imports_bring_a_suppressed_outbreak_back():
    crushed = closing(mode="national", days=365, strength=1.5) | {"effects": "large"}
    deaths = [course(**crushed, imports=x, days=600).series[kernel.DEATHS].sum() for x in (0, 0.1)]
    assert deaths[1] > 100 * deaths[0]


def test_fading_immunity_settles_at_the_endemic_level():
    """At rest each case infects one other."""
    values = UNCHECKED | {"immunity_days": 100, "severity": 0, "initial_infected": 0.01}
    end, contacts = course(**values), world().places["USA"].contacts
    people, open_to_it = sum(map(end.stock, PEOPLE)), end.stock(kernel.S) + end.stock(kernel.P)
    ratio = growth_factor(contacts, open_to_it) / growth_factor(contacts, people)
    assert 2.87 * ratio == pytest.approx(1, abs=1e-3)
