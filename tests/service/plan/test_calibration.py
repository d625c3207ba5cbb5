"""The committed estimates against the public files."""

import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

import pandas as pd
import pytest

from data.estimates.plan import PlanEstimates
from models.plan.kernel import DEATHS
from models.plan.parameters import PlanParameters
from models.plan.places import COUNTRIES, PLACES
from models.plan.simulate import simulate
from service.plan import replays
from service.plan.about import ABOUT
from service.plan.estimates import estimates, world
from service.plan.presets import PRESETS
from service.plan.validate import REPORT_9


def test_every_place_is_whole():
    assert list(world().places) == list(PLACES)
    assert len(COUNTRIES) >= 175
    for place in world().places.values():
        assert place.people.min() > 0
        assert 0.1 < place.workers / place.people.sum() < 0.8
        assert 0 < place.spare_beds < place.beds < 0.02 * place.people.sum()


def test_ages_and_beds_are_those_of_the_sources_read_without_our_readers(data_folder):
    table = pd.read_csv(data_folder / "wpp_population_age.csv", index_col="country_code")
    for code in ("JPN", "NER", "BRA"):
        ages, people = 1000 * table.loc[code, "0-4":"100+"], world().places[code].people
        assert people.sum() == pytest.approx(ages.sum(), rel=1e-3)
        assert people[5:].sum() == pytest.approx(ages["65-69":].sum(), rel=0.01)
    states = [place for code, place in world().places.items() if code.startswith("US-")]
    assert sum(place.beds for place in states) == pytest.approx(809_539, rel=0.005)


def test_the_figures_of_report_9_are_those_of_its_workbook(data_folder, lacking):
    path = data_folder.parent / "checks" / "report9_gb.xlsx"
    if not path.exists():
        lacking(f"{path} is missing.")
    cells = pd.read_excel(path, "stats_contain", engine="calamine")
    rows = cells.query("Scenario == 'NoInt' and variable == 'incDeath'")
    theirs = set(zip(rows["R0"], rows["Total incidence"].round(), strict=True))
    assert {(r0, toll) for code, r0, toll in REPORT_9 if code == "GBR"} == theirs


def test_what_the_pages_say_of_the_replays_is_so():
    factors = [max(x, 1 / x) for code, x in ABOUT.replayed().items() if code != "USA"]
    assert (len(factors), sum(factor > 2 for factor in factors)) == (12, 6)
    assert sum(factor >= 5 for factor in factors) >= 3
    peak = estimates().replays["USA"].reported["peak_hospital"]
    assert peak / world().places["USA"].spare_beds == pytest.approx(0.4, abs=0.05)


def test_italys_stay_at_home_order_begins_when_it_was_nationwide():
    spells = estimates().replays["ITA"].spells
    assert str(min(spell.first for spell in spells if spell.order == "home")) == "2020-03-10"


def test_serving_loads_neither_rdata_nor_the_fits():
    script = (
        "import sys; from service.plan.model import PLAN; PLAN.run(PLAN.parameters());"
        "PLAN.about.replayed(); sys.exit(bool({'rdata', 'models.plan.fit'} & set(sys.modules)))"
    )
    assert (
        subprocess.run([sys.executable, "-c", script], cwd=Path(__file__).parents[3]).returncode
        == 0
    )


@pytest.mark.slow
def test_a_new_calibration_reproduces_the_committed_results(
    data_folder, command, lacking, tmp_path
):
    if not find_spec("rdata"):
        lacking("The extra named plan is not installed.")
    assert command("calibrate", "plan", "--output", tmp_path / "new.json").exit_code == 0
    fresh = PlanEstimates.model_validate_json((tmp_path / "new.json").read_bytes())
    assert fresh.sources == estimates().sources
    refitted = fresh.world()
    for place in ("USA", "NER", "JPN", "US-NY"):
        for preset in PRESETS:
            parameters = PlanParameters(place=place, **preset.parameters)
            new, old = (simulate(w, parameters).series[DEATHS].sum() for w in (refitted, world()))
            assert new == pytest.approx(old, rel=0.02)
    for code, figures in replays.outcomes(fresh, 1.0).items():
        assert figures["deaths"] / fresh.replays[code].reported["deaths"] == pytest.approx(
            ABOUT.replayed()[code], rel=0.03
        )
