"""A surprising result comes with its true cause."""

import pytest

from layouts.site import PAGES
from models.seir.parameters import SeirParameters
from service.seir.estimates import history
from service.seir.model import SEIR
from service.seir.notes import negligible_deaths
from tests.strategies import presets_and_ends

PLACES = ("US", "NY", "FL", "CA", "SD", "VT")


def run(**values):
    return SEIR.run(SeirParameters(**{**SEIR.assumed, **values}))


def change(**values):
    return run(**values).summary["deaths_change"]


def told(**values):
    return " ".join(run(**values).notes)


def directions(p):
    """1 for each choice that should cost lives and -1 for each that should save them."""
    modes = [getattr(p, f"{name}_mode") for name in ("school", "home", "business", "mask")]
    vaccine = 1 if p.vaccine_start == "never" else (p.vaccine_start - history().first_dose).days
    moves = [p.orders_shift, 1 - p.orders_strength, p.onset_shift, vaccine]
    moves += [{"actual": 0, "none": 1}.get(mode, -1) for mode in modes]
    return {1 if move > 0 else -1 for move in moves if move}


@pytest.mark.parametrize("region", PLACES)
def test_a_wrong_sign_and_a_deep_cut_are_always_explained(region):
    surprises = 0
    for parameters in presets_and_ends(PAGES["seir"], region):
        result = SEIR.run(parameters)
        deaths, notes = result.summary["deaths_change"], " ".join(result.notes[:2])
        expected = directions(parameters)
        if len(expected) == 1 and deaths * expected.pop() < -negligible_deaths(result.summary):
            surprises += 1
            assert "die than really did, as " in notes, parameters.changes()
            if "immune" in notes and "careful" not in notes and "real ones" not in notes:
                passive = SEIR.run(parameters.model_copy(update={"fear_strength": 0.0}))
                assert "immune" in " ".join(passive.notes)
        if deaths < -0.8 * result.summary["baseline_deaths"] < -5:
            surprises += 1
            assert "Deaths fall by" in notes, parameters.changes()
            without = SEIR.run(
                parameters.model_copy(update={"vaccine_start": history().first_dose})
            )
            vaccine_did_it = (
                without.summary["deaths_change"] > -0.8 * result.summary["baseline_deaths"]
            )
            assert not vaccine_did_it or "a vaccine comes before" in notes
    assert surprises


def test_relaxing_sooner_is_blamed_where_moving_only_the_onset_saves_lives():
    assert change(precaution_shift=-30) > 0 > change(onset_shift=-30)
    assert "people also relax sooner" in told(precaution_shift=-30)
    assert "relax" not in told(onset_shift=-30)


def test_lasting_fear_is_blamed_where_the_sign_turns_with_it():
    lasting = {"orders_strength": 0, "fear": "total"}
    assert change(**lasting) < 0 < change(**lasting, fear_strength=0)
    assert "more cases have made people more careful" in told(**lasting)
    assert "careful" not in told(**lasting, fear_strength=0)


def test_immunity_is_blamed_where_nobody_reacts_and_the_policy_is_only_stricter():
    stricter = {"region": "NY", "orders_strength": 2, "fear_strength": 0}
    assert "as fewer people are immune." in told(**stricter)


@pytest.mark.parametrize("days", [-30, -7, 7, 30])
def test_the_onset_moves_contacts_one_way_and_only_in_spring(days):
    ours, theirs = (run(onset_shift=shift, fear_strength=0).series for shift in (days, 0))
    moves = [a - b for a, b in zip(ours["employment"], theirs["employment"], strict=True)]
    assert min(days * move for move in moves) == 0 < max(days * move for move in moves)
    assert not any(moves[ours["date"].index("2020-05-16") :])


def test_second_closures_are_counted_or_said_to_stay_in():
    def closed_on_december_1(**values):
        series = run(region="MN", **values).series
        return series["baseline_business_coverage"][series["date"].index("2020-12-01")]

    # Minnesota shut restaurants, bars, gyms and cinemas on November 21, but not salons or shops.
    assert closed_on_december_1() == pytest.approx(4 / 6)
    assert closed_on_december_1(second_closures=False) == pytest.approx(0)
    none = {"region": "MN", "orders_strength": 0}
    assert change(**none) > change(**none, second_closures=False)
    assert "second closures" in run(orders_strength=0, second_closures=False).notes[0]
    assert "second closures" not in told(**none)


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"region": "FL", "mask_mode": "none"}, "Florida had no statewide mask mandate"),
        ({"reopening_shift": 60}, "moving anything by more than a week"),
        ({"home_mode": "national"}, "keep to closures for about 16 months"),
        ({"mask_mode": "none", "mask_effect": 0.42}, "Jobs rise because a larger wave burns out"),
        ({"mask_mode": "none", "mask_effect": 0.42}, "probably much too large"),
    ],
)
def test_warnings_appear_where_they_are_due(values, words):
    assert words in told(**values)
    assert words not in told(orders_shift=-7)


def test_without_fear_masks_move_no_jobs():
    assert run(mask_mode="none", fear_strength=0).summary["jobs_change"] == 0


@pytest.mark.parametrize("fit", SeirParameters.declarations()["fit"].options)
def test_every_fit_replays_the_same_history(fit):
    summary = run(fit=fit).summary
    assert summary["deaths_change"] == summary["jobs_change"] == 0
    assert summary["deaths"] == pytest.approx(run().summary["deaths"], rel=0.002)
