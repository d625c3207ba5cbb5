"""From a policy to what happens."""

import math
from typing import NamedTuple, Self

import numpy as np

from models.arrays import Floats
from models.econ_sir import needs
from models.econ_sir.common import as_reported
from models.econ_sir.country import Country, Run, outflow
from models.econ_sir.kernel import ADAPTIVE, NATIONAL, Calendar
from models.econ_sir.parameters import CENTRAL_FIT, SAMPLE_END, EconSirParameters, Kind, day_number
from models.parameters import NEVER

MILLION = 1_000_000
DAILY_OUTPUT = 21.4e12 / 328.2e6 / 365
"""Dollars a person: US GDP over population, in 2019."""
DECILES = np.arange(1, 10) / 10
MOST_SAMPLES = 200


class Policy(NamedTuple):
    """The orders from day `start` on. `trigger` is per million."""

    kind: Kind
    start: int = day_number(SAMPLE_END)
    days: int = 0
    activity: float = 1.0
    trigger: float = 1.0

    @classmethod
    def of(cls, parameters: EconSirParameters, kind: Kind) -> Self:
        start, activity = day_number(parameters.policy_start), parameters.lockdown_activity
        if kind == "temporary":
            return cls(kind, start, 7 * parameters.lockdown_weeks, activity)
        if kind == "adaptive":
            return cls(kind, start, 0, activity, parameters.lockdown_trigger)
        return cls(kind, start)


class Setting(NamedTuple):
    """Everything but the policy that decides what happens."""

    vaccine_start: int = day_number(NEVER)
    doses: float = 0.0
    """The share of all people vaccinated a day."""
    eradication: float = 0.0
    mask_start: int = day_number(NEVER)
    mask_effect: float = 0.0
    may_reopening: bool = True
    fades: bool = False
    vaccine_protects: float = 1.0
    fit: str = CENTRAL_FIT
    """Which estimates the country is to have."""

    @classmethod
    def of(cls, parameters: EconSirParameters, population: float) -> Self:
        """What cannot matter keeps its default, so that equal runs have equal settings."""
        setting = cls(may_reopening=parameters.may_reopening, fit=parameters.fit)
        if parameters.vaccine_start != NEVER:
            setting = setting._replace(
                vaccine_start=day_number(parameters.vaccine_start),
                doses=parameters.vaccine_daily / population,
                vaccine_protects=parameters.vaccine_protects,
            )
        if parameters.mask_start != NEVER:
            setting = setting._replace(
                mask_start=day_number(parameters.mask_start), mask_effect=parameters.mask_effect
            )
        fades = bool(parameters.eradication) and parameters.eradication_form == "gradual"
        return setting._replace(eradication=parameters.eradication, fades=fades)

    def baseline(self) -> "Setting":
        """The same assumptions, vaccine and tracing, without the government's other choices."""
        return self._replace(mask_start=day_number(NEVER), mask_effect=0.0, may_reopening=True)

    def vaccine_offered(self, days: int) -> Floats:
        """The share of people whom the campaign could have reached by the end of each day."""
        return np.clip((np.arange(days) + 1 - self.vaccine_start) * self.doses, 0, 1)


BASELINE = Policy("laissez_faire")


def calendar(country: Country, setting: Setting, policy: Policy, days: int) -> Calendar:
    plan, start, common = country.history(days), policy.start, country.common
    plan.transmission[setting.mask_start :] *= 1 - setting.mask_effect
    plan.doses[setting.vaccine_start :] = setting.doses * setting.vaccine_protects
    plan.eradication[min(start, BASELINE.start) :] = setting.eradication / MILLION

    strictest = float(needs.threshold(policy.activity, common.spread))
    campaign = math.ceil(1 / setting.doses) if setting.doses else days
    all_offered = max(setting.vaccine_start + campaign, start)
    plan.order_row[start:] = ADAPTIVE if policy.kind == "adaptive" else NATIONAL
    if policy.kind == "status_quo":
        plan.order_row[start:all_offered] = min(start, len(country.order_levels) - 1)
    elif policy.kind == "stay_home":
        plan.threshold[start:all_offered] = common.home_threshold
    elif policy.kind == "temporary":
        plan.threshold[start : start + policy.days] = strictest
    elif policy.kind == "adaptive":
        plan.threshold[start:] = strictest
    elif policy.kind == "optimal":
        raise ValueError("The best rule must be found first, and run as an adaptive policy.")
    orders = country.actual_orders if setting.may_reopening else country.orders_never_lifted
    return plan._replace(
        trigger=policy.trigger / MILLION,
        local_orders=orders,
        fades=setting.fades,
        unprotected=1 - setting.vaccine_protects,
    )


