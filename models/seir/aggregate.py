"""Daily series for one region, or for all of them together."""

import numpy as np

from models.arrays import Floats
from models.seir.effects import CLOSURES, ORDERS
from models.seir.history import History
from models.seir.simulate import Response, World

DRIVERS = ("precaution", "fear", *CLOSURES)


def membership(history: History, region: str) -> Floats:
    """1 for each region that is counted. A name that is no single region's means all of them."""
    if region not in history.regions:
        return np.ones(len(history.regions))
    return np.array([float(code == region) for code in history.regions])


def outcomes(history: History, world: World, members: Floats) -> dict[str, Floats]:
    """Counts are sums; shares are of people; R is infections over infectious days, times the
    length of an infection, which is equation 2 with those who are immune taken out.
    """
    epidemic = world.epidemic
    people = _weights(history.setting.population, members)
    deaths = epidemic.deaths @ members
    infections = epidemic.infections @ members
    infectious = np.maximum(epidemic.infectious @ members, np.finfo(float).tiny)
    covered = world.orders.coverage(history.days, people)
    uptake = world.vaccine.uptake @ people
    return {
        "deaths_daily": deaths,
        "deaths_total": np.cumsum(deaths),
        "employment": world.employment @ members,
        "infections_daily": infections,
        "cases_total": epidemic.cases_total @ members,
        "reproduction": infections / infectious * history.disease.infectious_days,
        **{f"{name}_coverage": covered[:, index] for index, name in enumerate(ORDERS)},
        "vaccine_coverage": np.interp(world.vaccine.campaign_day, np.arange(len(uptake)), uptake),
    }


def drivers(history: History, world: World, members: Floats) -> dict[str, Floats]:
    """Each driver's part of the log change in contacts (by people) and in jobs (by workers)."""

    def parts(outcome: str, response: Response, weights: Floats) -> dict[str, Floats]:
        orders = world.orders.by_order(response.paths, history.days, weights)
        return {
            f"{outcome}_precaution": response.precaution @ weights,
            f"{outcome}_fear": response.elasticity * (world.epidemic.fear @ weights),
            **{f"{outcome}_{name}": orders[:, index] for index, name in enumerate(CLOSURES)},
        }

    return {
        **parts("contacts", world.contacts, _weights(history.setting.population, members)),
        **parts("jobs", world.jobs, _weights(history.workers, members)),
    }


def _weights(sizes: Floats, members: Floats) -> Floats:
    return sizes * members / float(sizes @ members)
