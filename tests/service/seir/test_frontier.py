from itertools import product

import numpy as np
import pytest

from models import search
from models.seir.effects import CLOSURES
from models.seir.parameters import SeirParameters
from service.scenario import parse, read_query
from service.seir import frontier
from service.seir.model import SEIR
from service.seir.run import run


def test_the_search_is_no_worse_than_a_dense_grid():
    space = frontier.Space.around(SeirParameters(end="2020-04-24"))
    found = frontier.explore(space)
    best = np.array([found[policy] for policy in search.unbeaten(found)])
    spells = [None, *(s for s in product((0, 1, 2), (1, 2, 3, 6), (1, 3)) if s[0] < s[1])]
    grid = [space.costs(policy) for policy in product(spells, repeat=3)]
    assert len(grid) > 5 * len(found)
    assert all((best <= np.array(point) + 1e-6).all(axis=1).any() for point in grid)


@pytest.mark.parametrize(
    "values",
    [
        {"end": "2020-05-31", "orders_shift": -7, "home_strength": 2},
        {"end": "2020-03-01"},
        {"end": "2020-12-31", "region": "TX", "mask_mode": "national", "orders_strength": 0},
    ],
)
def test_every_point_gives_its_figures_when_loaded(values, monkeypatch):
    monkeypatch.setattr(frontier, "BUDGET", 300)
    chart = frontier.chart(run(SeirParameters(**values)))
    frontier.offers.cache_clear()
    assert any(end is not None for end in chart.columns["deaths_change_low"])
    for deaths, jobs, query, *ends in zip(*chart.columns.values(), strict=True):
        loaded = parse(SEIR, read_query(query))
        summary = run(loaded).summary
        assert (round(summary["deaths_change"]), round(summary["jobs_change"])) == (deaths, jobs)
        if ends[0] is not None:
            ranges = SEIR.with_ranges(run(loaded)).ranges
            assert ends == [
                round(end) for end in (*ranges["deaths_change"], *ranges["jobs_change"])
            ]
        assert (str(loaded.end), loaded.region) == (values["end"], values.get("region", "US"))


@pytest.mark.parametrize("end", ["2020-05-31", "2021-06-30"])
def test_business_closures_are_used_least_along_the_frontier(end):
    """The paper's advice, which the docs report that the search bears out."""
    context = SeirParameters(end=end)

    def dose(values, name):
        if values[f"{name}_mode"] == "none":
            return 0
        lifted = context.end if values[f"{name}_end"] == "never" else values[f"{name}_end"]
        return (lifted - values[f"{name}_start"]).days * values[f"{name}_strength"]

    doses = np.array(
        [[dose(o.values, name) for name in CLOSURES] for o in frontier.offers(context)]
    )
    school, home, business = doses.T
    assert np.all(business <= home)
    assert business.sum() < 0.75 * min(school.sum(), home.sum())
