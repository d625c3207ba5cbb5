"""One scenario, as a result."""

import numpy as np

from models.states import STATES
from models.supply_chain.parameters import DAYS, SupplyChainParameters
from service.result import Result
from service.supply_chain.estimates import FITTED, country
from service.supply_chain.losses import MILLION, losses, members
from service.supply_chain.notes import notes

DAILY = "2019 dollars of value added a day"
IN_ALL = f"2019 dollars of value added, over the {DAYS} days"
UNITS = {
    "day": "days from the closure's start, or in the replay from 2020-03-01",
    "output": DAILY,
    "baseline_output": DAILY,
    "direct_daily": f"{DAILY}, lost to a state's own closure and its own households' caution",
    "spillover_daily": f"{DAILY}, lost through suppliers and customers",
    "employment": "persons",
    "baseline_employment": "persons",
    "closed_share": "share of normal output that is made in closed states",
    "output_loss": f"share of normal value added, over the {DAYS} days",
    "output_loss_worst": "share of normal value added, on the worst day",
    "output_change": IN_ALL,
    "direct_lost": IN_ALL,
    "spillover_lost": IN_ALL,
    "open_states_lost": f"{IN_ALL}, in states that never closed",
    "jobs_change": f"persons, mean over the {DAYS} days",
    "jobs_change_worst": "persons, on the worst day",
    "days_closed": "days",
}


def summarise(parameters: SupplyChainParameters) -> dict[str, float]:
    lost, counted = losses(parameters), members(parameters.region)
    normal = MILLION * country(parameters.local_buying).state_gdp @ counted
    output, direct, jobs = lost.output @ counted, lost.direct @ counted, lost.jobs @ counted
    summary = {
        "output_loss": output.mean() / normal,
        "jobs_change": -jobs.mean(),
        "output_change": -output.sum(),
        "direct_lost": direct.sum(),
        "spillover_lost": output.sum() - direct.sum(),
        "open_states_lost": lost.output.sum(axis=0) @ (counted * ~lost.closure.any(axis=0)),
        "output_loss_worst": output.max() / normal,
        "jobs_change_worst": -jobs.max(),
    }
    return {name: float(value) + 0.0 for name, value in summary.items()}


def run(parameters: SupplyChainParameters) -> Result:
    lost, counted = losses(parameters), members(parameters.region)
    economy, summary = country(parameters.local_buying), summarise(parameters)
    normal = MILLION * economy.state_gdp
    output, jobs = (
        np.full(DAYS, normal @ counted),
        np.full(DAYS, economy.jobs.sum(axis=0) @ counted),
    )
    total, direct = lost.output.sum(axis=0), lost.direct.sum(axis=0)
    return FITTED.result(
        parameters,
        summary=summary,
        series={
            "day": np.arange(DAYS, dtype=float),
            "output": output - lost.output @ counted,
            "baseline_output": output,
            "direct_daily": lost.direct @ counted,
            "spillover_daily": (lost.output - lost.direct) @ counted,
            "employment": jobs - lost.jobs @ counted,
            "baseline_employment": jobs,
            "closed_share": lost.closure @ (normal * counted) / output,
        },
        states={
            "state": list(STATES),
            "days_closed": lost.closure.sum(axis=0),
            "output_loss": total / (DAYS * normal),
            "output_change": 0.0 - total,
            "direct_lost": direct,
            "spillover_lost": total - direct,
            "jobs_change": 0.0 - lost.jobs.mean(axis=0),
        },
        units=UNITS,
        notes=notes(parameters),
    )
