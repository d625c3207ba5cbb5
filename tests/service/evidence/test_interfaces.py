"""The studies over HTTP and from Python."""

import io
import math
import subprocess
import sys

import pandas as pd
import pytest

import lockdownlab
from data.estimates.evidence import installed
from service.evidence import tables
from service.evidence.catalogue import STUDIES


def table(reply):
    assert reply.status_code == 200
    return pd.read_csv(io.StringIO(reply.text))


@pytest.mark.parametrize("name", STUDIES)
def test_json_csv_and_python_give_the_same_estimates(client, name):
    document, found = client.get(f"/api/v1/evidence/{name}").json, lockdownlab.evidence(name)
    assert (found.headline, found.verdict) == (document["headline"], document["verdict"])
    columns = ["term", "method", *tables.DRAWN, *tables.PRINTED, *tables.FITTED]
    for other in (
        pd.DataFrame(document["estimates"]),
        table(client.get(f"/api/v1/evidence/{name}.csv")),
    ):
        pd.testing.assert_frame_equal(other[columns], found.estimates[columns])
    assert found.headline in repr(found).replace("\n", " ")
    assert "<table" in found._repr_html_()


def test_the_lists_of_studies_agree(client):
    listed = client.get("/api/v1/evidence").json["studies"]
    assert {item["study"]: item["question"] for item in listed} == lockdownlab.studies()
    assert list(lockdownlab.studies()) == ["restrictions", "spending", "food"]


def test_a_choice_narrows_the_estimates_and_the_rest_take_every_value():
    found = lockdownlab.evidence("restrictions", weeks=6, method="stricter")
    rows = found.estimates
    assert (set(rows["weeks"]), set(rows["method"])) == ({"6"}, {"stricter"})
    assert set(rows["counties"]) == {"all", "smaller", "neighbours"}
    assert "6 weeks later" in found.headline
    assert list(found.figure().data[0].x) == rows[rows["counties"] == "all"]["estimate"].tolist()


def test_food_is_drawn_as_a_percentage_of_the_odds_and_also_given_as_fitted():
    first = lockdownlab.evidence("food", outcome="insecurity").estimates.iloc[0]
    fitted = installed("food").find("insecurity", "paper", "moderate")
    assert (first["coefficient"], first["error"]) == (fitted.value, fitted.error)
    assert first["estimate"] == pytest.approx(100 * (math.exp(fitted.value) - 1), abs=1e-3)
    assert first["paper"] == pytest.approx(100 * (math.exp(-0.144) - 1), abs=1e-3)


def test_every_chart_has_its_csv_with_its_link_and_sources(client):
    assert len(tables.charts()) == 2 * (12 + 7 + 7)
    for name, (study, finding, _) in tables.charts().items():
        rows = table(client.get(f"/evidence/{name}.csv"))
        assert rows["term"].tolist() == list(finding.rows)
        assert study.paper in rows["sources"][0]
        assert rows["page"][0].endswith(f"method={name.rpartition('-')[2]}#{study.name}")


@pytest.mark.parametrize(
    ("target", "status", "words"),
    [
        ("restrictions?weeks=3", 400, "must be one of: 1, 2, 4, 6"),
        ("restrictions.csv?week=4", 400, "weeks"),
        ("food?category=all", 400, "category"),
        ("food?method=", 400, "paper, stricter"),
        ("fod", 404, "food"),
        ("food.xlsx", 404, "xlsx"),
    ],
)
def test_a_bad_request_is_told_what_is_allowed(client, target, status, words):
    reply = client.get(f"/api/v1/evidence/{target}")
    assert reply.status_code == status
    assert words in reply.json["error"]


def test_python_refuses_with_the_same_words(client):
    with pytest.raises(lockdownlab.InputError) as refusal:
        lockdownlab.evidence("restrictions", weeks=3)
    assert str(refusal.value) == client.get("/api/v1/evidence/restrictions?weeks=3").json["error"]
    with pytest.raises(lockdownlab.InputError, match="food"):
        lockdownlab.evidence("fod")


def test_the_page_keeps_the_good_parts_of_a_bad_address_and_text_stays_text(client):
    page = client.get("/evidence?weeks=6&category=<b>x</b>&utm_source=mail").text
    assert 'name="weeks" value="6" aria-pressed="true"' in page
    assert 'name="category" value="all" aria-pressed="true"' in page
    assert "&lt;b&gt;x" in page
    assert "utm_source" not in page


@pytest.mark.parametrize("outcome", ["contacts", "jobs"])
@pytest.mark.parametrize("order", ["school", "home", "business"])
def test_the_event_studys_downloads_keep_their_released_address(client, outcome, order):
    old, new = (client.get(f"/{page}/{outcome}_{order}.csv") for page in ("trust", "evidence"))
    assert len(table(old)) > 60
    assert old.data == new.data
    assert f"effects-{outcome}_{order}.csv" in old.headers["Content-Disposition"]


def test_serving_the_studies_loads_none_of_their_libraries():
    paths = ["/evidence", "/api/v1/evidence/food.csv", "/evidence/food-afford-paper.csv"]
    program = (
        "import sys, app; client = app.create_app().server.test_client(); "
        f"assert all(client.get(path).status_code == 200 for path in {paths}); "
        "print({'linearmodels', 'statsmodels', 'rdata'} & set(sys.modules))"
    )
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert done.stdout == "set()\n", done.stderr
