from layouts.econ_sir.page import ECON_SIR_PAGE

__all__ = ["ECON_SIR_PAGE"]
