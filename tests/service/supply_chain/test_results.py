"""What the supply-chain model tells its users."""

import csv
import io
import json

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import load_workbook

import lockdownlab
from benchmarks import supply_chain_plain as plain
from layouts.supply_chain import figures
from models.states import STATES
from models.supply_chain.parameters import DAYS
from models.supply_chain.sectors import NAMES
from models.supply_chain.simulate import planned, rules_of, shock_of, simulate, spending_of
from service.charts import Chart
from service.decide.names import pin_name
from service.registry import MODELS
from service.scenario import parse
from service.supply_chain import reopening
from service.supply_chain.estimates import country, spring
from service.supply_chain.model import SUPPLY_CHAIN
from service.supply_chain.presets import LARGEST_SEVEN
from tests.strategies import scenarios


def run(**values):
    return SUPPLY_CHAIN.run(parse(SUPPLY_CHAIN, values))


def chart(name, **values):
    found = SUPPLY_CHAIN.charts[name](run(**values))
    return {column: dict(zip(found.keys, x, strict=True)) for column, x in found.columns.items()}


@pytest.mark.parametrize("rules", ["critical", "paper"])
@pytest.mark.parametrize("values", [{"closed": "none"}, {"closed": "all", "strength": 0}])
def test_with_no_closure_nothing_is_lost(rules, values):
    assert set(run(rules=rules, local_buying=3, **values).summary.values()) == {0}


@pytest.mark.slow
def test_the_kernel_agrees_with_all_nine_million_links_through_a_shortage():
    values = {"closed": "MI+OH+TX", "strength": 1.5, "capacity_cut": 1.5, "stock_days": 4}
    economy, parameters = country(1.0), parse(SUPPLY_CHAIN, values)
    whole, rules = planned(spring(), parameters), rules_of(economy, parameters)
    shock = shock_of(economy, whole._make(path[:3] for path in whole), parameters)
    capacity = (1 - shock.cuts[:, None] * shock.plan.closure[:, None, :]).clip(min=0)
    links, spending = plain.links_of(economy.network), spending_of(economy, shock)
    expected = plain.simulate(links, economy.network.output, rules, capacity, spending)
    np.testing.assert_allclose(simulate(economy, rules, shock), expected, atol=1e-9)


@settings(max_examples=15)
@given(data=st.data())
def test_the_parts_of_a_loss_add_up(data):
    result = SUPPLY_CHAIN.run(data.draw(scenarios(SUPPLY_CHAIN)))
    summary, series, states = result.summary, result.series, result.states
    counted = [result.parameters["region"] in ("US", code) for code in states["state"]]
    totals = [
        summary["direct_lost"] + summary["spillover_lost"],
        sum(series["direct_daily"]) + sum(series["spillover_daily"]),
        sum(series["baseline_output"]) - sum(series["output"]),
        summary["output_loss"] * sum(series["baseline_output"]),
        -np.dot(states["output_change"], counted),
    ]
    assert totals == pytest.approx([-summary["output_change"]] * 5, rel=1e-9, abs=1)
    assert min(*series["output"], *series["employment"]) >= -1


def test_a_state_that_stays_open_loses_only_spillover_and_more_if_it_is_near():
    result = run(closed="NY")
    rows = {code: row for code, *row in zip(*result.states.values(), strict=True)}
    days, share, change, direct, spillover, _ = rows["NJ"]
    assert (days, direct, spillover) == (0, 0, -change)
    assert rows["NY"][1] > share > 2 * rows["NM"][1] > 0
    others = sum(row[4] for code, row in rows.items() if code != "NY")
    assert result.summary["open_states_lost"] == pytest.approx(others)
    assert run(closed="NY", region="NJ").summary["output_loss"] == pytest.approx(share)


def test_closing_only_venues_takes_the_papers_share_of_hotels_and_spills_into_their_suppliers():
    shown = chart("sectors", closed="all", sectors="venues", spending_fall=0, closed_days=61)
    assert shown["direct_loss"]["Hotels"] == pytest.approx(0.889 / 2, abs=1e-5)
    suppliers = [name for name, share in shown["direct_loss"].items() if share == 0]
    assert "Food and drink" in suppliers
    assert all(shown["spillover_loss"][name] > 0 for name in suppliers)


