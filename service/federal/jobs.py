"""The paper has no economy, so the jobs that a stay-at-home order costs come from `seir`."""

from functools import lru_cache

from models.arrays import Floats
from models.federal.parameters import FIRST_DAY, LAST_DAY, FederalParameters
from models.orders import Order, read_order
from models.seir.parameters import SeirParameters
from models.seir.simulate import simulate
from service.seir.estimates import history


def actual_employment() -> Floats:
    return _period(history().employment)


def employment_change(parameters: FederalParameters) -> Floats | None:
    """As [day, state], were every state to act; None if stay-at-home orders are as they were.

    That model's states are not linked, so one column is also that state acting alone.
    """
    return _change(read_order(parameters, "home")) if parameters.changed("home") else None


@lru_cache(maxsize=16)
def _change(order: Order) -> Floats:
    values = {f"home_{part}": value for part, value in order._asdict().items() if part != "trigger"}
    world = simulate(history(), SeirParameters.model_validate(values))
    return _period(world.employment) - actual_employment()


def _period(panel: Floats) -> Floats:
    return panel[history().day(FIRST_DAY) : history().day(LAST_DAY) + 1]
