"""The plan model: a run, a range and a search."""

import itertools
from collections.abc import Iterator

import numpy as np

from benchmarks.measure import Figure, median_ms
from benchmarks.plan_scipy import solve
from models.plan.kernel import DEATHS
from models.plan.parameters import PlanParameters
from models.plan.simulate import inputs, simulate
from service.plan import search
from service.plan.estimates import world
from service.plan.presets import EXAMPLE, closing
from service.plan.run import run
from service.plan.uncertainty import UNCERTAINTY


def runs() -> Iterator[Figure]:
    values = EXAMPLE | closing(("business",), mode="trigger") | {"immunity_days": 365}
    scenario = PlanParameters.model_validate(values)
    given = inputs(world(), scenario)
    ours, theirs = simulate(world(), scenario).series[DEATHS], solve(given)["deaths"]
    np.testing.assert_allclose(ours.sum(), theirs.sum(), rtol=1e-3)
    compiled = median_ms(lambda: simulate(world(), scenario), 1000)
    plain = median_ms(lambda: solve(given, tolerance=1e-3), 5)
    yield Figure("plan: two years, from the parameters", compiled, "ms", at_most=0.5)
    yield Figure("plan: scipy's solver over that", plain / compiled, "times", at_least=50)

    fresh = (scenario.model_copy(update={"imports": 0.1 + n / 1e3}) for n in itertools.count())
    took = median_ms(lambda: UNCERTAINTY.band(next(fresh)), 9) / 1000
    yield Figure("plan: a range", took, "s", at_most=0.4)
    took = median_ms(lambda: search.chart(run(next(fresh))), 3) / 1000
    yield Figure("plan: a search", took, "s", at_most=3)
