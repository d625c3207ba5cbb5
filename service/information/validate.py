"""The model beside its paper and its sources."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from data.estimates.information import TEST_PERIODS, EnsembleEstimates, InformationEstimates
from models.arrays import Floats
from models.information.history import History
from models.information.kernel import Traits
from models.information.parameters import FATALITIES, FIT_CHOICES, InformationParameters
from models.information.simulate import Effect, effects, epidemic, relative_cost
from service.information import estimates
from service.report import Report

DEATHS_LIMIT, STATES_WITHIN = 0.10, 0.9
TESTS_FACTOR, NATIONAL_TESTS_LIMIT = 1.5, 0.2
UNCHECKED_DEATHS = 2_200_000
"""In the US with nothing done, by Ferguson and others (2020), Imperial College's Report 9."""
FIT_NAMES = ("Free fatality", "Low fatality")
FORECASTS = {
    "ensemble": "Weighted ensemble",
    "ensemble_rebased": "The same, from June 30's total",
    "plain_average": "Plain average of the fits",
    "same_pace": "No change in daily counts",
    "same_total": "No change in totals",
}
NEAR = 1.5
"""A figure within this factor of the paper's is not listed as a miss."""


class Row(NamedTuple):
    label: str
    paper: float
    style: str = ",.1f"


TABLE_1 = (
    Row("WV, lockdown", 20.5),
    Row("WV, voluntary", 51.8),
    Row("MA, lockdown", 61.4),
    Row("MA, lockdown as long as WV's", 42.4),
    Row("MA, voluntary", 133.7),
)
# The headings "Total" and "Per 100K" of the paper's Table 5 are swapped.
TABLE_5 = (
    Row("Saved by lockdown, per 100,000", 7.54),
    Row("Saved voluntarily, per 100,000", 33.92),
    Row("Voluntary over lockdown, medians of lives", 953.56 / 373.13),
    Row("Voluntary over lockdown, median of ratios", 3),
    Row("Days of mobility lost to lockdown", 3.66),
    Row("Days of mobility lost voluntarily", 14.75),
    Row("Relative cost of lockdown (equation 36)", 1 - 0.2418, ".2f"),
)
TABLE_6 = {
    ("WV", "WV"): Row("Level of WV, responses of WV", -246_635, "+,.0f"),
    ("WV", "MA"): Row("Level of WV, responses of MA", 116_589, "+,.0f"),
    ("MA", "WV"): Row("Level of MA, responses of WV", -1_664_915, "+,.0f"),
    ("MA", "MA"): Row("Level of MA, responses of MA", 26_071, "+,.0f"),
}
TABLE_3 = {
    "fatality_first": Row("First fatality rate of the sick", 0.104, ".1%"),
    "fatality_speed": Row("Its rate of fall, a day", 0.036, ".3f"),
    "asymptomatic_share": Row("Share without symptoms", 0.12, ".0%"),
    "mobility_power": Row("Power of mobility", 2.53, ".2f"),
    "recovery_rate": Row("Rate of ceasing to be infectious", 0.083, ".3f"),
}
Figures = Callable[[History, InformationParameters], Sequence[float]]


def validate() -> Report:
    report, fitted = Report(), estimates.estimates()
    report_fit(report, fitted)
    _report_fits(report, fitted)
    _report_regression(report, fitted)
    _compare(
        report, "Table 1, lives saved per 100,000", TABLE_1, _table_1,
        "as for the median state, below",
    )  # fmt: skip
    _compare(
        report, "Table 5, the median state", TABLE_5, median_state,
        "the paper's fatality rate falls almost to zero (its Table 3), so that an unchecked "
        "epidemic kills few. Here it falls by at most 70%",
    )  # fmt: skip
    _compare(
        report, "Table 6, US lives saved if all react alike", list(TABLE_6.values()), _table_6,
        "these rest on two states' regressions, applied to counts far outside their own, and the "
        "paper prints no coefficients to compare. `behaviour_of` does not use this method",
    )  # fmt: skip
    _compare(
        report, "Table 3, the median state's parameters", list(TABLE_3.values()), _table_3,
        "fatality and the share without symptoms are bounded here by outside evidence, and "
        "single parameters are weakly identified",
    )  # fmt: skip
    return report


