from layouts.supply_chain.page import SUPPLY_CHAIN_PAGE

__all__ = ["SUPPLY_CHAIN_PAGE"]
