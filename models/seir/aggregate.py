"""Daily series for one region, or for all of them together."""

import numpy as np
from scipy.special import exprel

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
    """Each driver's part of the change in contacts (by people) and in jobs (by workers).

    The change is shared out in proportion to the drivers' log effects, so the parts add up to it.
    """

    def parts(outcome: str, response: Response, weights: Floats) -> dict[str, Floats]:
        orders = world.orders.by_order(response.paths, history.days, weights)
        fear = response.elasticity * (world.epidemic.fear @ weights)
        logs = np.vstack([response.precaution @ weights, fear, orders.T[: len(CLOSURES)]])
        shares = logs * exprel(logs.sum(axis=0))
        return {f"{outcome}_{name}": part for name, part in zip(DRIVERS, shares, strict=True)}

    return {
        **parts("contacts", world.contacts, _weights(history.setting.population, members)),
        **parts("jobs", world.jobs, _weights(history.workers, members)),
    }


def _weights(sizes: Floats, members: Floats) -> Floats:
    return sizes * members / float(sizes @ members)
