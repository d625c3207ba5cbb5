"""Made-up figures in the forms that agencies publish, through the commands."""

import csv
import json
import re
import shlex
from pathlib import Path

import pytest

import lockdownlab
from service.scenario import InputError

TABLES = Path(__file__).parents[1] / "fixtures" / "tables"
SPRING = ("2021-03-01", 35)


@pytest.fixture
def fit(command, tmp_path):
    def run(name, options=""):
        output = tmp_path / "region.json"
        words = ["--population", 1_000_000, "--output", output, *shlex.split(options)]
        outcome = command("fit", TABLES / name, *words)
        outcome.record = json.loads(output.read_text())["record"] if not outcome.exit_code else None
        return outcome

    return run


@pytest.mark.parametrize(
    ("name", "options", "deaths", "cases", "span"),
    [
        ("01-unnamed-deaths.csv", "", 546, 0, SPRING),
        ("04-dates-across.csv", "--region Brill", 1092, 0, SPRING),
        ("04-dates-across.csv", "--region Avon --read figures=cases", 0, 546, SPRING),
        ("05-line-list.csv", "", 0, 54, ("2021-03-01", 36)),
        ("05b-line-list-alike.csv", "--read cases_are=new --read rows=add", 0, 56, None),
        ("06-region-not-found.csv", "--region BB", 832, 0, None),
        ("07-trailing-semicolon.csv", "", 546, 14_066, SPRING),
        ("09-year-month-day.csv", "", 546, 0, SPRING),
        ("10-cases-dropped.csv", "", 546, 14_066, SPRING),
        ("11-tot-and-new.csv", "", 546, 0, SPRING),
        ("13-before-1900.csv", "", 546, 0, ("1866-07-01", 35)),
        ("14-strict.xlsx", "", 546, 0, SPRING),
        ("15-numbered-region.csv", "--region '02 Brill'", 832, 0, None),
        ("16-yyyyww.csv", "", 172, 0, ("2021-01-04", 12 * 7)),
        ("16b-year-week.csv", "", 175, 0, ("2021-01-04", 14 * 7)),
        ("18-swapped.csv", "", 546, 0, SPRING),
        ("27-quiet-days-left-out.csv", "--population 50000", 0, 150, None),
    ],
)
def test_the_files_own_sum_is_fitted(fit, name, options, deaths, cases, span):
    outcome = fit(name, options)
    assert outcome.record, outcome.stderr
    for role, total in (("deaths", deaths), ("cases", cases)):
        assert sum(outcome.record[role] or []) == pytest.approx(total)
        assert (f"{role.title()}: {total:,} in the file, {total:,} to be" in outcome.stdout) == (
            total > 0
        )
    days = len(outcome.record["deaths"] or outcome.record["cases"])
    assert span in (None, (outcome.record["first_day"], days))


@pytest.mark.parametrize(
    ("name", "options", "said"),
    [
        ("08-undated-row.csv", "", "Deaths: 555 in the file, 546 to be fitted (9 undated)."),
        ("04-dates-across.csv", "--region Brill", "They are taken as deaths"),
        ("18-swapped.csv", "", "Swapped by a spreadsheet"),
        ("27-quiet-days-left-out.csv", "--read cases_gaps=unknown", "225 to be fitted (75 added"),
        (
            "03-six-years.csv",
            "--from 2021-01-01 --to 2021-12-31",
            "5,440 in the file, 840 to be fitted (820 before the first day; 3,780 after the last",
        ),
    ],
)
def test_what_is_left_out_added_or_assumed_is_said(fit, name, options, said):
    assert said in " ".join(fit(name, options).stdout.split())


@pytest.mark.parametrize(
    ("name", "options", "cause"),
    [
        ("03-six-years.csv", "", "from 2020-11-26 would do. Give --from DATE, --to DATE or both."),
        ("03-six-years.csv", "--from 2031-01-01", "run from 2020-03-01 to 2025-10-19"),
        ("03-six-years.csv", "--to 1/2/2021", "must be YYYY-MM-DD"),
        ("12-shares.csv", "", "are fractions, all under 1, and not counts"),
        ("20-zeros-last.csv", "--read deaths_are=total", "Line 36: the running total"),
        ("../regions/v1-made-up.json", "--to 2030-03-01", "is refitted whole"),
    ],
)
def test_a_refusal_names_its_cause(fit, name, options, cause):
    outcome = fit(name, options)
    assert outcome.exit_code == 2
    assert cause in outcome.stderr