def test_a_sector_that_a_state_hardly_has_is_not_among_its_hardest_hit():
    hit = chart("sectors", region="NV")["output_lost"]
    assert "Hotels" in hit
    assert "Shipping" not in hit


def test_a_longer_closure_leaves_the_earlier_days_alone():
    short, long = (run(closed="TX", closed_days=days).series["output"] for days in (20, DAYS))
    assert short[:20] == pytest.approx(long[:20], rel=1e-12)
    assert short[21] > long[21]


def test_the_replay_closes_each_state_on_its_own_dates():
    """California closed on March 19, the first to do so. South Dakota never did."""
    closed = run(region="CA").series["closed_share"]
    assert closed.index(1) == 18
    assert not any(run(region="SD").series["closed_share"])


def test_stocks_matter_only_where_the_page_says_that_they_do():
    def saved(**values):
        thin, ample = (run(stock_days=n, **values).summary["output_loss"] for n in (4, 60))
        return 1 - ample / thin

    assert max(abs(saved(closed=closed)) for closed in ("CA", "TX", "all", "actual")) < 0.05
    assert saved(closed="all", sectors="factories") > 0.2
    assert saved(rules="paper") > 0.5
    assert run(closed="CA", stock_days=30).notes[0].startswith("Stocks matter little")


def test_the_note_on_the_seir_model_is_so():
    seir = MODELS["seir"]
    result = seir.run(parse(seir, {"orders_strength": 0, "end": "2020-05-31"}))
    jobs = np.array(result.series["baseline_employment"])
    due_to_orders = result.summary["jobs_change"]
    assert due_to_orders / (jobs[0] - jobs[-92:].mean()) == pytest.approx(1 / 6, abs=0.03)
    assert "about a sixth" in run(closed="CA").notes[1]
    assert -run(spending_fall=0).summary["jobs_change"] > due_to_orders


def test_the_note_on_the_papers_spillover_is_so():
    """Its open prefectures lose 2.12% of a year's value added while seven close for 60 days."""
    result, gdp = run(closed=LARGEST_SEVEN), 365e6 * country(1.0).state_gdp
    share = result.summary["open_states_lost"] / (gdp @ np.equal(result.states["days_closed"], 0))
    assert 5 < 0.0212 / share < 6
    assert "over five times" in " ".join(result.notes)


def test_households_cut_freight_no_more_than_the_goods_that_it_carries():
    shown = dict(zip(NAMES, country(1.0).spending_fall, strict=True))
    assert max(shown["Trucking"], shown["Pipelines"], shown["Warehousing"]) <= 0.1
    assert min(shown["Airlines"], shown["Transit and taxis"]) > 0.4


def test_a_slope_that_the_other_measures_reverse_is_said_to_be_no_guide():
    size, at_home, other, own, noise = np.random.default_rng(0).normal(size=(5, len(STATES)))

    def said(weight):
        upstream = other + 0.3 * own
        recovery = weight * upstream - 3 * other + 0.01 * noise
        columns = {"shown": recovery, "upstreamness": upstream, "recovery": recovery}
        columns |= {"log_gdp": size, "internal_trade": at_home, "other": other}
        return figures.scatter("", Chart("state", list(STATES), columns), run())["answers"][0]

    assert all("recover less" in said(weight)["text"] for weight in (1, -1))
    assert ["reverses" in said(weight)["text"] for weight in (1, -1)] == [True, False]


def test_every_run_says_that_it_has_no_epidemic_and_how_far_its_rules_hold():
    assert {"no epidemic", "2020 in view"} == {
        words for words in ("no epidemic", "2020 in view") if words in " ".join(run().notes)
    }
    assert run(rules="paper").notes[0].startswith("Do not plan on this")


def test_a_loss_too_small_for_a_share_is_given_none():
    result = SUPPLY_CHAIN.with_ranges(run(closed="WY", closed_days=1))
    assert "%" not in SUPPLY_CHAIN.range_sentence(result)


