"""The installed estimates, loaded once."""

import hashlib
from functools import cache

from data.estimates.federal import PATH, FederalEstimates
from models.federal.history import History
from service.seir import estimates as lender


@cache
def estimates() -> FederalEstimates:
    return FederalEstimates.model_validate_json(PATH.read_bytes())


@cache
def history() -> History:
    return estimates().history()


@cache
def data_version() -> str:
    """Jobs are borrowed from the seir model, so its estimates count too."""
    both = estimates().model_dump_json() + lender.data_version()
    return hashlib.sha256(both.encode()).hexdigest()[:12]
