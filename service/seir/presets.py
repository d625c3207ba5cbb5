"""One-click scenarios."""

from functools import cache

from models.seir.effects import CLOSURES
from models.seir.parameters import STUDY_END
from service import masks
from service.model import Preset, assuming
from service.result import Value
from service.seir.estimates import estimates

ASSUMED: dict[str, Value] = {"mask_effect": masks.CENTRAL, "second_closures": True}
CLOSING = "Closures, to May 2020"
FEDERAL = "National orders on March 13 instead"
LOCAL = "Orders set off by cases instead"
PEOPLE = "People take care on their own"
LATER = "Masks and the vaccine"
MIXES = {
    "home": ("Stay home", ("home",)),
    "home_school": ("+ schools", ("home", "school")),
    "all": ("+ businesses", CLOSURES),
}
"""The paper adds orders in this sequence, and gives them rising trigger levels in it."""


@cache
def presets() -> tuple[Preset, ...]:
    spring: dict[str, Value] = {"end": str(STUDY_END)}
    levels = dict(zip(("home", "school", "business"), estimates().triggers, strict=True))

    def only(mode: str, orders: tuple[str, ...]) -> dict[str, Value]:
        modes = {f"{name}_mode": mode if name in orders else "none" for name in CLOSURES}
        triggers = {f"{name}_trigger": levels[name] for name in orders if mode == "trigger"}
        return {**modes, **triggers, **spring}

    mandate: dict[str, Value] = {"mask_mode": "actual_and_national", "mask_start": "2020-04-01"}
    return assuming(
        ASSUMED,
        Preset("actual", "Actual", CLOSING, spring),
        Preset("no_orders", "None", CLOSING, only("none", ())),
        Preset("week_earlier", "A week earlier", CLOSING, {"orders_shift": -7, **spring}),
        Preset("week_later", "A week later", CLOSING, {"orders_shift": 7, **spring}),
        *(
            Preset(f"{mode}_{mix}", label, group, only(mode, orders))
            for mode, group in (("national", FEDERAL), ("trigger", LOCAL))
            for mix, (label, orders) in MIXES.items()
        ),
        Preset("people_sooner", "A week sooner", PEOPLE, {"onset_shift": -7, **spring}),
        Preset("people_later", "A week later", PEOPLE, {"onset_shift": 7, **spring}),
        Preset("masks_april", "Masks from April", LATER, mandate),
        Preset("vaccine_sooner", "Vaccine 3 months sooner", LATER, {"vaccine_start": "2020-09-14"}),
        Preset("vaccine_later", "Vaccine 3 months later", LATER, {"vaccine_start": "2021-03-14"}),
    )
