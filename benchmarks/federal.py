"""The federal model's runs."""

from collections.abc import Iterator
from itertools import cycle

import numpy as np

from benchmarks.measure import Figure, median_ms
from models.federal.country import EFFECTS, ORDERS
from models.federal.parameters import FederalParameters
from models.federal.simulate import planned, replay, simulate
from service.federal.estimates import history
from service.federal.presets import strict
from service.federal.run import run


def runs() -> Iterator[Figure]:
    past, scenario = history(), FederalParameters.model_validate(strict(*ORDERS))
    one = median_ms(lambda: replay(past, planned(past, scenario), EFFECTS), 500)
    yield Figure("federal: a scenario, 51 linked states by 232 days", one, "ms", at_most=2)
    three = median_ms(lambda: simulate(past, scenario), 500)
    yield Figure("federal: with both bounds", three, "ms", at_most=2)
    whole = median_ms(lambda: run(scenario), 500)
    yield Figure("federal: as a whole result", whole, "ms", at_most=2)

    # More values than the caches hold, so each is worked out afresh.
    for name, work in (("home_strength", "borrowed jobs"), ("mask_effect", "a new effect")):
        edits = cycle([scenario.model_copy(update={name: x}) for x in np.linspace(0.1, 0.9, 99)])
        fresh = median_ms(lambda: run(next(edits)), 200)  # noqa: B023
        yield Figure(f"federal: a whole result with {work}", fresh, "ms")
