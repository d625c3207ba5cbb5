from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks.econ_sir_plain import plain_totals
from models.econ_sir import needs
from models.econ_sir.country import JobLink
from models.econ_sir.kernel import LANES
from models.econ_sir.simulate import (
    BASELINE,
    Policy,
    Setting,
    calendar,
    county_spread,
    reported_deaths,
    simulate,
)

TWO_BLOCKS = LANES + 21
POLICIES = st.builds(
    Policy,
    st.sampled_from(["status_quo", "laissez_faire", "stay_home", "temporary", "adaptive"]),
    start=st.integers(0, 500),
    days=st.integers(0, 700),
    activity=st.floats(0.1, 1),
    trigger=st.floats(1, 1e5),
)
SETTINGS = st.builds(
    Setting,
    vaccine_start=st.integers(0, 600),
    doses=st.floats(1e-4, 0.5),
    eradication=st.sampled_from([0.0, 100.0, 1000.0]),
    mask_start=st.integers(0, 600),
    mask_effect=st.floats(0, 0.9),
    may_reopening=st.booleans(),
    fades=st.booleans(),
    vaccine_protects=st.floats(0.3, 1),
)


def with_areas(country, **columns):
    ones = np.ones(len(country.areas.seed))
    return replace(
        country, areas=country.areas._replace(**{k: v * ones for k, v in columns.items()})
    )


@pytest.mark.parametrize(
    ("setting", "policy"),
    [
        (Setting(), BASELINE),
        (Setting(516, 0.006, may_reopening=False), Policy("status_quo")),
        (Setting(mask_start=200, mask_effect=0.3), Policy("stay_home", 300)),
        (Setting(eradication=400), Policy("temporary", 151, 90, 0.2)),
        (Setting(516, 0.006), Policy("adaptive", 151, 0, 0.4, 700)),
        (Setting(eradication=400, fades=True), Policy("adaptive", 151, 0, 0.34, 883)),
        (Setting(300, 0.006, vaccine_protects=0.5), Policy("stay_home")),
    ],
)
def test_five_years_agree_with_the_plain_exact_loop(invent, setting, policy):
    country = invent(TWO_BLOCKS)
    plan = calendar(country, setting, policy, 1978)
    fast = country.run(plan, country.at_outset()).totals
    for name, exact in plain_totals(country, plan).items():
        np.testing.assert_allclose(fast[name], exact, rtol=1e-4, atol=1e-6 * exact.max())


@settings(max_examples=40)
@given(setting=SETTINGS, policy=POLICIES)
def test_no_stock_or_flow_is_negative_and_a_longer_run_keeps_its_past(invent, setting, policy):
    country = invent(10)
    run, shorter = (simulate(country, setting, policy, days, "US") for days in (450, 200))
    stocks = [run.final[name] for name in ("susceptible", "asymptomatic", "symptomatic", "dead")]
    assert np.min(stocks) >= 0
    assert np.sum(stocks, axis=0).max() <= 1 + 1e-12
    assert max(run.totals["activity"].max(), run.totals["output"].max()) <= 1 + 1e-12
    for name, values in run.totals.items():
        assert values.min() >= 0
        np.testing.assert_array_equal(values[:200], shorter.totals[name])


@settings(max_examples=40)
@given(setting=SETTINGS, policy=POLICIES, pause=st.integers(1, 449))
def test_a_run_resumed_on_any_day_is_the_whole_run(invent, setting, policy, pause):
    country = invent(TWO_BLOCKS)
    whole, before = (simulate(country, setting, policy, days, "US") for days in (450, pause))
    after = country.run(calendar(country, setting, policy, 450), before.final, pause)
    for name, values in whole.totals.items():
        np.testing.assert_array_equal(after.totals[name][pause:], values[pause:])


def test_totals_follow_blocks_that_were_edited_in_a_pause(invent):
    country = invent(TWO_BLOCKS)
    blocks = simulate(country, Setting(), BASELINE, 200, "US").final
    for stock in ("asymptomatic", "symptomatic", "dead"):
        blocks[stock] /= 2
    run = country.run(calendar(country, Setting(), BASELINE, 300), blocks, 200, np.arange(200, 300))
    for name, panel in run.samples.items():
        mean = np.average(panel, axis=1, weights=country.areas.population)
        np.testing.assert_allclose(mean, run.totals[name][200:], rtol=1e-9)


@pytest.mark.parametrize("policy", [BASELINE, Policy("adaptive", 151, 0, 0.4, 700)])
def test_the_areas_samples_add_up_to_the_totals(invent, policy):
    country = invent(TWO_BLOCKS)
    plan = calendar(country, Setting(200, 0.006, eradication=400, fades=True), policy, 300)
    run = country.run(plan, country.at_outset(), 0, np.arange(300))
    for name, panel in run.samples.items():
        mean = np.average(panel, axis=1, weights=country.areas.population)
        np.testing.assert_allclose(mean, run.totals[name], rtol=1e-6, atol=1e-30)


