"""What a scenario takes from each state and sector, kept small enough to remember."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from models.arrays import Floats
from models.states import STATES
from models.supply_chain.parameters import SupplyChainParameters
from models.supply_chain.simulate import planned, rules_of, shock_of, spells, unlinked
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


@lru_cache(maxsize=16)  # a scenario and its range
def _losses(parameters: SupplyChainParameters) -> Losses:
    economy, plan = country(parameters.local_buying), planned(spring(), parameters)
    shock, added = shock_of(economy, plan, parameters), MILLION * economy.value_added
    output, direct, jobs = [], [], []
    by_sector, direct_by_sector = np.zeros((2, *added.shape))
    for part, production in spells(economy, rules_of(economy, parameters), shock):
        lost, shut = (1 - production).round(DECIMALS), 1 - unlinked(economy, part)
        output.append(np.einsum("tsd,sd->td", lost, added))
        direct.append(np.einsum("tsd,sd->td", shut, added))
        jobs.append(np.einsum("tsd,sd->td", lost, economy.jobs))
        by_sector += lost.sum(axis=0) * added
        direct_by_sector += shut.sum(axis=0) * added
    return Losses(
        output=np.concatenate(output),
        direct=np.concatenate(direct),
        jobs=np.concatenate(jobs),
        closure=plan.closure,
        by_sector=by_sector,
        direct_by_sector=direct_by_sector,
    )