def report_fit(report: Report, fitted: InformationEstimates) -> None:
    fits = [[region.ensembles[name] for region in fitted.regions.values()] for name in FATALITIES]
    states = len(fitted.regions)

    def within(ensembles: list[EnsembleEstimates], series: str) -> int:
        return sum(abs(getattr(item, series).final) <= DEATHS_LIMIT for item in ensembles)

    def later(series: str, forecast: str) -> list[float]:
        return [
            float(np.median([getattr(item, series).later_week[forecast] for item in ensembles]))
            for ensembles in fits
        ]

    report.heading("information: fit to the sources, as recorded at calibration")
    report.table(
        [f"States of {states} within 10% on June 30", *FIT_NAMES],
        [[name.title(), *(str(within(fit, name)) for fit in fits)] for name in ("deaths", "cases")],
    )
    first, last = fitted.later_week
    report.table(
        [f"Median state's error in totals, {first} to {last}", *FIT_NAMES],
        [
            [
                f"{series.title()}: {label[0].lower()}{label[1:]}",
                *(f"{x:.1%}" for x in later(series, name)),
            ]
            for series in ("deaths", "cases")
            for name, label in FORECASTS.items()
        ],
    )
    claim = "deaths within 10% in nine states in ten"
    free, low = (within(fit, "deaths") for fit in fits)
    every = [item for region in fitted.regions.values() for item in region.ensembles.values()]
    lines = [
        report.check(all(item.converged for item in every), "every fit converged"),
        report.check(free >= STATES_WITHIN * states, f"{claim}, with the default free fatality"),
        "- Met: the same with low fatality"
        if low >= STATES_WITHIN * states
        else "- Missed: the same with low fatality.",
    ]
    for rival in ("plain_average", "same_pace"):
        better = all(later(n, "ensemble")[0] < later(n, rival)[0] for n in ("deaths", "cases"))
        cause = "its smooth curves cannot follow both the spring and June's new rise in cases"
        lines.append(
            f"- {'Met' if better else 'Missed'}: the default ensemble forecasts both series better "
            f'than "{FORECASTS[rival].lower()}"' + ("" if better else f". Likely cause: {cause}.")
        )
    report.paragraph("\n".join(lines))
    _report_tests(report, fitted)
    jobs = fitted.employment
    month, error = max(jobs.national_error.items(), key=lambda item: abs(item[1]))
    report.paragraph(
        f"Employment follows mobility with a lag of {jobs.lag_days} days. The median state loses "
        f"{np.median(list(jobs.slope.values())):.2f}% of its jobs for each 1% of mobility "
        f"(R-squared {jobs.r_squared:.0%}). From modelled mobility, the worst national error is "
        f"{error / 1e6:+.1f} million, in {month:%Y-%m}."
    )


def _report_tests(report: Report, fitted: InformationEstimates) -> None:
    states, national = len(fitted.regions), fitted.national_tests
    ratios = {
        period: 1 + np.array([r.ensembles["free"].tests[period] for r in fitted.regions.values()])
        for period in TEST_PERIODS
    }
    near = {
        period: int(((found >= 1 / TESTS_FACTOR) & (found <= TESTS_FACTOR)).sum())
        for period, found in ratios.items()
    }
    report.table(
        ["Tests, model against source", *TEST_PERIODS],
        [
            ["All states together", *(f"{national[period]:+.0%}" for period in TEST_PERIODS)],
            [f"States within a factor of {TESTS_FACTOR}", *map(str, near.values())],
        ],
    )
    months = ("April", "May", "June")
    lines = [
        report.check(
            all(abs(national[month]) <= NATIONAL_TESTS_LIMIT for month in months),
            f"tests within {NATIONAL_TESTS_LIMIT:.0%} in each month from April, nationally",
        ),
        report.check(
            near["All four"] == states
            and min(map(near.__getitem__, months)) >= STATES_WITHIN * states,
            f"tests within a factor of {TESTS_FACTOR} in every state, and in nine in ten in each "
            "month from April",
        ),
        "- Met: the same in March"
        if near["March"] >= STATES_WITHIN * states
        else "- Missed: the same in March. Likely cause: one smooth curve cannot follow the first "
        "weeks, which count for little in its fit as there were so few tests.",
    ]
    report.paragraph("\n".join(lines))


def _report_fits(report: Report, fitted: InformationEstimates) -> None:
    history, rows, most, leads = estimates.history(), [], 0.0, []
    for name, choice in FIT_CHOICES.items():
        parameters = InformationParameters.under(name)
        paths = epidemic(history, parameters)
        lockdown, voluntary = (effect.lives_saved for effect in _effects(history, parameters))
        neither = parameters.model_copy(update={"lockdown": False, "voluntary": False})
        unchecked = epidemic(history, neither).deaths.sum()
        errors = [region.ensembles[name].deaths.final for region in fitted.regions.values()]
        most = max(most, unchecked)
        leads.append(voluntary.sum() > lockdown.sum())
        rows.append([
            ", ".join(choice),
            str(sum(abs(error) <= DEATHS_LIMIT for error in errors)),
            f"{paths.infections.sum() / paths.cases.sum():.1f}",
            *(f"{round(count, -3):,.0f}" for count in (lockdown.sum(), voluntary.sum())),
            f"{voluntary.sum() / lockdown.sum():.1f}",
            f"{round(unchecked, -3):,.0f}",
        ])  # fmt: skip
    report.heading("information: the US to June 30, under each fit")
    report.table(
        [
            "Fatality, spread", "States within 10%", "Infections a case", "Saved by lockdown",
            "By caution", "Ratio", "Deaths with neither",
        ],
        rows,
    )  # fmt: skip
    claim = "no fit kills more than the 2.2 million of an unchecked epidemic in Report 9"
    lead = (
        f"- {'Met' if all(leads) else 'Missed'}: caution saved more in every fit, as in the paper"
    )
    report.paragraph(f"{report.check(most <= UNCHECKED_DEATHS, claim)}\n{lead}")


