import numpy as np
import pytest
from scipy import integrate, stats

from models.econ_sir import needs
from models.econ_sir.common import Common

TABLE_2 = Common()


def test_table_2_gives_the_known_activity_under_each_order():
    allowed = needs.activity(TABLE_2.order_thresholds, TABLE_2.spread)
    assert allowed == pytest.approx([1, 0.671, 0.583, 0.443], abs=6e-4)


def test_table_2_gives_the_known_fatality_and_asymptomatic_ratio():
    assert TABLE_2.fatality == pytest.approx(0.00501, abs=5e-6)
    assert TABLE_2.silent_per_case == pytest.approx(10.02, abs=5e-3)


@pytest.mark.parametrize("threshold", [0.3, 0.9, 1.7])
@pytest.mark.parametrize("spread", [0.2893, 0.8])
def test_activity_and_value_are_those_of_a_lognormal_with_mean_one(threshold, spread):
    need = stats.lognorm(spread, scale=np.exp(-(spread**2) / 2))
    worth, _ = integrate.quad(lambda z: z * need.pdf(z), threshold, np.inf)
    assert needs.activity(threshold, spread) == pytest.approx(need.sf(threshold))
    assert needs.value(threshold, spread) == pytest.approx(worth)
    assert needs.threshold(need.sf(threshold), spread) == pytest.approx(threshold)
