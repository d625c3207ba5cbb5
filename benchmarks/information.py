"""The information model's ensembles."""

import itertools
from collections.abc import Iterator

import numpy as np

from benchmarks.measure import Figure, median_ms
from models.information.history import Ensembles
from models.information.parameters import InformationParameters
from models.information.simulate import epidemic, scenario_setting
from service.decide.uncertainty import survey
from service.information.estimates import estimates, history
from service.information.run import run
from service.information.uncertainty import UNCERTAINTY


def ensembles() -> Iterator[Figure]:
    scenario = InformationParameters(
        lockdown_shift=-7, proactive_testing=0.01, mask_mode="national"
    )
    traits, weights = estimates().fits("free")
    every_fit = Ensembles.of(traits, np.ones_like(weights))
    whole = median_ms(lambda: every_fit.run(scenario_setting(history(), scenario)), 100)
    yield Figure("information: all 28 fits of all 51 states", whole, "ms", at_most=10)
    served = median_ms(lambda: epidemic(history(), scenario), 300)
    yield Figure("information: only the fits with weight, as served", served, "ms", at_most=10)
    result = median_ms(lambda: run(scenario), 100)
    yield Figure("information: a result, which takes seven such runs", result, "ms", at_most=15)
    fresh = (scenario.model_copy(update={"symptom_testing": n / 1e4}) for n in itertools.count())
    took = median_ms(lambda: survey(UNCERTAINTY, next(fresh)), 9) / 1000
    yield Figure("information: a range", took, "s", at_most=0.3)
