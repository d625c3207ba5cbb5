"""The installed estimates, loaded once."""

from functools import cache, lru_cache

from data.estimates.supply_chain import SupplyChainEstimates
from models.supply_chain.network import Country, Spring
from service.fitted import Fitted

PAPER = (
    "Inoue, Murase and Todo (2020), The impact of supply chain networks on interactions between "
    "the anti-COVID-19 lockdowns in different regions"
)
FITTED = Fitted("supply-chain", SupplyChainEstimates, PAPER)
estimates = FITTED.estimates


@lru_cache(maxsize=3)  # a scenario's, and the two ends of its range
def country(local_buying: float) -> Country:
    return estimates().country(local_buying)


@cache
def spring() -> Spring:
    return estimates().spring()
