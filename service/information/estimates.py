"""The installed estimates, loaded once."""

import hashlib
from functools import cache

from data.estimates.information import PATH, InformationEstimates
from models.information.history import History


@cache
def estimates() -> InformationEstimates:
    return InformationEstimates.model_validate_json(PATH.read_bytes())


@cache
def history() -> History:
    return estimates().history()


@cache
def data_version() -> str:
    return hashlib.sha256(estimates().model_dump_json().encode()).hexdigest()[:12]
