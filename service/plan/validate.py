"""The plan model against Report 9, the record of 2020 and the flu of 2009."""

import numpy as np

from data.estimates.plan import PlanEstimates
from models.plan import kernel
from models.plan.ages import YEARS, grouped
from models.plan.orders import STUDIES
from models.plan.parameters import PlanParameters
from models.plan.places import COUNTRIES
from models.plan.simulate import inputs, simulate
from models.plan.world import World
from service.plan import replays
from service.plan.chosen import CAUTION_ENDS
from service.plan.estimates import estimates, world
from service.report import Report

REPORT_9_FATALITY = np.array([0.002, 0.006, 0.03, 0.08, 0.15, 0.6, 2.2, 5.1, 9.3]) / 100
"""By decade of age (Ferguson and others, 2020)."""
REPORT_9 = (
    ("GBR", 2.0, 407_436),
    ("GBR", 2.2, 463_213),
    ("GBR", 2.4, 509_394),
    ("GBR", 2.6, 548_326),
    ("USA", 2.4, 2_200_000),
)
US_FIGURES = {
    "deaths": ("US deaths in 2020", "{:,.0f}"),
    "peak_hospital": ("US patients at the peak", "{:,.0f}"),
    "old_share": ("US deaths at 65 and over", "{:.0%}"),
    "jobs_trough": ("US jobs at the trough", "{:.1%}"),
}


def validate() -> Report:
    report = Report()
    _report_9(report)
    report_fit(report, estimates())
    report.heading("plan: the flu of 2009, with no orders")
    lost = 1 - simulate(world(), PlanParameters(pathogen="flu-2009")).series[kernel.AT_WORK]
    claim = (
        f"it costs under 1% of US jobs ({lost.max():.2%} at worst, {lost.mean():.2%} on average)"
    )
    report.paragraph(report.check(lost.max() < 0.01, claim))
    return report


