"""The installed estimates, loaded once."""

import hashlib
from functools import cache

from data.estimates import effects
from data.estimates.seir import PATH, SeirEstimates
from models.seir.fits import CENTRAL
from models.seir.history import History


@cache
def estimates() -> SeirEstimates:
    return SeirEstimates.model_validate_json(PATH.read_bytes())


def history(fit: str = CENTRAL) -> History:
    return _history(fit)


@cache
def _history(fit: str) -> History:
    return estimates().history(fit=fit)


@cache
def data_version() -> str:
    both = estimates().model_dump_json() + effects.installed().model_dump_json()
    return hashlib.sha256(both.encode()).hexdigest()[:12]
