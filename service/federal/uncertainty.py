"""What the federal model's range holds: the published spread of each order's effect."""

from functools import cache

import numpy as np

from models.federal.country import DEATH, EFFECTS, HOME, TRAVEL
from models.federal.parameters import FederalParameters
from models.federal.simulate import bounded, planned, replay
from service import masks
from service.decide.doubts import Doubt, Reading
from service.decide.uncertainty import Changes, Uncertainty
from service.federal.estimates import history

OWN_CAUTION_APART = 0.08


def changes(parameters: FederalParameters) -> Changes:
    past = history()
    epidemic = replay(past, planned(past, parameters), parameters.effects)
    infected = (epidemic.infected - past.baseline.infected) @ past.members(parameters.region)
    deaths = DEATH * infected[: past.day(parameters.end) + 1].cumsum()
    return Changes(deaths, np.zeros_like(deaths), 0.0)


@cache
def _doubts() -> list[Doubt]:
    def cuts(order: str, *values: float) -> list[Reading]:
        return [Reading(f"A cut of {cut:.0%}", {f"{order}_effect": cut}) for cut in values]

    assumed, weak, strong = bounded(EFFECTS)
    return [
        Doubt(
            "What a stay-at-home order does",
            cuts("home", OWN_CAUTION_APART, weak[HOME], assumed[HOME], strong[HOME]),
            f"From the {OWN_CAUTION_APART:.0%} that Arnon, Ricco and Smetters find with people's "
            f"own caution set apart, to this paper's upper bound of {strong[HOME]:.0%}.",
            ends_in_a_bound=True,
        ),
        masks.doubt(),
        Doubt(
            "What a travel ban does",
            cuts("travel", weak[TRAVEL], strong[TRAVEL]),
            f"The paper's bounds: {weak[TRAVEL]:.0%} to {strong[TRAVEL]:.0%}.",
        ),
    ]


UNCERTAINTY = Uncertainty(
    FederalParameters,
    changes,
    (),
    leaves_out=(
        "It leaves out that people react to the toll, which would shrink every change, as well "
        "as the fatality ratio, errors in the data, and the borrowed cost in jobs."
    ),
    outcomes=("deaths",),
    doubts=_doubts,
    draws=48,
)
