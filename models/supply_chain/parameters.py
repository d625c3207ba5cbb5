"""What a user can change."""

from datetime import date
from typing import Any, Literal

from models.parameters import Choice, Number, Parameters, Several, declare
from models.states import STATES
from models.supply_chain.sectors import SELECTIONS

FIRST_DAY = date(2020, 3, 1)
"""Day 0 of the replay."""
DAYS = 122
ACTUAL, NONE, ALL = "actual", "none", "all"


def _ratio(label: str, help_: str, low: float, high: float) -> Any:
    return declare(
        1.0, Number(label=label, help=help_, low=low, high=high, step=0.05, unit="ratio")
    )


class SupplyChainParameters(Parameters):
    """Closures over 122 days. The defaults replay March to June 2020."""

    region: str = declare(
        "US",
        Choice(
            label="Place",
            help="Where losses are counted: the country, or one state.",
            options={"US": "United States", **STATES},
        ),
    )
    closed: str = declare(
        ACTUAL,
        Several(
            label="States that close",
            help="They close together on day 0. Or replay the real closures from March 1, 2020.",
            options={ACTUAL: "As in spring 2020", NONE: "None", ALL: "Every state"},
            members=STATES,
            noun="postal codes",
        ),
    )
    closed_days: int = declare(
        60,
        Number(
            label="Length of the closure",
            help="The paper tries 14, 30 and 60 days. The replay has its own dates.",
            low=1,
            high=DAYS,
            step=1,
            unit="days closed",
        ),
    )
    sectors: str = declare(
        "all",
        Choice(
            label="What closes",
            help="Each loses the paper's share of capacity: hotels 89%, restaurants 44%, "
            "factories about a third, offices a few percent.",
            options={name: item.label for name, item in SELECTIONS.items()},
        ),
    )
    strength: float = _ratio(
        "Strictness",
        "100% is a closure like those of spring 2020. It scales the loss of capacity and the fall "
        "in spending alike.",
        0,
        1.5,
    )
    stock_days: float = declare(
        10.0,
        Number(
            label="Inputs in stock",
            help="What firms aim to hold of every input. The paper has 10 days, and at least 4.",
            low=4,
            high=60,
            step=1,
            unit="days of use",
        ),
    )
    rules: Literal["critical", "paper"] = declare(
        "critical",
        Choice(
            label="Rules",
            help="In the paper any missing input stops a firm, households are rationed like "
            "firms, and they never spend less. On a network this coarse that gives a collapse. "
            "The default was chosen with 2020 in view.",
            options={"critical": "Only critical inputs bind", "paper": "The paper's rules"},
        ),
    )
    capacity_cut: float = _ratio(
        "Capacity lost in a closure",
        "100% is the paper's table. It found that 65% fitted Japan.",
        0,
        1.5,
    )
    spending_fall: float = declare(
        1.0,
        Number(
            label="Fall in households' spending",
            help="At 100%, people in a closed state spend 80% less on hotels and restaurants, 67% "
            "less on travel and 10% less on goods.",
            low=0,
            high=1.5,
            step=0.05,
            unit="ratio",
            when={"rules": ["critical"]},
        ),
    )
    local_buying: float = _ratio(
        "Preference for suppliers in the same state",
        "100% matches the Environmental Protection Agency's shares, which are crude for services.",
        0.25,
        3,
    )
    layoffs: float = _ratio(
        "Jobs lost with output",
        "At 100%, a sector's jobs fall in step with its output, day by day.",
        0,
        1,
    )

    @property
    def closing(self) -> list[str]:
        """The states chosen to close. There are none in the replay."""
        named = {ACTUAL: [], NONE: [], ALL: list(STATES)}
        return named.get(self.closed, self.closed.split("+"))

    def applies(self, name: str) -> bool:
        return bool(self.closing) if name == "closed_days" else super().applies(name)


ASSUMPTIONS = ("rules", "capacity_cut", "spending_fall", "local_buying", "layoffs")
