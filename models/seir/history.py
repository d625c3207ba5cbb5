"""What happened, as the model sees it."""

from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property

import numpy as np

from models.arrays import Floats
from models.parameters import DayOrNever
from models.seir import vaccination
from models.seir.disease import Disease
from models.seir.effects import ORDERS, PUBLISHED_CUTS, with_cuts
from models.seir.kernel import Epidemic, Fear, Setting, Vaccine, run_epidemic
from models.spells import NEVER, Spells

RECENT_DAYS = 14


@dataclass(frozen=True, eq=False)
class History:
    """The fitted inputs of a run. Panels are [day, region] from `first_day`."""

    first_day: date
    regions: tuple[str, ...]
    disease: Disease
    setting: Setting
    local_share: Floats
    uptake: Floats
    first_dose: date
    orders: Spells
    contact_paths: Floats
    employment_paths: Floats
    log_contacts: Floats
    log_employment: Floats
    """The two indexes, against their February 2020 means."""
    workers: Floats
    """Persons employed where the employment index is zero."""
    estimated_paths: tuple[Floats, Floats] | None = None
    """The event study's paths for contacts and for employment, as an alternative to the paper's."""
    all_orders: Spells | None = None
    """`orders`, and the closures that came back later."""
    vaccine_efficacy: float = vaccination.ACTUAL_EFFICACY
    protection_delay: int = vaccination.PROTECTION_DELAY

    @property
    def days(self) -> int:
        return len(self.log_contacts)

    def day(self, when: DayOrNever) -> int:
        return (when - self.first_day).days if isinstance(when, date) else NEVER

    def paths(self, effects: str) -> tuple[Floats, Floats]:
        """The closures' effects on contacts and on employment, in the named set."""
        if effects == "paper":
            return self.contact_paths, self.employment_paths
        if effects in PUBLISHED_CUTS:
            return with_cuts(self.contact_paths, PUBLISHED_CUTS[effects]), self.employment_paths
        if self.estimated_paths is None:
            raise ValueError("This history has no estimated effects.")
        return self.estimated_paths

    def vaccine(self, start: DayOrNever, pace: float, efficacy: float) -> Vaccine:
        """`efficacy` is on the scale on which the real vaccines have `ACTUAL_EFFICACY`."""
        campaign = vaccination.campaign_days(self.days, self.day(start), pace)
        efficacy *= self.vaccine_efficacy / vaccination.ACTUAL_EFFICACY
        return Vaccine(self.uptake, campaign, min(efficacy, 1.0), self.protection_delay)

    def actual_orders(self, school_year_end: date, second_closures: bool = False) -> Spells:
        """The actual orders, with an end for school closures that have none on record."""
        orders = self.all_orders if second_closures and self.all_orders else self.orders
        unended = (orders.order == ORDERS.index("school"))[:, None] & (orders.end == NEVER)
        return replace(orders, end=np.where(unended, self.day(school_year_end), orders.end))

    @cached_property
    def actual_vaccine(self) -> Vaccine:
        return self.vaccine(self.first_dose, 1.0, vaccination.ACTUAL_EFFICACY)

    @cached_property
    def employment(self) -> Floats:
        return self.workers * np.exp(self.log_employment)

    @cached_property
    def baselines(self) -> dict[str, Epidemic]:
        """The actual epidemic. The two differ only in their measure of fear."""
        zeros = np.zeros_like(self.log_contacts)
        return {
            kind: run_epidemic(
                self.disease,
                self.setting,
                self.actual_vaccine,
                Fear(0.0, fear_window(kind), self.local_share, zeros),
            )
            for kind in ("recent", "total")
        }


def fear_window(kind: str) -> int:
    return RECENT_DAYS if kind == "recent" else NEVER
