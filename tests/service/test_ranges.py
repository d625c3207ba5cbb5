"""Every preset, and both ends of every main slider, for the country and five states."""

import io
import random

import pytest
from openpyxl import load_workbook

from layouts.site import PAGES
from models.states import STATES
from service import masks
from service.decide.spans import SMALLEST_DEATHS, Span, deaths_phrase
from service.registry import MODELS
from service.result import Result
from service.scenario import parse, to_query
from tests.strategies import presets_and_ends

RANGED = [name for name, model in MODELS.items() if model.uncertainty]
PLACES = ["US", *random.Random(2020).sample(sorted(STATES), 5)]
ALIKE = ("plan", "supply-chain")
"""No state has a fit of its own in these, so one stands for all."""


def test_every_model_that_is_fitted_to_data_has_a_range():
    assert [name for name, model in MODELS.items() if model.calibrate] == RANGED


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "region"),
    [(name, region) for name in RANGED for region in PLACES[: 2 if name in ALIKE else None]],
)
def test_a_range_holds_every_reading_and_has_width_whenever_the_policy_differs(name, region):
    model, uncertainty = MODELS[name], MODELS[name].uncertainty
    toll = f"{model.toll}_change"
    for parameters in presets_and_ends(PAGES[name], region):
        result = model.with_ranges(model.run(parameters))
        central, (low, high) = result.summary[toll], result.ranges[toll]
        assert (high > low) or abs(central) < 1e-6, parameters.changes()
        unclear = low <= -SMALLEST_DEATHS and high >= SMALLEST_DEATHS
        said = model.headline(result)
        assert not unclear or any(words in said for words in ("unclear", "no change", "as many"))

        # Each reading as a user would open it: validated, and through a whole run.
        settled = uncertainty.scenario(result)
        readings = [r.values for doubt in uncertainty.alternatives(settled) for r in doubt.readings]
        for values in ({}, *readings):
            summary = model.run(parse(model, settled.changes() | dict(values))).summary
            for figure in summary.keys() & result.ranges.keys():
                lowest, highest = result.ranges[figure]
                slack = 1e-3 * (highest - lowest) + (figure in (toll, "jobs_change"))
                assert lowest - slack <= summary[figure] <= highest + slack, (values, settled)


@pytest.mark.parametrize("name", [name for name in RANGED if MODELS[name].toll == "deaths"])
def test_presets_and_the_opening_scenario_state_the_supported_effect_of_masks(name):
    model = MODELS[name]
    assert (model.parameters().mask_effect, model.assumed.get("mask_effect")) in (
        (0.42, masks.CENTRAL),  # released with a larger default, which old links mean
        (masks.CENTRAL, None),
    )
    for values in (PAGES[name].example, *(preset.parameters for preset in model.presets())):
        assert values.items() >= model.assumed.items()


@pytest.mark.parametrize("name", RANGED)
def test_the_page_the_brief_the_table_the_workbook_and_the_api_carry_one_range(name, client):
    model = MODELS[name]
    query = to_query(values := model.presets()[1].parameters)
    run = Result.model_validate(client.get(f"/api/v1/run/{name}?{query}").json)
    toll = f"{model.toll}_change"
    ends = list(run.ranges[toll])

    page = client.post(f"/_answer/{name}", json={"query": query, "edits": [], "ranged": True}).json
    assert (page["headline"], page["range"]) == (model.headline(run), model.range_sentence(run))
    brief = client.get(f"/brief?model={name}&{query}").text.replace("&#39;", "'")
    assert page["headline"] in brief
    assert page["range"] in brief
    assert "likely range" not in brief.lower()

    book = load_workbook(io.BytesIO(client.get(f"/api/v1/run/{name}.xlsx?{query}").data))
    rows = {row[0]: row[1:] for row in book["Ranges"].iter_rows(values_only=True)}
    assert list(rows[toll]) == pytest.approx(ends)

    pin = "A;" + ",".join(f"{key}:{value}" for key, value in values.items())
    table = client.get(f"/api/v1/compare/{name}", query_string={"pin": pin}).json
    outcomes = table["scenarios"][0]["outcomes"]
    assert [outcomes[f"{toll}_low"], outcomes[f"{toll}_high"]] == ends
    band = model.charts[f"{model.toll}_band"](run).columns
    assert [band[f"{toll}_low"][-1], band[f"{toll}_high"][-1]] == list(map(round, ends))


def test_a_script_can_do_without_ranges(client, command):
    assert client.get("/api/v1/run/seir?orders_shift=3&ranges=false").json["ranges"] == {}
    assert '"ranges":{}' in command("run", "seir", "--no-ranges").stdout
    refusal = client.get("/api/v1/run/seir?ranges=some").json["error"]
    assert refusal == "ranges is 'some', but must be true or false."


@pytest.mark.parametrize(
    ("central", "ends", "words"),
    [
        (-11_000, None, "about 11,000 fewer deaths"),
        (-11_000, (-12_000, -9_000), "about 11,000 fewer deaths"),
        (-11_000, (-60_000, -5_900), "5,900 to 60,000 fewer deaths"),
        (-9_000, (-580_000, -430), "up to 580,000 fewer deaths"),
        (900, (1, 2_000), "up to 2,000 more deaths"),
        (900, (-20, 2_000), "direction unclear, from 20 fewer to 2,000 more deaths"),
        (0, (0, 2_000), "up to 2,000 more deaths"),
        (1, (-4, 4), "almost no change in deaths"),
    ],
)
def test_a_headline_is_no_firmer_than_its_range(central, ends, words):
    ranges = {"deaths_change": ends} if ends else {}
    result = Result.model_construct(summary={"deaths_change": central}, ranges=ranges)
    assert deaths_phrase(result) == words


def test_a_range_under_a_headline_names_its_central_figure():
    assert (
        Span(2, -30, 4_000, 5).with_ends("deaths")
        == "about as many deaths (30 fewer to 4,000 more)"
    )
