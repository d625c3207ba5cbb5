"""One-click plans. They leave the place and the pathogen as they are."""

from models.plan.orders import CLOSURES
from service.model import Preset
from service.result import Value

VACCINE: dict[str, Value] = {"vaccine_day": 180}
MASKS: dict[str, Value] = {"mask_mode": "national", "mask_start": 30}
WAITING, SPEEDING, ALONE = "With masks, and a vaccine on day 180", "With no orders", "No vaccine"


def closing(names: tuple[str, ...] = CLOSURES, **parts: Value) -> dict[str, Value]:
    return {f"{name}_{part}": value for name in names for part, value in parts.items()}


SPELL = closing(mode="national", start=14, days=180)
EXAMPLE = SPELL | MASKS | VACCINE
PRESETS = (
    Preset("nothing", "Do nothing", ALONE, {}),
    Preset("spell_alone", "Close for 180 days", ALONE, SPELL),
    Preset("rule_alone", "Close as hospitals fill", ALONE, closing(mode="trigger")),
    Preset("masks", "Masks and vaccine only", WAITING, MASKS | VACCINE),
    Preset("spell", "Close until the vaccine", WAITING, EXAMPLE),
    Preset("rule", "Hospital rule and vaccine", WAITING, closing(mode="trigger") | MASKS | VACCINE),
    Preset(
        "schools_open",
        "Rule with schools open",
        WAITING,
        closing(("business", "home"), mode="trigger") | MASKS | VACCINE,
    ),
    Preset("vaccine", "Vaccine on day 280", SPEEDING, {"vaccine_day": 280}),
    Preset("hundred_days", "On day 100", SPEEDING, {"vaccine_day": 100}),
    Preset(
        "workers",
        "Day 100, workers first",
        SPEEDING,
        {"vaccine_day": 100, "vaccine_priority": "workers"},
    ),
)
