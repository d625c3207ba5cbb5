"""What a state gains by staying open while all the others close (sections 4.3 and 4.4)."""

from collections.abc import Sequence

import numpy as np

from models.arrays import Floats
from models.supply_chain.network import Country
from models.supply_chain.parameters import SupplyChainParameters
from models.supply_chain.simulate import Plan, rules_of, shock_of, simulate


def losses(
    country: Country, parameters: SupplyChainParameters, days: int, reopened: Sequence[int] = ()
) -> Floats:
    """Each state's value added lost during `days` in which all but `reopened` are closed."""
    closure = np.ones((days, country.jobs.shape[1]))
    closure[:, list(reopened)] = 0
    shock = shock_of(country, Plan(closure, closure), parameters)
    production = simulate(country, rules_of(country, parameters), shock)
    return ((days - production.sum(axis=0)) * country.value_added).sum(axis=0)
