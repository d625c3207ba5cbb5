"""The committed estimates against published totals and the public files."""

import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

import numpy as np
import pytest

from data.estimates.supply_chain import SupplyChainEstimates
from models.states import STATES
from service.supply_chain.estimates import country, estimates, spring
from service.supply_chain.replays import SECOND_QUARTER, replays


def falls(economy, season):
    return {
        name: 1 - np.average(made[SECOND_QUARTER].mean(axis=0), weights=economy.value_added)
        for name, made in replays(economy, season).items()
    }


def test_the_network_has_the_published_totals_of_2019():
    """GDP was $21.4 trillion, $3.05 trillion of it in California."""
    economy = country(1.0)
    gdp = dict(zip(STATES, 365 * economy.state_gdp / 1e6, strict=True))
    assert economy.network.output.shape == (65, 51)
    assert (sum(gdp.values()), gdp["CA"]) == pytest.approx((21.4, 3.05), rel=0.02)
    assert economy.jobs.sum() == pytest.approx(158.7e6, rel=0.01)


@pytest.mark.parametrize("local_buying", [0.25, 1.0, 3.0])
def test_every_purchase_has_a_seller_and_every_seller_a_final_buyer(local_buying):
    network = country(local_buying).network
    np.testing.assert_allclose(network.trade.sum(axis=1), 1)
    assert network.final.min() > 0


def test_the_recorded_scores_are_those_of_todays_kernel():
    recorded = {name: match.fall for name, match in estimates().quality.matches.items()}
    assert falls(country(1.0), spring()) == pytest.approx(recorded, abs=1e-4)
    assert estimates().quality.real_fall == pytest.approx(0.101, abs=5e-4)


def test_serving_loads_neither_rdata_nor_the_fits():
    script = (
        "import sys; from service.supply_chain.model import SUPPLY_CHAIN as m;"
        "m.run(m.parameters());"
        "sys.exit(bool({'rdata', 'models.supply_chain.fit'} & set(sys.modules)))"
    )
    done = subprocess.run([sys.executable, "-c", script], cwd=Path(__file__).parents[3])
    assert done.returncode == 0


@pytest.mark.slow
def test_a_new_calibration_reproduces_the_committed_results(
    data_folder, command, lacking, tmp_path
):
    if not find_spec("rdata"):
        lacking("The extra named supply-chain is not installed.")
    assert command("calibrate", "supply-chain", "--output", tmp_path / "new.json").exit_code == 0
    fresh = SupplyChainEstimates.model_validate_json((tmp_path / "new.json").read_bytes())
    assert fresh.sources == estimates().sources
    for name, match in estimates().quality.matches.items():
        assert dict(fresh.quality.matches[name]) == pytest.approx(dict(match), abs=0.01), name
    assert fresh.quality.state_misses == pytest.approx(estimates().quality.state_misses, abs=1e-3)
