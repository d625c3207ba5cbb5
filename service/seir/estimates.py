"""The installed estimates, loaded once."""

from functools import cache

from data.estimates import effects
from data.estimates.seir import SeirEstimates
from models.seir.fits import CENTRAL
from models.seir.history import History
from service.fitted import Fitted

PAPER = "Arnon, Ricco and Smetters (2020), Epidemiological and Economic Effects of Lockdown"
FITTED = Fitted(
    "seir", SeirEstimates, PAPER, depends_on=lambda: effects.installed().model_dump_json()
)
estimates, data_version = FITTED.estimates, FITTED.data_version


def history(fit: str = CENTRAL) -> History:
    return _history(fit)


@cache
def _history(fit: str) -> History:
    return estimates().history(fit=fit)