def simulate(country: Country, setting: Setting, policy: Policy, days: int, region: str) -> Run:
    return country.run(calendar(country, setting, policy, days), country.at_outset(region))


def reported_deaths(country: Country, symptomatic: Floats) -> Floats:
    """Equation 45, per person, on the day of the report."""
    return as_reported(outflow(symptomatic, country.common.death))


def own_infection_cost(country: Country, parameters: EconSirParameters) -> float | None:
    """In days of output, from the user's value on a life. None leaves each county its own."""
    if parameters.valuation == "revealed":
        return None
    return parameters.life_value * MILLION * country.common.fatality / DAILY_OUTPUT


def counted_infection_cost(country: Country, parameters: EconSirParameters) -> float | None:
    """As `own_infection_cost`, but a state's lives are worth the nation's, whatever its caution."""
    if parameters.valuation == "revealed" and parameters.region != "US":
        return _mean_infection_cost(country, "US")
    return own_infection_cost(country, parameters)


def revealed_life_value(country: Country, region: str) -> float:
    """In millions of dollars: the value on a life that would give the mean infection cost."""
    return _mean_infection_cost(country, region) * DAILY_OUTPUT / country.common.fatality / MILLION


def _mean_infection_cost(country: Country, region: str) -> float:
    people = country.areas.population * country.members(region)
    return float(np.average(country.areas.infection_cost, weights=people))


class Costs(NamedTuple):
    """In days of normal output a person. Equation 39 is the days counted, less their sum."""

    illness: float
    output: float


def costs(run: Run, infection_cost: float | None, days: slice = slice(None)) -> Costs:
    """Equation 39: W is the sum over days and people of y - psi N, with N new infections."""
    totals = run.totals
    own = (
        totals["illness_cost"] if infection_cost is None else infection_cost * totals["infections"]
    )
    return Costs(float(own[days].sum()), float((1 - totals["output"][days]).sum()))


class Spread(NamedTuple):
    days: list[int]
    deciles: dict[str, Floats]
    """As [decile, sampled day]. Deaths are per million a day; the rest are shares of normal."""


def county_spread(
    country: Country, setting: Setting, policy: Policy, days: int, region: str
) -> Spread:
    """Deciles over the place's counties, each counting once, on evenly spaced days."""
    apart = -(-days // MOST_SAMPLES)
    shown = np.arange((days - 1) % apart, days, apart)
    # Deaths reported on a day come from those who were ill at the end of this earlier one.
    earlier = as_reported(outflow(np.arange(days, dtype=float), 1.0)).astype(int)[shown]
    sampled = np.union1d(shown, earlier)
    plan = calendar(country, setting, policy, days)
    samples = country.run(plan, country.at_outset(region), 0, sampled).samples
    counties = np.flatnonzero(country.members(region) & country.areas.is_county)

    def panel(name: str, on: np.ndarray) -> Floats:
        return samples[name][np.searchsorted(sampled, on)][:, counties].astype(float)

    reported = (earlier > 0)[:, None]
    panels = {
        "deaths": MILLION * country.common.death * panel("symptomatic", earlier) * reported,
        "activity": panel("activity", shown),
        "output": panel("output", shown),
        "employment": country.jobs.employment(panel("output", shown), apart),
    }
    return Spread(shown.tolist(), {name: _deciles(values) for name, values in panels.items()})


def _deciles(panel: Floats) -> Floats:
    """As `np.quantile` along each row, which is several times slower than a sort."""
    ranked, place = np.sort(panel, axis=1), DECILES * (panel.shape[1] - 1)
    below, above = ranked[:, np.floor(place).astype(int)], ranked[:, np.ceil(place).astype(int)]
    return (below + place % 1 * (above - below)).T