def test_reopening_is_the_scenario_in_which_all_the_others_close():
    def lost(*reopened):
        closed = "+".join(code for code in STATES if code not in reopened)
        series = run(closed=closed, closed_days=5, region="NJ").series
        return sum(series["baseline_output"][:5]) - sum(series["output"][:5])

    asked = {"closed": "NJ", "closed_days": 5}
    alone, shown = 1 - lost("NJ") / lost(), chart("partners", **asked)
    assert chart("recovery", **asked)["recovery"]["NJ"] == pytest.approx(alone, abs=5e-4)
    assert next(iter(shown["extra_output"])) == "NY"
    assert shown["extra_output"]["NY"] == pytest.approx(lost("NJ") - lost("NJ", "NY"), abs=500)
    assert 0 < shown["recovery_if_wary"]["NY"] < shown["recovery_alone"]["NY"]


def test_the_partner_search_reports_progress_until_it_is_done(client, monkeypatch):
    monkeypatch.setattr(reopening, "STEP_SECONDS", 0)
    question = {"query": "closed=VT&closed_days=2", "charts": ["partners"], "patient": True}

    def figure():
        return client.post("/_answer/supply-chain", json=question).json["figures"]["partners"]

    assert figure()["partial"]
    monkeypatch.setattr(reopening, "STEP_SECONDS", 60)
    assert figure()["answers"][0]["text"].startswith("Vermont avoids")


@pytest.mark.parametrize("name", sorted(SUPPLY_CHAIN.slow_charts))
def test_a_closure_of_no_strictness_still_has_every_slow_chart(client, name):
    question = {"query": "closed=CA&closed_days=1&strength=0", "charts": [name], "patient": True}
    assert client.post("/_answer/supply-chain", json=question).status_code == 200


@pytest.mark.parametrize("written", ["CT%2BNY", "NY+CT", "ny,ct", "NY%2BCT%2BNY"])
def test_states_may_be_written_as_people_write_them(client, written):
    reply = client.get(f"/api/v1/run/supply-chain?closed={written}&ranges=false")
    assert reply.json["parameters"]["closed"] == "CT+NY"


@pytest.mark.parametrize(("closed", "region"), [("OH", "OH"), ("WV", "VA")])
def test_a_pin_names_where_its_loss_is_counted(closed, region):
    nation, state = (
        pin_name(SUPPLY_CHAIN, run(closed=closed, region=r), []) for r in ("US", region)
    )
    assert state in (f"{nation}, {STATES[region]}", f"{nation}, {region}")


def test_a_state_that_does_not_exist_is_named(client):
    reply = client.get("/api/v1/run/supply-chain?closed=NY%2BXX")
    assert reply.status_code == 400
    assert "XX" in reply.json["error"]


def test_nothing_that_it_exports_has_a_column_of_deaths(client, command, tmp_path):
    def header(text):
        return next(csv.reader(io.StringIO(text)))

    pins = "pin=A;closed:CA&pin=B;closed:CA%2BNV"
    command("sweep", "supply-chain", "--grid", "closed=CA,NY+NJ", "--output", tmp_path / "s.csv")
    compared = lockdownlab.compare("supply-chain", {"A": {"closed": "CA"}})
    tables = [
        header(client.get("/api/v1/run/supply-chain.csv?closed=CA").text),
        header(client.get(f"/api/v1/compare/supply-chain.csv?{pins}").text),
        header((tmp_path / "s.csv").read_text()),
        list(compared.table),
        list(compared.chart()),
        list(lockdownlab.sweep("supply-chain", grid={"closed": ["CA", "NY+NJ"]})),
    ]
    for address in ("run/supply-chain.xlsx?closed=CA", f"compare/supply-chain.xlsx?{pins}"):
        book = load_workbook(io.BytesIO(client.get(f"/api/v1/{address}").data))
        tables.append([row for sheet in book for row in sheet.iter_rows(values_only=True)])
    for table in tables:
        written = json.dumps(table, default=str).lower()
        assert "output" in written
        assert "death" not in written


def test_a_range_never_reads_as_more_jobs_lost_than_there_are():
    result = SUPPLY_CHAIN.with_ranges(SUPPLY_CHAIN.run(SUPPLY_CHAIN.parameters(rules="paper")))
    assert -result.ranges["jobs_change_worst"][0] <= result.series["baseline_employment"][0]
    assert "million to nearly all jobs lost" in SUPPLY_CHAIN.headline(result)
