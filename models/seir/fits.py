"""The fits on offer. Each matches the same deaths under another reasonable view of the disease."""

from typing import NamedTuple

from models.seir.disease import Disease
from models.seir.vaccination import ACTUAL_EFFICACY, PROTECTION_DELAY


class Form(NamedTuple):
    """What a fit takes as given. Changing any of it changes the transmission that deaths imply."""

    label: str
    disease: Disease = Disease()
    fatality_scale: float = 1.0
    vaccine_efficacy: float = ACTUAL_EFFICACY
    protection_delay: int = PROTECTION_DELAY


CENTRAL = "central"
FITS = {
    CENTRAL: Form("The central one"),
    "slow_deaths": Form("Deaths after 26 days, not 22", Disease(death_lag=26)),
    "quick_deaths": Form("Deaths after 19 days, not 22", Disease(death_lag=19)),
    "less_deadly": Form("A quarter less deadly", fatality_scale=0.75),
    "more_deadly": Form("Half as deadly again", fatality_scale=1.5),
    "weak_vaccine": Form("Vaccines protect 70% after 4 weeks", Disease(), 1.0, 0.7, 28),
    "strong_vaccine": Form("Vaccines protect 95% after 2 weeks", Disease(), 1.0, 0.95, 14),
}
