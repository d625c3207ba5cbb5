"""The installed estimates, loaded once."""

from functools import cache

from data.estimates.econ_sir import EconSirEstimates
from models.econ_sir.country import Country
from models.econ_sir.parameters import CENTRAL_FIT
from service.fitted import Fitted

PAPER = (
    "Bognanni, Hanley, Kolliner and Mitman (2020), Economics and Epidemics: Evidence from an "
    "Estimated Spatial Econ-SIR Model"
)
FITTED = Fitted("econ-sir", EconSirEstimates, PAPER)
estimates, data_version = FITTED.estimates, FITTED.data_version


def country(fit: str = CENTRAL_FIT) -> Country:
    return _country(fit)


@cache
def _country(fit: str) -> Country:
    if fit == CENTRAL_FIT:
        return estimates().country()
    return estimates().alternatives[fit].applied_to(country())


@cache
def population(region: str) -> float:
    return float(country().areas.population @ country().members(region))


@cache
def workers(region: str) -> int:
    return sum(
        state.workers for code, state in estimates().states.items() if region in (code, "US")
    )
