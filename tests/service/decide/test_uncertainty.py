import re

import numpy as np
import pytest
from hypothesis import given, settings
from scipy import stats

from layouts.shared.uncertainty import sentence
from models.seir.parameters import SeirParameters
from service.decide.doubts import Doubt, Reading
from service.decide.uncertainty import Changes, Range, Uncertainty, band, factors
from service.registry import MODELS
from service.seir import quick
from service.seir.model import SEIR
from tests.strategies import scenarios

SPRING = {"orders_shift": -7, "end": "2020-05-31"}


def test_a_range_holds_each_alternative_and_the_known_quantiles_of_their_mixtures():
    def changes(parameters):
        both = parameters.contact_effect * parameters.job_effect
        return Changes(np.array([parameters.contact_effect]), np.ones(1), both)

    ranges = [Range("contact_effect", 0.5, 2, ""), Range("job_effect", 0.5, 2, "")]
    found = band(Uncertainty(SeirParameters, changes, ranges, "", draws=5000), SeirParameters())
    assert found.deaths[:, 0].tolist() == [0.5, 2]
    # The sum of two triangular variables is that of four uniform ones.
    top = 2 ** max(stats.irwinhall(4).ppf(0.95) - 2, 1)
    np.testing.assert_allclose(found.mean_jobs, [1 / top, top], rtol=0.02)


def test_mixtures_reach_what_no_alternative_does_alone():
    def changes(parameters):
        both = parameters.contact_effect * parameters.job_effect
        return Changes(np.array([both]), np.zeros(1), 0.0)

    names = ("contact_effect", "job_effect")
    doubts = [Doubt(name, [Reading("Double", {name: 2.0})], "") for name in names]
    found = band(
        Uncertainty(SeirParameters, changes, (), "", doubts=lambda: doubts), SeirParameters()
    )
    assert found.deaths[:, 0].tolist() == [1, 4]


def test_draws_are_seeded_and_independent_and_fear_has_the_papers_standard_error():
    drawn = factors(quick.UNCERTAINTY.ranges, 200)
    assert np.array_equal(drawn, factors(quick.UNCERTAINTY.ranges, 200))
    assert abs(np.corrcoef(drawn.T) - np.eye(2)).max() < 0.2
    assert drawn[:, 1].std() == pytest.approx(0.0045 / 0.0541, rel=0.05)


@settings(max_examples=25)
@given(scenarios(SEIR))
def test_the_quick_totals_are_those_of_a_full_run(parameters):
    full, totals = SEIR.run(parameters).summary, quick.summarise(parameters)
    assert totals == pytest.approx({name: full[name] for name in totals}, abs=1e-5)


@pytest.mark.parametrize("name", [name for name in MODELS if MODELS[name].uncertainty])
def test_the_band_is_around_the_runs_own_line(name):
    model = MODELS[name]
    result = model.run(model.parameters(**model.presets()[-1].parameters))
    for chart in (f"{outcome}_band" for outcome in model.uncertainty.outcomes):
        line, low, high = map(np.array, model.charts[chart](result).columns.values())
        central = model.uncertainty.changes(model.uncertainty.scenario(result))
        np.testing.assert_allclose(getattr(central, chart.removesuffix("_band")), line, atol=0.51)
        assert (high - low).max() > 0
        assert np.mean((low - 1 <= line) & (line <= high + 1)) == 1


def test_the_tornado_ranks_assumptions_by_full_runs_at_their_ends():
    chart = SEIR.charts["deaths_tornado"](SEIR.run(SeirParameters(**SPRING)))
    assert chart.keys[0] == "What closures do"
    assert not {"What a mask mandate does", "How well vaccines worked"} & set(chart.keys)
    for end, effects in (("low", "paper"), ("high", "countries")):
        halved = SeirParameters(**SPRING, effects=effects, contact_effect=0.5)
        expected = SEIR.run(halved).summary["deaths_change"]
        assert chart.columns[f"deaths_change_if_{end}"][0] == round(expected)


@pytest.mark.parametrize(
    ("values", "pattern"),
    [
        ({}, "No reasonable reading"),
        (SPRING, r"fewer deaths \([\d,]+ to [\d,]+ fewer\); [\d,]+ fewer at work \("),
        ({"orders_shift": -7}, r"deaths \([\d,]+ fewer to [\d,]+ more\)"),
    ],
)
def test_the_range_in_words(values, pattern):
    assert re.search(pattern, sentence(quick.UNCERTAINTY, SEIR.run(SeirParameters(**values))))
