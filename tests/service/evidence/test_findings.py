"""Verdicts, sentences and reports, against the rule and the committed estimates."""

import re
from pathlib import Path

import pytest
from scipy import stats

from data.estimates.evidence import Coefficient, installed
from service.effects import report as effects
from service.evidence import cited
from service.evidence.catalogue import STUDIES
from service.evidence.report import validate
from service.evidence.restrictions.about import CHECKS, RESTAURANT_LISTS
from service.evidence.study import Finding, Published, Row, Term, View, interval
from service.questions import ASKED

RESTRICTIONS, SPENDING, FOOD = STUDIES.values()
every_study = pytest.mark.parametrize("study", STUDIES.values(), ids=STUDIES)


def coefficient(value):
    return Coefficient("", "", "", value, 1.0, 1000, 2.0, 11, 5000)


def row(paper, stricter, direction=-1, **term):
    view = View("", "", {}, direction=direction)
    ours = {"paper": coefficient(paper), "stricter": coefficient(stricter)}
    return Row(Term("", **term), view, ours)


def test_an_interval_is_students_with_the_count_of_its_own_clusters():
    assert interval(coefficient(3)) == pytest.approx(stats.t.interval(0.95, 999, 3, 1))
    assert interval(coefficient(3), True) == pytest.approx(stats.t.interval(0.95, 10, 3, 2))


@pytest.mark.parametrize(
    ("paper", "stricter", "direction", "said"),
    [
        (-2, -2, -1, "holds"),
        (-2, -1.9, -1, "fragile"),
        (0, -2, -1, "fragile"),
        (-1.9, 1.9, -1, "not found"),
        (2, 2, -1, "not found; came out higher"),
        (-2, 2, -1, "fragile; came out higher"),
        (2, 2, 1, "holds"),
        (-2, 0, 1, "not found; came out lower"),
    ],
)
def test_a_rows_verdict_counts_the_methods_that_find_it(paper, stricter, direction, said):
    assert row(paper, stricter, direction).said == said


@pytest.mark.parametrize(
    ("main", "verdict"),
    [((-3, -3), "holds"), ((-3, 0), "fragile"), ((0, 0), "not found")],
)
def test_a_questions_verdict_is_on_its_main_rows_alone(main, verdict):
    rows = [*(row(value, value, is_main=True) for value in main), row(-3, -3), row(0, 0)]
    assert Finding({}, rows[0].view, dict(enumerate(rows)), None).verdict == verdict


def test_a_miss_is_more_than_two_of_the_papers_errors_away():
    assert row(-1.61, 0, published=Published(-1, 0.3)).is_miss
    assert not row(-1.59, 9, published=Published(-1, 0.3)).is_miss


@every_study
def test_every_view_has_both_methods_a_plain_sentence_and_a_cause_for_each_miss(study):
    for finding in study.findings():
        text = study.sentence(finding)
        assert re.fullmatch(r"[A-Z].*\.", text)
        assert not re.search(
            r"  | \.|\.\.|\bnan\b|None|-\d|\b(caus|reduc|sav|prevent)(e|ed)\b", text
        )
        for found in finding.rows.values():
            assert set(found.ours) == {"paper", "stricter"} or found.said == ""
            if found.is_miss:
                assert len(found.term.cause) > 40
                assert f"{found.term.label}. {found.term.cause}" in study.misses(finding)


@every_study
def test_validate_meets_its_checks_and_prints_every_view(study, command):
    done = command("validate", study.name)
    assert done.exit_code == 0
    assert "- Met: " in done.output
    assert "misses, and their likely causes" in done.output
    assert all(f"{f.view.title}: {f.verdict}" in done.output for f in study.findings())


def test_the_manuals_tables_are_those_of_validate():
    manual = (Path(__file__).parents[3] / "docs" / "evidence.md").read_text(encoding="utf-8")
    figures = {line for line in manual.splitlines() if re.match(r"\|.*\(\d\.\d{3}\)", line)}
    printed = {line for study in STUDIES.values() for line in str(validate(study)).splitlines()}
    assert len(figures) > 30
    assert figures <= printed


def test_the_estimates_are_near_the_papers():
    moderate, minor = (
        installed("food").find("insecurity", "paper", k) for k in FOOD.finding({}).rows
    )
    assert abs(moderate.value + 0.144) < 2 * 0.043
    assert abs(minor.value + 0.106) < 2 * 0.050
    assert installed("restrictions").facts["rows"] == pytest.approx(25_459, rel=0.02)
    four, six = (RESTRICTIONS.finding({"weeks": weeks}) for weeks in (4, 6))
    assert {"masks", "restaurants"} <= set(six.found("paper"))
    assert "masks" in four.found("paper")
    assert four.rows["restaurants"].ours["paper"].value < 0


