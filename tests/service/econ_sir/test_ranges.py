import pytest

from layouts.econ_sir import ECON_SIR_PAGE
from models.econ_sir import search
from models.econ_sir.parameters import CENTRAL_FIT, FITS, EconSirParameters
from service import masks
from service.econ_sir.calibrate import ALTERNATIVES
from service.econ_sir.estimates import estimates
from service.econ_sir.model import ECON_SIR
from service.econ_sir.verdict import verdict
from service.words import about

VACCINE = {"vaccine_start": "2021-07-15", "end": "2022-07-15"}


def ranged(**values):
    return ECON_SIR.with_ranges(ECON_SIR.run(EconSirParameters(**values)))


def test_every_fit_on_offer_is_calibrated_and_reproduces_the_first_wave():
    assert [CENTRAL_FIT, *ALTERNATIVES] == [CENTRAL_FIT, *estimates().alternatives] == list(FITS)
    low, high = ranged(end="2020-07-15").ranges["deaths"]
    assert high / low < 1.1
    assert all(abs(fit.quality.deaths) < 0.1 for fit in estimates().alternatives.values())


def test_presets_and_the_example_state_their_assumptions():
    for values in (ECON_SIR_PAGE.example, *(preset.parameters for preset in ECON_SIR.presets())):
        assert (values["mask_effect"], values["eradication_form"]) == (masks.CENTRAL, "gradual")
    assert EconSirParameters().eradication_form == "abrupt"


def test_a_toll_leads_with_its_range():
    found = ranged(policy="laissez_faire")
    tolls = [
        ECON_SIR.run(EconSirParameters(policy="laissez_faire", fit=fit)).summary["deaths"]
        for fit in FITS
    ]
    assert f": {about(min(tolls))} to {about(max(tolls))} deaths" in ECON_SIR.headline(found)
    assert about(found.summary["deaths"]) in ECON_SIR.range_sentence(found)


def test_the_best_rule_is_found_once_and_held(monkeypatch):
    best = ECON_SIR.run(EconSirParameters(policy="optimal", **VACCINE))
    monkeypatch.setattr(search, "best_rule", None)
    rule = {f"lockdown_{name}": best.summary[f"rule_{name}"] for name in ("activity", "trigger")}
    assert ECON_SIR.with_ranges(best).ranges == ranged(policy="adaptive", **rule, **VACCINE).ranges


@pytest.mark.parametrize("horizon", [{"end": "2021-07-15"}, VACCINE])
def test_weak_masks_alone_have_no_clear_direction(horizon):
    found = ranged(policy="laissez_faire", mask_start="2020-07-15", mask_effect=0.1, **horizon)
    assert "direction unclear" in ECON_SIR.headline(found)


def test_the_ranged_verdict_replaces_the_central_one():
    plain = ECON_SIR.run(EconSirParameters(policy="temporary", **VACCINE))
    found = ECON_SIR.with_ranges(plain)
    assert "on the central estimate" in plain.notes[0]
    assert "unclear whether it pays" in found.notes[0]
    assert found.notes[1:] == plain.notes[1:]
    assert ECON_SIR.with_ranges(found).notes == found.notes


@pytest.mark.parametrize(
    ("low", "high", "words"),
    [
        (-20, 30, "unclear whether it pays: from losing 20 to gaining 30 days'"),
        (5, 30, "it is worth it: people gain 5 to 30 days'"),
        (9, 12, "it is worth it: people gain about 10 days'"),
        (0, 30, "either a close call or worth it: people gain up to 30 days'"),
    ],
)
def test_a_verdict_is_no_firmer_than_its_range(low, high, words):
    summary = {"deaths": 1, "baseline_deaths": 2, "welfare": 10, "baseline_welfare": 0}
    summary |= {"baseline_illness_cost": 50, "baseline_output_cost": 50}
    (note,) = verdict(EconSirParameters(), summary, {"welfare_change": (low, high)})
    assert words in note


def test_the_range_of_jobs_holds_a_weaker_and_a_stronger_link_to_output():
    central = ranged(policy="temporary", **VACCINE)
    halved = ECON_SIR.run(EconSirParameters(policy="temporary", job_effect=0.5, **VACCINE)).summary
    jobs = central.summary["jobs_change"]
    assert halved["jobs_change"] == pytest.approx(jobs / 2, rel=1e-4)
    assert halved["deaths"] == central.summary["deaths"]
    assert (
        central.ranges["jobs_change"][0]
        < 1.49 * jobs
        < 0.51 * jobs
        < central.ranges["jobs_change"][1]
    )
