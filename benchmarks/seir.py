"""The seir model's kernel."""

from collections.abc import Iterator

import numpy as np

from benchmarks.measure import Figure, median_ms
from benchmarks.seir_numpy import deaths_in_numpy
from models.seir.effects import CONTACT_FEAR
from models.seir.history import RECENT_DAYS
from models.seir.kernel import Fear, run_epidemic
from models.seir.parameters import SeirParameters
from models.seir.simulate import simulate
from service.seir.estimates import history


def kernel() -> Iterator[Figure]:
    past = history()
    scenario = SeirParameters.model_validate(
        {"orders_shift": -7, "mask_mode": "actual_and_national", "vaccine_start": "2020-09-14"}
    )
    whole = median_ms(lambda: simulate(past, scenario), 500)
    yield Figure("seir: a scenario, 51 states by 516 days", whole, "ms", at_most=1)

    setting = past.setting._replace(log_transmission=past.setting.log_transmission - 0.02)
    fear = Fear(CONTACT_FEAR, RECENT_DAYS, past.local_share, past.baselines["recent"].fear)
    inputs = (past.disease, setting, past.actual_vaccine, fear)
    np.testing.assert_allclose(run_epidemic(*inputs).deaths, deaths_in_numpy(*inputs), rtol=1e-8)
    compiled = median_ms(lambda: run_epidemic(*inputs), 500)
    plain = median_ms(lambda: deaths_in_numpy(*inputs), 30)
    yield Figure("seir: its kernel alone", compiled, "ms")
    yield Figure("seir: the same kernel in NumPy", plain, "ms")
    yield Figure("seir: NumPy over numba", plain / compiled, "times", at_least=20)
