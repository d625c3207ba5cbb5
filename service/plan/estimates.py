"""The installed estimates, loaded once."""

from functools import cache

from data.estimates.plan import PlanEstimates
from models.plan.world import World
from service.fitted import Fitted

STUDIES = "Arnon, Ricco and Smetters (2020) and Brauner and others (2020), for what orders do"
FITTED = Fitted("plan", PlanEstimates, STUDIES)
estimates = FITTED.estimates


@cache
def world() -> World:
    return estimates().world()
