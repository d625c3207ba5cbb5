"""One-click scenarios: those of the paper's Table 1 and section 3.2."""

from models.federal.country import ORDERS
from service import masks
from service.model import Preset, assuming
from service.result import Value

EARLY = "Every state acts when the first one did"
EARLIER = "Sooner than any state did"
NEVER = "Take away the states' orders"
ALONE = "One state acts alone"
LABELS = {"home": "Stay home", "mask": "Masks", "travel": "Travel ban"}


def strict(*orders: str) -> dict[str, Value]:
    """The default start of each national order is the day the first state issued one."""
    return {f"{order}_mode": "actual_and_national" for order in orders}


def loose(*orders: str) -> dict[str, Value]:
    return {f"{order}_mode": "none" for order in orders}


def alone(state: str, policy: dict[str, Value]) -> dict[str, Value]:
    return {"region": state, "acting": state, **policy}


ASSUMED: dict[str, Value] = {"mask_effect": masks.CENTRAL}
PAPERS_SCENARIOS = (
    *(Preset(f"strict_{order}", LABELS[order], EARLY, strict(order)) for order in ORDERS),
    Preset("strict_all", "All", EARLY, strict(*ORDERS)),
    Preset(
        "masks_march", "Masks, March 17", EARLIER, strict("mask") | {"mask_start": "2020-03-17"}
    ),
    Preset(
        "travel_february",
        "Travel ban, Feb 12",
        EARLIER,
        strict("travel") | {"travel_start": "2020-02-12"},
    ),
    Preset(
        "masks_only",
        "Masks on March 20, and nothing else",
        EARLIER,
        loose("home", "travel") | {"mask_mode": "national", "mask_start": "2020-03-20"},
    ),
    *(Preset(f"no_{order}", LABELS[order], NEVER, loose(order)) for order in ORDERS),
    Preset("no_orders", "All", NEVER, loose(*ORDERS)),
    Preset("california_none", "California does nothing", ALONE, alone("CA", loose(*ORDERS))),
    Preset("florida_strict", "Florida does all", ALONE, alone("FL", strict(*ORDERS))),
    Preset("texas_strict", "Texas does all", ALONE, alone("TX", strict(*ORDERS))),
)
PRESETS = assuming(ASSUMED, *PAPERS_SCENARIOS)
