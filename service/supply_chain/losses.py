"""What a scenario takes from each state and sector, kept small enough to remember."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from models.arrays import Floats
from models.states import STATES
from models.supply_chain.parameters import SupplyChainParameters
from models.supply_chain.simulate import planned, rules_of, shock_of, simulate, unlinked
from service.supply_chain.estimates import country, spring

MILLION = 1e6
DECIMALS = 12
"""Of a share of normal. Beyond them a standing economy has only rounding errors."""


class Losses(NamedTuple):
    """Dollars of value added and persons, as [day, state] unless they say otherwise."""

    output: Floats
    direct: Floats
    jobs: Floats
    closure: Floats
    by_sector: Floats
    direct_by_sector: Floats
    """Over the whole run, as [sector, state]."""


def losses(parameters: SupplyChainParameters) -> Losses:
    found = _losses(parameters.model_copy(update={"region": "US", "layoffs": 1.0}))
    return found._replace(jobs=found.jobs * parameters.layoffs)


def members(region: str) -> Floats:
    return np.array([region in ("US", state) for state in STATES], float)


@lru_cache(maxsize=16)
def _losses(parameters: SupplyChainParameters) -> Losses:
    economy, plan = country(parameters.local_buying), planned(spring(), parameters)
    shock, added = shock_of(economy, plan, parameters), MILLION * economy.value_added

    def shortfall(production: Floats) -> Floats:
        return np.subtract(1, production, out=production).round(DECIMALS, out=production)

    lost = shortfall(simulate(economy, rules_of(economy, parameters), shock))
    direct = shortfall(unlinked(economy, shock))
    return Losses(
        output=np.einsum("tsd,sd->td", lost, added),
        direct=np.einsum("tsd,sd->td", direct, added),
        jobs=np.einsum("tsd,sd->td", lost, economy.jobs),
        closure=plan.closure,
        by_sector=lost.sum(axis=0) * added,
        direct_by_sector=direct.sum(axis=0) * added,
    )