def test_the_dates_that_a_message_suggests_can_be_fitted(fit):
    assert fit("03-six-years.csv", "--from 2020-11-26").record
    ended = fit("20-zeros-last.csv", "--read deaths_are=total --to 2021-04-03")
    assert sum(ended.record["deaths"]) == 541


def test_each_answer_that_a_question_offers_works(fit, tmp_path):
    unnamed = tmp_path / "unnamed.csv"
    unnamed.write_text((TABLES / "08-undated-row.csv").read_text().replace("new_deaths", "a b"))
    offered = {}
    for name in (unnamed, "05b-line-list-alike.csv", "15-numbered-region.csv"):
        answers = re.search(r"Give (.*)\.$", fit(name).stderr)[1].split(" or ")
        offered[name] = answers
        for answer in answers:
            assert fit(name, f"{answer} --read cases_are=new").record, answer
    assert offered[unnamed] == ["--read deaths='a b'", "--read cases='a b'"]
    assert offered["05b-line-list-alike.csv"] == ["--read rows=add", "--read rows=once"]


def test_python_chooses_dates_and_shows_the_sums():
    with pytest.raises(InputError, match="Give start='DATE', end='DATE' or both"):
        lockdownlab.fit(TABLES / "03-six-years.csv", 1e6)
    region = lockdownlab.fit(TABLES / "03-six-years.csv", 1e6, start="2021-01-01", end="2021-12-31")
    assert sum(region.fitted.record.deaths) == pytest.approx(840)
    assert "5,440 in the file, 840 to be fitted" in region.notes[-1]


def test_a_record_from_before_1900_takes_scenarios():
    region = lockdownlab.fit(TABLES / "13-before-1900.csv", 1e6)
    assert region.run(home_start="1866-07-05").summary["deaths_change"] < 0


@pytest.fixture
def sweep(command, tmp_path):
    def run(table, *options):
        if isinstance(table, str):
            (tmp_path / "plans.csv").write_text(table)
            table = tmp_path / "plans.csv"
        output = tmp_path / "out.csv"
        outcome = command(
            "sweep", "seir", "--table", table, "--output", output, "--workers", 1, *options
        )
        done = not outcome.exit_code
        outcome.rows = list(csv.DictReader(output.read_text().splitlines())) if done else None
        return outcome

    return run


def test_a_sweep_reads_a_spreadsheets_numbers_and_dates(sweep):
    rows = sweep(TABLES / "25-plans-excel.csv").rows
    assert [(row["orders_strength"], row["end"]) for row in rows] == [
        ("1.25", "2020-05-31"),
        ("0.5", "2020-05-31"),
    ]


def test_a_sweep_copies_remarks(sweep):
    outcome = sweep(TABLES / "26-plans-remarks.csv")
    assert [row["remarks"] for row in outcome.rows] == ["ask finance"]
    assert "only copied to the output: 'remarks'" in outcome.stderr


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ("orders_shift,order_strength\n1,1\n", "Did you mean 'orders_strength'"),
        ("orders_shift,deaths\n1,many\n", "has a column 'deaths' of its own"),
        ("name,end\na,05/06/20\n", "Give --read date_order=dmy or --read date_order=mdy."),
        ("name;orders_strength\na;1,250\n", "--read decimal=comma"),
    ],
)
def test_a_sweep_refuses_what_it_would_have_to_guess(sweep, table, cause):
    assert cause in sweep(table).stderr


def test_a_sweeps_question_can_be_answered(sweep):
    table = "orders_strength,mask_effect,end\n1.250,15%,05/06/20\n"
    (row,) = sweep(table, "--read", "date_order=dmy").rows
    assert (row["orders_strength"], row["mask_effect"], row["end"]) == (
        "1.25",
        "0.15",
        "2020-06-05",
    )