def median_state(history: History, parameters: InformationParameters) -> list[float]:
    """The rows of `TABLE_5`. Ratios leave out the states where they are not defined."""
    lockdown, voluntary = _effects(history, parameters)
    saves = lockdown.lives_saved >= 1
    return [
        *(_median(1e5 * item.lives_saved / history.population) for item in (lockdown, voluntary)),
        _median(voluntary.lives_saved) / _median(lockdown.lives_saved),
        _median(voluntary.lives_saved[saves] / lockdown.lives_saved[saves]),
        _median(lockdown.mobility_lost),
        _median(voluntary.mobility_lost),
        _median(relative_cost(lockdown, voluntary)),
    ]


def _median(values: Floats) -> float:
    return float(np.nanmedian(values))


def _effects(history: History, parameters: InformationParameters) -> tuple[Effect, Effect]:
    found = effects(history, parameters, epidemic(history, parameters))
    return found["lockdown"], found["voluntary"]


def _table_1(history: History, parameters: InformationParameters) -> list[float]:
    lockdown, voluntary = (
        1e5 * effect.lives_saved / history.population for effect in _effects(history, parameters)
    )
    wv, ma = history.regions.index("WV"), history.regions.index("MA")
    length = history.lockdown_end - history.lockdown_start
    as_long = lockdown[ma] * length[wv] / length[ma]
    return [lockdown[wv], voluntary[wv], lockdown[ma], as_long, voluntary[ma]]


def _table_6(history: History, parameters: InformationParameters) -> list[float]:
    def deaths(level_of: str, responses_of: str) -> float:
        alike = history.behaviour.borrowed(*map(history.regions.index, (level_of, responses_of)))
        return epidemic(replace(history, behaviour=alike), parameters).deaths.sum()

    return [epidemic(history, parameters).deaths.sum() - deaths(*pair) for pair in TABLE_6]


def _table_3(history: History, parameters: InformationParameters) -> list[float]:
    fits = history.ensembles[parameters.fatality]
    traits = Traits(*fits.traits)._asdict()
    region, _, weight = fits.lanes
    return [float(np.median(np.bincount(region, weight * traits[name]))) for name in TABLE_3]


def _compare(report: Report, title: str, rows: Sequence[Row], figures: Figures, cause: str) -> None:
    free, low = (
        figures(estimates.history(), InformationParameters.model_validate({"fatality": name}))
        for name in FATALITIES
    )
    report.heading(f"information: {title}")
    report.table(
        ["Figure", "Paper", *FIT_NAMES],
        [
            [row.label, *(format(value, row.style) for value in (row.paper, *ours))]
            for row, *ours in zip(rows, free, low, strict=True)
        ],
    )
    misses = [
        sum(not 1 / NEAR <= value / row.paper <= NEAR for row, value in zip(rows, fit, strict=True))
        for fit in (free, low)
    ]
    if any(misses):
        report.paragraph(
            f"- Missed: {misses[0]} of {len(rows)} rows with free fatality, and {misses[1]} with "
            f"low, are off by more than a factor of {NEAR}. Likely cause: {cause}."
        )


def _report_regression(report: Report, fitted: InformationEstimates) -> None:
    regions, behaviour = fitted.regions.values(), estimates.history().behaviour

    def r_squared(kind: str) -> str:
        return f"{np.median([region.r_squared[kind] for region in regions]):.0%}"

    signs = (behaviour.case_response < 0) & (behaviour.death_response > 0)
    locked = behaviour.lockdown_effect[behaviour.lockdown_effect > 0]
    report.heading("information: the mobility regression, median state")
    report.table(
        ["Figure", "Paper", "Model"],
        [
            ["R-squared, lockdown as a switch (equation 1)", "71%", r_squared("switch")],
            ["R-squared, without lockdown", "46%", r_squared("absent")],
            ["R-squared, lockdown as a ramp (equation 29)", "", r_squared("ramp")],
            ["Cut in mobility from a lockdown", "14%", f"{np.median(locked):.0%}"],
            ["States with the signs that theory gives", "", f"{signs.sum()} of {len(signs)}"],
        ],
    )
    report.paragraph(
        "The source here holds seven-day means, which have no weekday noise left to explain. That "
        "is the likely cause of any R-squared above the paper's."
    )
