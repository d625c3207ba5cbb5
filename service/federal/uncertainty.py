"""Draws of the orders' assumed effects, within the paper's half and double bounds."""

import numpy as np

from models.federal.country import DEATH, ORDERS
from models.federal.parameters import FederalParameters
from models.federal.simulate import bounded, planned, replay
from service.decide.uncertainty import Changes, Range, Uncertainty
from service.federal.estimates import history


def changes(parameters: FederalParameters) -> Changes:
    past = history()
    epidemic = replay(past, planned(past, parameters), parameters.effects)
    infected = (epidemic.infected - past.baseline.infected) @ past.members(parameters.region)
    deaths = DEATH * infected[: past.day(parameters.end) + 1].cumsum()
    return Changes(deaths, np.zeros_like(deaths), 0.0)


def _range(order: str, cut: float, weak: float, strong: float) -> Range:
    source = f"The paper's bounds: {weak:.0%} to {strong:.0%}."
    return Range(f"{order}_effect", weak / cut, strong / cut, source)


UNCERTAINTY = Uncertainty(
    FederalParameters,
    changes,
    list(map(_range, ORDERS, *bounded(FederalParameters().effects))),
    leaves_out=(
        "These draws lie within the paper's half and double effects. They leave out that people "
        "react on their own, which matters more, as well as the fatality ratio, errors in the "
        "data, and the borrowed cost in jobs."
    ),
    outcomes=("deaths",),
)