def test_the_headline_on_orders_says_what_the_stricter_method_does_to_each():
    four, six = (RESTRICTIONS.sentence(RESTRICTIONS.finding({"weeks": k})) for k in (4, 6))
    assert "confirms none, but is too imprecise to rule them out" in four
    assert "The paper itself found the reverse for bar closures" in four
    assert "confirms only bar closures: it leans the other way for restaurant closures" in six


def test_a_main_order_that_only_the_paper_finds_is_listed_as_a_miss():
    def missed(**choices):
        return [
            text.partition(".")[0] for text in RESTRICTIONS.misses(RESTRICTIONS.finding(choices))
        ]

    assert "Restaurants closed" in missed(weeks=4)
    assert missed(weeks=6).count("Stay-at-home order") == 1
    assert "Stay-at-home order" in missed(weeks=4, counties="neighbours")
    assert missed(weeks=1, counties="neighbours") == []


def test_the_causes_that_claim_a_result_are_borne_out():
    find = installed("restrictions").find
    assert find("6 all", "home_eased", "home").value == pytest.approx(-1.0, abs=0.4)
    assert interval(find("4 all", "no_reversed", "bars"))[1] > 0
    dining = [find("4 all", k, "restaurants").value for k in RESTAURANT_LISTS]
    assert min(dining) < 0 < max(dining)
    masks = [find(f"{weeks} all", k, "masks").value for k in CHECKS for weeks in (4, 6)]
    assert max(masks) - min(masks) < 0.2


def test_what_is_called_too_imprecise_to_tell_is_so():
    for finding in RESTRICTIONS.findings():
        for name in set(finding.found("paper")) - set(finding.found("stricter")):
            loose, strict = (finding.rows[name].ours[k] for k in ("paper", "stricter"))
            low, high = interval(strict)
            assert low < loose.value < high or strict.value > 0


def test_the_fixed_words_on_orders_are_true_of_the_estimates():
    printed = [r for f in RESTRICTIONS.findings() for r in f.rows.values() if r.term.published]
    ends = [(interval(r.ours["stricter"]), r.term.published.value) for r in printed]
    assert sum(low < value < high for (low, high), value in ends) > len(ends) / 2
    assert installed("restrictions").facts["share_reversed"] / 0.057 == pytest.approx(3, abs=0.3)
    assert installed("restrictions").facts["share_before_may"] < 0.01


def test_the_fixed_words_on_spending_and_food_are_true_of_the_estimates():
    both, rest = (installed("spending").find("all", "with_gap", k) for k in ("county", "gap"))
    assert rest.value < both.value - rest.value < 0
    facts = installed("food").facts
    assert facts["stores_1"] > facts["afford_1"]
    assert facts["stores_8"] < facts["afford_8"]
    assert min(facts[f"hungry_afford_{week}"] for week in range(1, 9)) > 0.5
    assert facts["hungry_stores_8"] < facts["hungry_stores_1"]
    assert "the link is weaker" in FOOD.sentence(FOOD.finding({}))
    for level in FOOD.finding({}).rows.values():
        assert level.ours["paper"].value < level.ours["stricter"].value < 0
    assert "the link vanishes" in FOOD.sentence(FOOD.finding({"outcome": "afford"}))
    assert not any("came out" in r.said for f in FOOD.findings() for r in f.rows.values())


def test_the_summaries_of_the_event_studies_are_true_of_their_findings():
    school, home, business, _ = effects.findings()
    assert "contacts rose" in school
    for text in (home, business):
        assert "contacts fell" in text
        assert "already on a different course" in text
    assert "already falling" in effects.mask_findings()[1]


def test_the_questions_cite_the_studies_that_bear_on_them(client):
    labels = {name: [item.label for item in cited.citations(name)] for name in ASKED}
    assert RESTRICTIONS.label in labels["masks"]
    assert SPENDING.label in labels["no_orders"]
    assert FOOD.label in labels["reopen_later"]
    assert labels["vaccine"] == []
    page = client.get("/questions").text
    for item in {item for name in ASKED for item in cited.citations(name)}:
        assert f'href="{item.link.replace("&", "&amp;")}"' in page
        address, _, anchor = item.link.partition("#")
        opened = client.get(f"/{address}").text
        assert f'<section id="{anchor}">' in opened
        assert "was ignored" not in opened
