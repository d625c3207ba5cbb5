"""One-click scenarios."""

from service import masks
from service.model import Preset, assuming

ASSUMED = {"mask_effect": masks.CENTRAL}
WITHOUT = "What saved lives?"
LOCKDOWNS = "Lock down"
PEOPLE = "Everyone as cautious as in"
TESTING = "From April 1"

PRESETS = assuming(
    ASSUMED,
    Preset("actual", "Actual", WITHOUT, {}),
    Preset("no_lockdown", "No lockdowns", WITHOUT, {"lockdown": False}),
    Preset("no_caution", "No caution", WITHOUT, {"voluntary": False}),
    Preset("week_earlier", "A week earlier", LOCKDOWNS, {"lockdown_shift": -7}),
    Preset("week_later", "A week later", LOCKDOWNS, {"lockdown_shift": 7}),
    Preset("massachusetts", "Massachusetts", PEOPLE, {"behaviour_of": "MA"}),
    Preset("west_virginia", "West Virginia", PEOPLE, {"behaviour_of": "WV"}),
    Preset("masks", "Masks", TESTING, {"mask_mode": "actual_and_national"}),
    Preset("test_sick", "Test more of the sick", TESTING, {"symptom_testing": 0.05}),
    Preset("test_everyone", "Test 1% a day", TESTING, {"proactive_testing": 0.01}),
)
