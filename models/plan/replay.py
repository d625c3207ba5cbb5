"""A year like 2020: orders on their real days, in a place that starts and grows as it did."""

from typing import NamedTuple

from models.arrays import Floats
from models.plan.kernel import Course, run_epidemic
from models.plan.parameters import PlanParameters
from models.plan.simulate import inputs
from models.plan.world import World


class Start(NamedTuple):
    r0: float
    infected: float


def replay(
    world: World, place: str, in_force: Floats, alarm_day: int, start: Start, caution: float
) -> Course:
    """`in_force` is [order, day]. The start stands for every import, so that it can be fitted."""
    values = {"r0": start.r0, "initial_infected": start.infected, "days": in_force.shape[1]}
    parameters = PlanParameters(place=place, caution=caution, imports=0).model_copy(update=values)
    given = inputs(world, parameters, alarm_day)
    # The fitted growth is the place's, and makes the pathogen no more alarming.
    care, orders = given.care._replace(scale=caution), given.orders._replace(scheduled=in_force)
    return run_epidemic(*given._replace(care=care, orders=orders))
