"""The event study."""

import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

import numpy as np
import pytest

from data.estimates import effects
from data.estimates.effects import DAYS
from layouts.effects import path_figure
from models.seir.parameters import SeirParameters
from models.seir.simulate import baseline
from models.spells import NEVER
from service.effects.report import findings, path_charts, report_effects
from service.seir.estimates import history
from service.seir.run import run

ROOT = Path(__file__).parents[2]
TRUE_PATHS = np.array([np.interp(DAYS, [-1, 5, 31], [0, -0.10, -0.05]), -0.04 * (DAYS >= 0)])


@pytest.fixture(scope="module")
def study(lacking):
    if not find_spec("linearmodels"):
        lacking("The extra named effects is not installed.")
    from service.effects import study

    return study


def simulated(study, places, days, noise):
    """Places with a high first trait both order early and take more care on their own."""
    rng = np.random.default_rng(7)
    traits, calendar = rng.normal(size=(places, 2)), np.arange(days)
    issued = (days / 2 - 4 * traits[:, 0] + rng.integers(-12, 12, (2, places))).astype(int)
    issued[rng.random((2, places)) < 0.25] = NEVER
    lifted = np.where(rng.random((2, places)) < 0.2, issued + 20, NEVER)
    cases = rng.poisson(rng.gamma(1, 3, (places, 1)), (places, days)).cumsum(axis=1) * 1.0
    outcome = rng.normal(size=(places, 1)) + np.sin(calendar / 9) - 0.05 * np.arcsinh(cases)
    outcome -= np.outer(traits[:, 0], calendar / days) / 2
    for path, start, end in zip(TRUE_PATHS, issued, lifted, strict=True):
        effect = path[(calendar - start[:, None]).clip(-31, 31) + 31]
        outcome += np.where(calendar < end[:, None], effect, 0.0)
    outcome += noise * rng.normal(size=outcome.shape).cumsum(axis=1)
    outcome[rng.random(outcome.shape) < 0.02] = np.nan
    return study.Panel(outcome, cases, traits, issued, lifted)


def test_known_effects_are_recovered_exactly_without_noise(study):
    [estimate] = study.event_study(simulated(study, 80, 90, 0.0), [np.arange(80)])
    np.testing.assert_allclose(estimate.paths, TRUE_PATHS, atol=1e-5)
    assert estimate.fear == pytest.approx(-0.05, abs=1e-5)


def test_known_effects_lie_within_the_intervals_under_serially_correlated_noise(study):
    [estimate] = study.event_study(simulated(study, 300, 90, 0.005), [np.arange(300)])
    assert np.mean(np.abs(estimate.paths - TRUE_PATHS) <= 1.96 * estimate.errors) > 0.85
    assert np.all(np.abs(estimate.means - TRUE_PATHS[:, 31:62].mean(axis=1)) < 0.006)
    assert np.all(estimate.mean_errors < 0.003)


def test_estimates_and_errors_are_those_of_plain_least_squares_with_dummies(study):
    panel = simulated(study, 60, 80, 0.01)
    [estimate] = study.event_study(panel, [np.arange(60)])
    place, day = np.nonzero(np.isfinite(panel.outcome))
    columns = [np.arcsinh(panel.cases[place, day])[:, None]]
    for start, end in zip(panel.issued[:, place], panel.lifted[:, place], strict=True):
        live = (start < 1000) & (day < end)
        columns += [live[:, None] & ((day - start).clip(-31, 31)[:, None] == DAYS[DAYS != -1])]
        columns += [(day >= end)[:, None]]
    traits = np.c_[np.ones(60), panel.traits][place]
    columns += [np.eye(60)[place], *(np.eye(80)[day] * trait[:, None] for trait in traits.T)]
    design = np.hstack(columns)
    solver = np.linalg.pinv(design.T @ design, 1e-11, hermitian=True) @ design.T
    values = solver @ panel.outcome[place, day]
    scores = (solver[:63] * (panel.outcome[place, day] - design @ values)) @ np.eye(60)[place]
    np.testing.assert_allclose(estimate.paths[0, DAYS != -1], values[1:63], atol=1e-6)
    # The library adds a correction for the sample's size.
    ratio = estimate.errors[0, DAYS != -1] / np.linalg.norm(scores[1:], axis=1)
    np.testing.assert_allclose(ratio, ratio[0], rtol=1e-3)
    assert 1 <= ratio[0] < 1.1


@pytest.mark.slow
@pytest.mark.usefixtures("study")
def test_a_new_calibration_reproduces_the_jobs_and_the_large_counties(data_folder):
    """All the counties would take minutes, so for those only the panel's size is checked."""
    from service.effects import calibrate

    read, committed = calibrate.read_panels(data_folder), effects.installed()
    jobs = calibrate.study(read.jobs, np.arange(len(read.jobs.outcome)))
    np.testing.assert_allclose(jobs.paths(), committed.jobs.paths(), atol=1e-4)
    label, large = next(iter(read.variants.items()))
    assert calibrate.mean_effects(large) == pytest.approx(
        committed.contact_variants[label], abs=2e-4
    )
    assert np.isfinite(read.contacts.outcome).sum() == committed.contacts.observations


def test_the_seir_model_can_use_either_set_and_history_stays_as_it_was():
    chosen = SeirParameters(effects="estimated", home_mode="none", end="2020-05-31")
    paths = baseline(history(), chosen).contacts.paths
    assert paths[1].tolist() == effects.installed().contacts.orders["home"].path[31:]
    ours, theirs = run(chosen), run(chosen.model_copy(update={"effects": "paper"}))
    assert ours.series["baseline_deaths_daily"] == theirs.series["baseline_deaths_daily"]
    assert 0 < ours.summary["deaths_change"] != theirs.summary["deaths_change"]
    assert "re-estimated" in ours.notes[0]


def test_each_figure_draws_its_chart():
    for name, chart in path_charts().items():
        drawn = {trace["meta"]: trace["y"] for trace in path_figure(name, chart)["data"]}
        assert drawn == chart.columns
        assert drawn["estimate"][chart.keys.index(-1)] == 0
        assert drawn["low"][-1] < drawn["estimate"][-1] < drawn["high"][-1]


def test_the_docs_hold_the_committed_results():
    page = (ROOT / "docs" / "effects.md").read_text()
    assert str(report_effects(effects.installed())) in page
    assert all(sentence in " ".join(page.split()) for sentence in findings())


def test_serving_does_not_load_the_library():
    script = "import sys, app, cli, layouts.effects; sys.exit('linearmodels' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script], cwd=ROOT, check=False).returncode == 0
