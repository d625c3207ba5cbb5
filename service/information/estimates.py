"""The installed estimates, loaded once."""

from functools import cache

from data.estimates.information import InformationEstimates
from models.information.history import History
from service.fitted import Fitted

PAPER = (
    "Yang and others (2020 draft), What drives the effectiveness of social distancing in "
    "combating COVID-19 across U.S. states?"
)
FITTED = Fitted("information", InformationEstimates, PAPER)
estimates, data_version = FITTED.estimates, FITTED.data_version


@cache
def history() -> History:
    return estimates().history()
