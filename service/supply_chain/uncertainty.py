"""What the supply-chain model's range holds."""

from models.supply_chain.parameters import DAYS, SupplyChainParameters
from service.decide.uncertainty import Changes, Range, Uncertainty
from service.result import Value
from service.supply_chain.headline import range_sentence
from service.supply_chain.losses import losses, members
from service.supply_chain.run import summarise

RANGES = (
    Range(
        "capacity_cut",
        0.65,
        1.25,
        "From the 65% of its table that the paper found to fit Japan, to a quarter more than the "
        "table, as the replay falls short of the real loss.",
    ),
    Range(
        "spending_fall",
        0.25,
        1.25,
        "Pichler and others' judgments for Britain. An assumed quarter of the fall, if the rest "
        "would have come without any order, to a quarter more.",
    ),
    Range("stock_days", 0.5, 2, "Half to double: the paper's 10 days come from an earthquake."),
    Range("local_buying", 0.5, 2, "Half to double: no survey follows services between states."),
    Range("layoffs", 0.5, 1, "Employers may keep half of the staff whom they have no work for."),
)
SOFTEN = ("stock_days", "local_buying")
"""More of these makes the losses of open states smaller."""


def changes(parameters: SupplyChainParameters) -> Changes:
    lost, counted = losses(parameters), members(parameters.region)
    jobs = 0.0 - lost.jobs @ counted
    return Changes(0 * jobs, jobs, jobs.sum() / DAYS, 0.0 - (lost.output @ counted).cumsum())


def _together(parameters: SupplyChainParameters) -> list[dict[str, Value]]:
    """Every doubt at its mild end, and every one at its harsh end."""
    return [
        UNCERTAINTY.scaled(
            parameters, {r.name: r.high if harsh != (r.name in SOFTEN) else r.low for r in RANGES}
        ).model_dump()
        for harsh in (False, True)
    ]


UNCERTAINTY: Uncertainty = Uncertainty(
    SupplyChainParameters,
    changes,
    RANGES,
    leaves_out=(
        "It leaves out the paper's own rules, which 2020 refutes on this network, as well as "
        "prices, bankruptcies, relief payments, foreign trade and what the virus itself does."
    ),
    outcomes=("output", "jobs"),
    combinations=_together,
    further=summarise,
    sentence=range_sentence,
)
