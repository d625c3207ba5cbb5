"""The installed estimates, loaded once."""

import hashlib
from functools import cache

from data.estimates.econ_sir import PATH, EconSirEstimates
from models.econ_sir.country import Country
from models.econ_sir.parameters import CENTRAL_FIT


@cache
def estimates() -> EconSirEstimates:
    return EconSirEstimates.model_validate_json(PATH.read_bytes())


def country(fit: str = CENTRAL_FIT) -> Country:
    return _country(fit)


@cache
def _country(fit: str) -> Country:
    if fit == CENTRAL_FIT:
        return estimates().country()
    return estimates().alternatives[fit].applied_to(country())


@cache
def data_version() -> str:
    return hashlib.sha256(estimates().model_dump_json().encode()).hexdigest()[:12]


@cache
def population(region: str) -> float:
    return float(country().areas.population @ country().members(region))


@cache
def workers(region: str) -> int:
    return sum(
        state.workers for code, state in estimates().states.items() if region in (code, "US")
    )