@pytest.mark.parametrize(("threshold", "allowed"), [(-5.0, 1), (1e30, 0), (np.inf, 0)])
def test_a_threshold_beyond_the_table_takes_its_nearer_end(invent, threshold, allowed):
    country = invent(10)
    plan = calendar(country, Setting(), Policy("laissez_faire", 0), 5)
    plan.threshold[:] = threshold
    totals = country.run(plan, country.at_outset()).totals
    assert totals["allowed"] == pytest.approx(allowed, abs=1e-9)


def test_the_dead_are_the_fatality_ratio_of_the_infected(invent):
    country = with_areas(invent(), infection_cost=50, seed=1e-9)
    totals = simulate(country, Setting(), BASELINE, 2500, "US").totals
    ratio = reported_deaths(country, totals["symptomatic"]).sum() / totals["infections"].sum()
    assert ratio == pytest.approx(0.0527 / (0.0527 + 0.0827) * 0.0006 / 0.0466, rel=1e-5)


def test_with_no_cost_of_infection_the_outbreak_grows_as_the_linear_model_does(invent):
    country = with_areas(
        invent(transmission_fall=0), infection_cost=0, transmission=0.4, seed=1e-16
    )
    silent = simulate(country, Setting(), Policy("laissez_faire", 0), 80, "US").totals[
        "asymptomatic"
    ]
    out_ill = needs.activity(1.7039, 0.2893)
    daily = np.array([[1 + 0.4 - 0.0527 - 0.0827, 0.4 * out_ill], [0.0527, 1 - 0.0466]])
    assert silent[-1] / silent[-2] == pytest.approx(np.linalg.eigvals(daily).max(), rel=1e-5)


def test_a_lockdown_allows_its_share_of_activity_and_section_6_3s_output(invent):
    country = with_areas(invent(), seed=0)
    totals = simulate(country, Setting(), Policy("temporary", 160, 10, 0.443), 200, "US").totals
    assert totals["activity"][160:170] == pytest.approx(0.443, abs=1e-5)
    assert 0.68 < totals["output"][165] < 0.70  # "just below 70 percent"
    assert totals["output"][170] == pytest.approx(1)


def test_vaccinations_are_not_infections_and_stop_when_no_one_is_left(invent):
    run = simulate(with_areas(invent(), seed=0), Setting(10, 0.3), BASELINE, 20, "US")
    assert not run.totals["infections"].any()
    assert not run.final["susceptible"].any()


def test_a_vaccine_leaves_those_whom_it_does_not_protect(invent):
    setting = Setting(10, 0.1, vaccine_protects=0.7)
    for days, left in ((15, 1 - 0.7 / 2), (40, 0.3)):
        run = simulate(with_areas(invent(), seed=0), setting, BASELINE, days, "US")
        assert run.final["susceptible"] == pytest.approx(left)


@pytest.mark.parametrize(("mixing", "reached"), [(0, False), (0.01, True)])
def test_only_true_mixing_carries_the_virus_but_perceived_mixing_carries_fear(
    invent, mixing, reached
):
    country = invent(mixing=mixing, perceived_mixing=0.8)
    country = with_areas(country, seed=1e-4 * (country.areas.state == "NY"))
    texas = simulate(country, Setting(), Policy("laissez_faire", 0), 100, "TX").totals
    assert texas["infections"].any() == reached
    assert texas["activity"].min() < 0.95


def test_the_virus_returns_after_a_lockdown_unless_it_can_be_stamped_out(invent):
    lockdown = Policy("temporary", 151, 140, 0.1)
    later = [
        simulate(invent(), Setting(eradication=zone), lockdown, 700, "US").totals["infections"][
            300:
        ]
        for zone in (0, 400)
    ]
    assert later[0].sum() > 0.1
    assert not later[1].any()


def test_the_deciles_are_those_of_the_places_counties(invent):
    country, days = invent(TWO_BLOCKS), 500
    spread = county_spread(country, Setting(), BASELINE, days, "NY")
    plan = calendar(country, Setting(), BASELINE, days)
    samples = country.run(plan, country.at_outset(), 0, np.arange(days)).samples
    panels = {
        "output": samples["output"],
        "deaths": 1e6 * reported_deaths(country, samples["symptomatic"]),
    }
    assert spread.days[-1] == days - 1
    for name, panel in panels.items():
        exact = np.quantile(panel[spread.days, 3::2], np.arange(1, 10) / 10, axis=1)
        np.testing.assert_allclose(spread.deciles[name], exact, rtol=1e-5)


def test_jobs_close_their_share_of_the_gap_each_day():
    jobs = JobLink(slope=0.5, speed=0.1).employment(np.full(400, 0.8))
    np.testing.assert_allclose(jobs, 1 - 0.5 * 0.2 * (1 - 0.9 ** np.arange(1, 401)))