def report_9_deaths(known: World, place: str, r0: float) -> float:
    given = inputs(known, PlanParameters(place=place, r0=r0, caution=0, overload=1))
    fatality = grouped(REPORT_9_FATALITY[np.minimum(YEARS // 10, 8).astype(int)])
    disease = given.disease._replace(admission=fatality, dying=np.ones(kernel.AGES))
    course = kernel.run_epidemic(*given._replace(disease=disease))
    return float(known.places[place].people.sum() * course.stock(kernel.D).sum())


def _report_9(report: Report) -> None:
    report.heading("plan: deaths with no response, at Report 9's fatality ratios")
    found = [
        (f"{COUNTRIES[code]}, R0 {r0}", theirs, report_9_deaths(world(), code, r0))
        for code, r0, theirs in REPORT_9
    ]
    rows = [
        [label, f"{theirs:,}", _round(ours), f"{ours / theirs - 1:+.0%}"]
        for label, theirs, ours in found
    ]
    report.table(["Case", "Report 9", "Ours", "Gap"], rows)
    close = all(abs(ours / theirs - 1) <= 0.2 for _, theirs, ours in found)
    report.paragraph(
        report.check(close, "each is within 20%. Report 9's Britain leaves out Northern Ireland.")
    )


def report_fit(report: Report, fitted: PlanEstimates) -> None:
    ours, careless = replays.outcomes(fitted, 1.0), replays.outcomes(fitted, 0.0)
    us, reported = ours["USA"], fitted.replays["USA"].reported
    report.heading("plan: 2020 replayed in the US")
    report.table(
        ["Figure", "Reported", "Ours", "With no caution"],
        [
            [
                label,
                form.format(reported[name]),
                *(form.format(float(f"{run['USA'][name]:.3g}")) for run in (ours, careless)),
            ]
            for name, (label, form) in US_FIGURES.items()
        ],
    )
    factor, points = us["deaths"] / reported["deaths"], us["jobs_trough"] - reported["jobs_trough"]
    checks = [
        report.check(1 / 1.5 <= factor <= 1.5, f"deaths are within a factor of 1.5 ({factor:.2f})"),
        report.check(
            abs(points) <= 0.04, f"the trough in jobs is within 4 points ({100 * points:+.1f})"
        ),
    ]
    report.paragraph("\n".join(checks))
    report.paragraph(
        "Neither is an independent test. Caution is estimated on these states and this year, and "
        "the way of fitting the start was changed after the first replay, which gave 5.2 times the "
        "reported deaths. Hospitals and ages are not fitted, and both miss."
    )

    report.heading("plan: 2020 replayed in a dozen countries")
    ends = [replays.outcomes(fitted, caution) for caution in CAUTION_ENDS]
    rows, covered = [], 0
    for code, item in fitted.replays.items():
        low, high = sorted(run[code]["deaths"] / item.reported["deaths"] for run in ends)
        covered += code != "USA" and low <= 1 <= high
        both = (ours[code], careless[code])
        rows.append([
            COUNTRIES[code],
            f"{item.start.r0:.1f}",
            f"{item.reported['deaths']:,.0f}",
            *(_round(run["deaths"]) for run in both),
            f"{ours[code]['deaths'] / item.reported['deaths']:.2f}",
            f"{low:.2f} to {high:.2f}",
            " / ".join(_round(run["peak_hospital"]) for run in both),
            " / ".join(f"{run['old_share']:.0%}" for run in both),
        ])  # fmt: skip
    header = [
        "Place",
        "Fitted R0",
        "Reported deaths",
        "Ours",
        "With no caution",
        "Ours over reported",
    ]
    report.table([*header, "Over the range of caution", "Peak patients", "Deaths at 65+"], rows)
    near = [
        sum(
            0.5 <= run[code]["deaths"] / item.reported["deaths"] <= 2
            for code, item in fitted.replays.items()
            if code != "USA"
        )
        for run in (ours, careless)
    ]
    report.paragraph(
        f"{near[0]} of the dozen are within a factor of two, against {near[1]} with no caution. "
        f"For {covered}, the reported toll lies between the replays with {CAUTION_ENDS[0]:g} and "
        f"{CAUTION_ENDS[1]:g} times the caution; those ends were chosen from these replays. "
        "The last two columns are with caution / without; the sources have them for the US alone. "
        "Reported deaths fall far short of the true toll in some of these countries. The model has "
        "no testing, tracing, seasons or regional orders, and everyone's alarm starts on one day."
    )
    _estimates(report, fitted)


def _estimates(report: Report, fitted: PlanEstimates) -> None:
    report.heading("plan: people's caution in the US states, under each reading of closures")
    rows = []
    for name, reading in fitted.readings.items():
        spreading, jobs = reading.caution.transmission, reading.caution.jobs
        cuts = [
            -np.expm1(-fall) for fall in (spreading.alarm, spreading.slope * np.log(2), jobs.alarm)
        ]
        rows.append([STUDIES[name].label, *(f"{x:.1%}" for x in (*cuts, *reading.errors))])
    header = [
        "Closures' effects",
        "Alarm cuts transmission",
        "Each doubling of deaths",
        "Alarm cuts jobs",
    ]
    report.table([*header, "Typical miss: transmission", "Jobs"], rows)

    report.heading("plan: what compact ages and contacts cost, over 177 countries")
    labels = {"infected": "Share infected, in points", "deaths": "Deaths, in percent"}
    rows = [
        [label, *(f"{100 * x:.1f}" for x in fitted.compaction[name])]
        for name, label in labels.items()
    ]
    report.table(["Miss with no response", "Median", "95th percentile", "Largest"], rows)
    claim = f"the pathogens are within 5% of a new fit to their source ({fitted.pathogen_miss:.1%})"
    report.paragraph(report.check(fitted.pathogen_miss <= 0.05, claim))


def _round(count: float) -> str:
    return f"{float(f'{count:.3g}'):,.0f}"
