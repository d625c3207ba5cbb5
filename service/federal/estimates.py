"""The installed estimates, loaded once."""

from functools import cache

from data.estimates.federal import FederalEstimates
from models.federal.history import History
from service.fitted import Fitted
from service.seir import estimates as lender

PAPER = (
    "Renne, Roussellet and Schwenkler (2020), "
    "Preventing COVID-19 fatalities: State versus federal policies"
)
FLOWS = "US Census Bureau, Federal Highway Administration, Bureau of Transportation Statistics"


def _credits() -> list[str]:
    """Jobs are borrowed from the seir model, so its sources and estimates count too."""
    paper, *publishers = lender.FITTED.sources()
    return [FLOWS, f"for jobs, {paper}", *publishers]


FITTED = Fitted("federal", FederalEstimates, PAPER, _credits, lender.data_version)
estimates, data_version = FITTED.estimates, FITTED.data_version


@cache
def history() -> History:
    return estimates().history()
