"""The installed estimates, loaded once."""

import hashlib
from functools import cache

from data.estimates import effects
from data.estimates.seir import PATH, SeirEstimates
from models.seir.history import History


@cache
def estimates() -> SeirEstimates:
    return SeirEstimates.model_validate_json(PATH.read_bytes())


@cache
def history() -> History:
    return estimates().history()


@cache
def data_version() -> str:
    both = estimates().model_dump_json() + effects.installed().model_dump_json()
    return hashlib.sha256(both.encode()).hexdigest()[:12]
