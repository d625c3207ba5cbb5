"""A surprising result comes with its true cause."""

import pytest

from layouts.site import PAGES
from models.federal.country import ORDERS
from service.federal.model import FEDERAL
from tests.strategies import presets_and_ends


@pytest.mark.parametrize("region", ["US", "NY", "FL", "CA", "SD", "VT"])
def test_a_wrong_sign_and_a_deep_cut_are_always_explained(region):
    surprises = 0
    for parameters in presets_and_ends(PAGES["federal"], region):
        result = FEDERAL.run(parameters)
        deaths = result.summary["deaths_change"]
        modes = {getattr(parameters, f"{order}_mode") for order in ORDERS} - {"actual"}
        if deaths * (1 if modes == {"none"} else -1) < -5 and len(modes) == 1:
            surprises += 1
            assert "turn visitors away" in " ".join(result.notes[:2]), parameters.changes()
            rest = FEDERAL.run(
                parameters.model_copy(update={"travel_mode": "actual", "home_mode": "actual"})
            )
            assert rest.summary["deaths_change"] * deaths <= 0
        if deaths < -0.8 * result.summary["baseline_deaths"] < -5:
            surprises += 1
            assert "compounds from week to week" in " ".join(result.notes[:2])
    assert surprises
