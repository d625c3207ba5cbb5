"""What a state gains by staying open while all the others close (sections 4.3 and 4.4)."""

from collections.abc import Sequence

import numpy as np

from models.arrays import Floats
from models.supply_chain.network import Country
from models.supply_chain.parameters import SupplyChainParameters
from models.supply_chain.simulate import Plan, rules_of, shock_of, spells


def losses(
    country: Country, parameters: SupplyChainParameters, reopened: Sequence[int], wary: bool
) -> Floats:
    """Each state's value added lost while all but `reopened` are closed.

    If `wary`, people in the reopened states spend no more than if they were closed.
    """
    days = parameters.closed_days
    closure = np.ones((days, country.jobs.shape[1]))
    closure[:, list(reopened)] = 0
    shock = shock_of(country, Plan(closure, np.ones_like(closure) if wary else closure), parameters)
    made = sum(
        part.sum(axis=0) for _, part in spells(country, rules_of(country, parameters), shock)
    )
    return ((days - made) * country.value_added).sum(axis=0)
