"""A user's parameters as the model's inputs, and the runs and searches that are remembered."""

from functools import lru_cache
from typing import NamedTuple, Self

from models.econ_sir import search, simulate
from models.econ_sir.country import Country, Run
from models.econ_sir.parameters import EconSirParameters, Kind, day_number
from models.econ_sir.simulate import Policy, Setting
from service.econ_sir.estimates import country, population
from service.effort import heavy_work
from service.result import Result


class Scenario(NamedTuple):
    """All that a run depends on. The best rule has been found, and is an adaptive policy."""

    setting: Setting
    policy: Policy
    days: int
    region: str

    @classmethod
    def of(cls, parameters: EconSirParameters, kind: Kind | None = None) -> Self:
        setting = Setting.of(parameters, population("US"))
        policy = Policy.of(parameters, kind or parameters.policy)
        days = day_number(parameters.end) + 1
        if policy.kind == "optimal":
            cost = simulate.own_infection_cost(country(setting.fit), parameters)
            policy = _best_rule(setting, policy.start, days, cost)
        return cls(setting, policy, days, parameters.region)

    @classmethod
    def behind(cls, result: Result) -> Self:
        return cls.of(settled(result))

    @property
    def country(self) -> Country:
        return country(self.setting.fit)

    def baseline(self) -> "Scenario":
        return Scenario(self.setting.baseline(), simulate.BASELINE, self.days, self.region)


def settled(result: Result) -> EconSirParameters:
    """A result holds its best rule, so its charts and ranges need not search again."""
    values = dict(result.parameters)
    if values["policy"] == "optimal":
        values["policy"] = "adaptive"
        values["lockdown_activity"] = result.summary["rule_activity"]
        values["lockdown_trigger"] = result.summary["rule_trigger"]
    return EconSirParameters.model_validate(values)


@lru_cache(maxsize=32)
def outcome(scenario: Scenario) -> Run:
    return simulate.simulate(scenario.country, *scenario)


@lru_cache(maxsize=8)
def county_spread(scenario: Scenario) -> simulate.Spread:
    return simulate.county_spread(scenario.country, *scenario)


@lru_cache(maxsize=256)
def _best_rule(setting: Setting, start: int, days: int, infection_cost: float | None) -> Policy:
    with heavy_work() as checkpoint:
        return search.best_rule(
            country(setting.fit), setting, start, days, infection_cost, checkpoint
        )


@lru_cache(maxsize=8)
def frontier_trials(setting: Setting, start: int, region: str) -> search.Trials:
    days = start + max(search.HORIZONS.values())
    return search.Trials(country(setting.fit), setting, start, days, region)


@lru_cache(maxsize=32)
def possibilities(setting: Setting, start: int, region: str) -> dict[str, list[search.Outcome]]:
    with heavy_work() as checkpoint:
        return search.possibilities(frontier_trials(setting, start, region), checkpoint)
