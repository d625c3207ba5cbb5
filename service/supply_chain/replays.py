"""Spring 2020 under the default rules, the paper's, and with no network at all."""

from models.arrays import Floats
from models.supply_chain.network import Country, Spring
from models.supply_chain.parameters import DAYS, SupplyChainParameters
from models.supply_chain.simulate import planned, rules_of, shock_of, simulate, unlinked

SECOND_QUARTER = slice(31, DAYS)
DEFAULT = "The default rules"
NO_NETWORK = "No network, with the fall in spending"
PAPERS = "The paper's rules"


def replays(country: Country, spring: Spring) -> dict[str, Floats]:
    """Production over normal. The default comes first."""

    def replay(linked: bool = True, **values: object) -> Floats:
        parameters = SupplyChainParameters.model_validate(values)
        shock = shock_of(country, planned(spring, parameters), parameters)
        if linked:
            return simulate(country, rules_of(country, parameters), shock)
        return unlinked(country, shock, other_states_buy_less=True)

    return {
        DEFAULT: replay(),
        "The same, with no fall in spending": replay(spending_fall=0),
        PAPERS: replay(rules="paper"),
        "The same, with 65% of the cuts": replay(rules="paper", capacity_cut=0.65),
        NO_NETWORK: replay(linked=False),
        "No network": replay(linked=False, spending_fall=0),
    }
