"""The model beside its paper and its sources."""

from typing import NamedTuple

import numpy as np

from data.estimates.seir import SeirEstimates
from models.seir import aggregate
from models.seir.effects import CLOSURES
from models.seir.history import History
from models.seir.parameters import STUDY_END, STUDY_START, SeirParameters
from models.seir.simulate import baseline
from service.report import Report
from service.seir import estimates
from service.seir.presets import presets
from service.seir.run import run


class Row(NamedTuple):
    """A published scenario: its change in deaths by May 31, and in millions at work."""

    preset: str
    label: str
    deaths: int
    jobs: float


# Table 3 of Arnon, Ricco and Smetters (2020).
PAPER_DEATHS, PAPER_JOBS = 114_423, -20.5
NATIONAL_ROWS = (
    Row("no_orders", "No orders", 33_238, 2.67),
    Row("week_later", "Seven days slower", 8_146, 0.17),
    Row("week_earlier", "Seven days faster", -8_048, -0.15),
    Row("national_home", "March 13: stay-at-home", 5_891, 1.62),
    Row("national_home_school", "March 13: and schools", -4_386, 1.01),
    Row("national_all", "March 13: and businesses", -12_130, -1.08),
)
TRIGGER_ROWS = (
    Row("trigger_home", "On cases: stay-at-home", 5_962, 1.76),
    Row("trigger_home_school", "On cases: and schools", -1_625, 1.21),
    Row("trigger_all", "On cases: and businesses", -7_321, -0.62),
)
DEATHS_LIMIT, DEATHS_AIM, JOBS_LIMIT = 0.45, 0.20, 0.4


def changes(history: History, preset: str) -> tuple[float, float]:
    """A preset's change in deaths and in millions at work, with the paper's kind of fear."""
    values = next(item.parameters for item in presets() if item.name == preset)
    summary = run(SeirParameters.model_validate({**values, "fear": "total"}), history).summary
    return summary["deaths_change"], summary["jobs_change"] / 1e6


def validate() -> Report:
    report = Report()
    _report_table_3(report, estimates.history())
    _report_other_figures(report, estimates.history())
    report_fit(report, estimates.estimates())
    return report


def report_fit(report: Report, fitted: SeirEstimates) -> None:
    quality = fitted.quality
    if quality is None:
        raise ValueError("These estimates record no fit.")
    report.heading("seir: fit to the sources, as recorded at calibration")
    report.table(
        ["Model against source", *map(str, quality.national_deaths)],
        [
            ["US deaths to date", *(f"{gap:+.1%}" for gap in quality.national_deaths.values())],
            ["US cases to date", *(f"{gap:+.1%}" for gap in quality.national_cases.values())],
            *(
                [f"Deaths, fit={name}", *(f"{gap:+.1%}" for gap in gaps.values())]
                for name, gaps in quality.other_fits.items()
            ),
        ],
    )
    fits = (quality.national_deaths, *quality.other_fits.values())
    national = max(abs(gap) for gaps in fits for gap in gaps.values())
    state, gap = max(quality.final_deaths_by_state.items(), key=lambda item: abs(item[1]))
    months = {day: jobs for day, jobs in quality.employment.items() if str(day) >= "2020-04"}
    month, jobs = max(months.items(), key=lambda item: abs(item[1]))
    checks = [
        report.check(national <= 0.02, f"US deaths within 2% in every fit (worst: {national:.1%})"),
        report.check(
            abs(gap) <= 0.05, f"each state's final deaths within 5% ({state}: {gap:+.1%})"
        ),
        report.check(
            abs(jobs) <= 2.5e6,
            "employment within 2.5 million of the BLS total in each month from April 2020 "
            f"({month:%Y-%m}: {jobs / 1e6:+.1f} million)",
        ),
    ]
    report.paragraph("\n".join(checks))


def _report_table_3(report: Report, history: History) -> None:
    ours = {row: changes(history, row.preset) for row in (*NATIONAL_ROWS, *TRIGGER_ROWS)}
    deaths = history.baselines["total"].deaths[: history.day(STUDY_END) + 1].sum()
    employment = history.employment.sum(axis=1)[
        history.day(STUDY_START) : history.day(STUDY_END) + 1
    ]
    actual = [
        "Actual (levels)",
        f"{PAPER_DEATHS:,}",
        f"{deaths:,.0f}",
        f"{deaths / PAPER_DEATHS - 1:+.0%}",
        f"{PAPER_JOBS:+.2f}",
        f"{(employment.mean() - employment[0]) / 1e6:+.2f}",
    ]
    rows = [
        [
            row.label,
            f"{row.deaths:+,}",
            f"{toll:+,.0f}",
            f"{toll / row.deaths - 1:+.0%}",
            f"{row.jobs:+.2f}",
            f"{jobs:+.2f}",
        ]
        for row, (toll, jobs) in ours.items()
    ]
    report.heading("seir: Table 3 of Arnon, Ricco and Smetters, to May 31, 2020")
    header = ["Scenario", "Deaths, paper", "Model", "Gap", "Jobs (millions), paper", "Model"]
    report.table(header, [actual, *rows])

    paper = np.array([(row.deaths, row.jobs) for row in NATIONAL_ROWS])
    model = np.array([ours[row] for row in NATIONAL_ROWS])
    gaps = abs(model[:, 0] / paper[:, 0] - 1)
    jobs_gap = abs(model - paper)[:, 1].max()
    checks = [
        report.check(bool((model * paper > 0).all()), "every sign as in the paper"),
        report.check(jobs_gap <= JOBS_LIMIT, f"jobs within 0.4 million (worst: {jobs_gap:.2f})"),
        report.check(gaps.max() <= DEATHS_LIMIT, f"deaths within 45% (worst: {gaps.max():.0%})"),
        f"- The aim of deaths within 20% is reached in {(gaps <= DEATHS_AIM).sum()} of 6 rows",
    ]
    report.paragraph("For the six national rows:")
    report.paragraph("\n".join(checks))


def _report_other_figures(report: Report, history: History) -> None:
    world = baseline(history, SeirParameters(fear="total"))
    parts = aggregate.drivers(history, world, aggregate.membership(history, "US"))
    april = {name: values[history.day(STUDY_START) + 45] for name, values in parts.items()}

    def shares(outcome: str) -> tuple[float, str]:
        orders = sum(april[f"{outcome}_{name}"] for name in CLOSURES)
        split = (april[f"{outcome}_precaution"], april[f"{outcome}_fear"], orders)
        return sum(split), " / ".join(f"{100 * part / sum(split):.0f}" for part in split)

    (contacts, contact_split), (jobs, job_split) = shares("contacts"), shares("jobs")
    sooner, later = (
        run(SeirParameters(precaution_shift=days, fear="total", end=STUDY_END), history).summary
        for days in (-7, 7)
    )
    report.heading("seir: other figures in the paper")
    report.table(
        ["Figure", "Paper", "Model"],
        [
            ["Contacts in mid-April", "almost -85%", f"{contacts:.0%}"],
            ["Of which precaution / fear / orders (%)", "73 / 20 / 7", contact_split],
            ["Employment in mid-April", "-20%", f"{jobs:.0%}"],
            ["Of which precaution / fear / orders (%)", "65 / 20 / 15", job_split],
            ["Deaths if people react a week sooner", "-47,000", f"{sooner['deaths_change']:+,.0f}"],
            ["Deaths if people react a week later", "+242,000", f"{later['deaths_change']:+,.0f}"],
        ],
    )
