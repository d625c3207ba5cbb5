"""One-click scenarios."""

from service import masks
from service.model import Preset, assuming
from service.result import Value

NO_WAY_OUT = "If no vaccine ever comes"
VACCINE = "If a vaccine comes in July 2021"
TRACING = "If tracing can stamp the virus out"
SPRING = "Spring 2020"
IN_A_YEAR: dict[str, Value] = {"vaccine_start": "2021-07-15", "end": "2022-07-15"}
STAMPED_OUT: dict[str, Value] = {"eradication": 400.0, "end": "2022-07-15"}

ASSUMED: dict[str, Value] = {"mask_effect": masks.CENTRAL, "eradication_form": "gradual"}

PRESETS = assuming(
    ASSUMED,
    Preset("laissez_faire", "No orders", NO_WAY_OUT, {"policy": "laissez_faire"}),
    Preset("lockdown", "Lock down once", NO_WAY_OUT, {"policy": "temporary"}),
    Preset("best", "Best rule", NO_WAY_OUT, {"policy": "optimal"}),
    Preset(
        "masks", "Masks only", NO_WAY_OUT, {"policy": "laissez_faire", "mask_start": "2020-07-15"}
    ),
    Preset("vaccine_status_quo", "Keep orders", VACCINE, IN_A_YEAR),
    Preset("vaccine_home", "Stay at home", VACCINE, {"policy": "stay_home", **IN_A_YEAR}),
    Preset("vaccine_best", "Best rule", VACCINE, {"policy": "optimal", **IN_A_YEAR}),
    Preset("tracing_lockdown", "Lock down once", TRACING, {"policy": "temporary", **STAMPED_OUT}),
    Preset("tracing_best", "Best rule", TRACING, {"policy": "optimal", **STAMPED_OUT}),
    Preset(
        "no_reopening", "No reopening in May", SPRING, {"may_reopening": False, "end": "2020-12-31"}
    ),
)
