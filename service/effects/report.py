"""The event studies' results, of closures and of masks: tables, charts and plain sentences."""

from collections.abc import Sequence
from importlib.util import find_spec
from pathlib import Path

import numpy as np

from data.estimates import effects, write
from data.estimates.effects import (
    DAYS,
    INTERVAL,
    REACH,
    Contrast,
    EffectEstimates,
    MaskStudy,
    OrderEffect,
)
from data.sources import SOURCES, DataError, data_folder
from models.arrays import Floats
from models.seir.effects import (
    CLOSURES,
    CONTACT_FEAR,
    CONTACT_SHAPES,
    EMPLOYMENT_FEAR,
    EMPLOYMENT_SHAPES,
    described,
)
from service.charts import Chart
from service.report import Report

NAMES = {
    "school": "School closures",
    "home": "Stay-at-home orders",
    "business": "Business closures",
}
PAPER = {"contacts": described(CONTACT_SHAPES), "jobs": described(EMPLOYMENT_SHAPES)}
"""Drawn from the paper's words, as it prints no coefficients."""
TREND_DAYS = (DAYS >= -14) & (DAYS < -1)
DIFFERENCES = (
    "The paper measures contacts with six series from phones, some of them private. Here there is "
    "one, the median distance travelled, put on the scale of a measure of contacts. Distance "
    "misses how crowded places are, and in cities it fell much further than visits did.",
    "The distances start on March 1, 2020, about two weeks before most schools closed, so the "
    "earliest days before an order rest on a few late counties.",
    "No public series gives employment by county and day. Jobs are estimated on states, from "
    "seven-day means of payroll data, which blur the day of an order and leave wide intervals.",
    "The paper dates an order from the day it was issued; the public lists give the day it took "
    "effect. Counties' own orders are known only for schools and staying home, and not everywhere.",
    "The paper allows for each county's mix of industries and its share of children. Schooling, "
    "rurality and the share under 30 stand in for those, beside the vote and the share over 65.",
    "Intervals treat counties as independent, as the paper's do. Most orders were statewide, and "
    "intervals that allow for that are two to three times as wide.",
    "The paper prints no coefficients, so its lines are drawn from its words, with no intervals.",
)
MASK_CHART = "transmission_mask"
MASK_TITLE = "Mask mandates: transmission"
MASK_FILES = ("oi_covid_state_daily.csv", "cusp_state_orders.xlsx", "oi_states.csv")
MASK_LIMITS = (
    "This is the effect of a statewide order, and not of wearing a mask. Many people wore masks "
    "before it, and many cities had their own orders, in the comparison states too. Both make "
    "the order's effect smaller than that of masks.",
    "Mandates often came with other measures, such as closing bars, and with alarm at rising "
    "cases. Whatever those did is counted as the mandate's.",
    "Reported cases follow testing as well as infection, most of all in spring 2020. Deaths do "
    "not, but they are fewer and blur the date.",
    "Growth is turned into transmission with the first model's nine days from one infection to "
    "the next. A shorter time would give a smaller cut, roughly in proportion.",
    "Only the first month of each mandate is measured, and the intervals treat neighbouring "
    "states as independent.",
)


def calibrate_effects(output: Path | None) -> Report:
    if find_spec("linearmodels") is None:
        raise DataError('The event study needs an extra. Run: pip install -e ".[effects]"')
    from service.effects.calibrate import calibrate

    estimates = calibrate(data_folder())
    write(estimates, output or effects.PATH)
    report = report_effects(estimates)
    report.paragraph(f"Wrote {output or effects.PATH}")
    return report


def path_charts() -> dict[str, Chart]:
    """By `contacts_school` and so on: the change on each day from the order, as a share."""
    charts = {}
    for outcome, paper in PAPER.items():
        for row, order in enumerate(CLOSURES):
            path, error = _arrays(getattr(effects.installed(), outcome).orders[order])
            columns = {
                "estimate": path,
                "low": path - INTERVAL * error,
                "high": path + INTERVAL * error,
                "paper": np.r_[np.full(REACH, np.nan), paper[row]],
            }
            shares = {name: _shares(logs) for name, logs in columns.items()}
            charts[f"{outcome}_{order}"] = Chart("days_from_order", DAYS.tolist(), shares)
    return charts


def path_title(name: str) -> str:
    outcome, _, order = name.partition("_")
    return f"{NAMES[order]}: {'contacts' if outcome == 'contacts' else 'people at work'}"


def findings() -> list[str]:
    """A sentence on each closure's effect on contacts, and one on jobs."""
    estimates, sentences = effects.installed(), []
    for row, (order, effect) in enumerate(estimates.contacts.orders.items()):
        change, paper = np.expm1(effect.mean), np.expm1(PAPER["contacts"][row, :REACH].mean())
        sentence = (
            f"{NAMES[order]}: contacts {'fell' if change < 0 else 'rose'} by {abs(change):.0%} "
            f"over the first month, where the paper has them fall by {-paper:.0%}."
        )
        if abs(effect.mean) < INTERVAL * effect.mean_error_by_state:
            sentence += " With whole states acting at once, this cannot be told from no effect."
        if _days_off_zero(effect) > TREND_DAYS.sum() / 2:
            sentence += " These places were already on a different course before the order."
        sentences.append(sentence)
    jobs = estimates.jobs.orders.values()
    changes = [float(np.expm1(effect.mean)) for effect in jobs]
    clear = sum(abs(effect.mean) > INTERVAL * effect.mean_error for effect in jobs)
    return [
        *sentences,
        f"Jobs: the three closures changed employment by {min(changes):+.1%} to "
        f"{max(changes):+.1%} each, and {clear or 'none'} of these can be told from no effect.",
    ]


def mask_chart() -> Chart:
    """The change in transmission on each day of infection from the mandate, as a share."""
    study = effects.installed_masks()
    path, reach = np.array(study.path), INTERVAL * np.array(study.error)
    columns = {"estimate": path, "low": path - reach, "high": path + reach}
    shares = {name: _shares(logs) for name, logs in columns.items()}
    return Chart("days_from_order", DAYS.tolist(), shares)


def mask_findings() -> list[str]:
    """The estimate, the trend before it, and how it stands up to other methods."""
    study = effects.installed_masks()
    main, others = study.main, [effect.after for effect in study.variants.values()]
    cut, least, most = main.after.cuts()
    sentences = [
        f"In the month after {main.mandates} statewide mandates, transmission "
        f"{'fell' if cut > 0 else 'rose'} by {abs(cut):.0%} against states that had none yet "
        f"(95% interval: a cut of {least:.0%} to {most:.0%})."
    ]
    if main.before and main.before.is_clear:
        drift = main.before.cuts()[0]
        sentences.append(
            f"It was already {'falling' if drift < 0 else 'rising'} against those states: two "
            f"weeks earlier it had been {abs(drift):.0%} {'higher' if drift < 0 else 'lower'}. "
            "That trend, had it gone on, could explain the whole change."
        )
    cuts = [other.cuts() for other in others]
    sentences.append(
        f"{len(others)} other ways of measuring give cuts of {min(cuts)[0]:.0%} to "
        f"{max(cuts)[0]:.0%}, and {sum(not other.is_clear for other in others)} of them cannot be "
        f"told from no effect. No interval reaches past {max(most, *(c[2] for c in cuts)):.0%}."
    )
    return sentences


def report_masks(study: MaskStudy) -> Report:
    def interval(contrast: Contrast, sign: int) -> str:
        middle, *ends = (100 * sign * share for share in contrast.cuts())
        return f"{middle:.1f} ({min(ends):.1f} to {max(ends):.1f})"

    report = Report()
    report.heading("effects: mask mandates, in percent, with 95% intervals")
    report.table(
        ["Method", "Mandates", "Cut in transmission", "Gap before the base week"],
        [
            [
                label,
                str(effect.mandates),
                interval(effect.after, 1),
                interval(effect.before, -1) if effect.before else "not tested",
            ]
            for label, effect in {"Main estimate": study.main, **study.variants}.items()
        ],
    )
    return report


def mask_table() -> str:
    """In Markdown."""
    return report_masks(effects.installed_masks()).blocks[-1]


def downloads() -> dict[str, tuple[Chart, list[str]]]:
    """Every chart of both studies, with the publishers of its data."""
    closures = {name: (chart, credits()) for name, chart in path_charts().items()}
    return closures | {MASK_CHART: (mask_chart(), credits(MASK_FILES))}


def credits(files: Sequence[str] = ()) -> list[str]:
    """Of `files`, or else of all that the studies read."""
    names = files or effects.installed().sources
    return list(dict.fromkeys(SOURCES[file].publisher for file in names))


def report_effects(estimates: EffectEstimates) -> Report:
    report = Report()
    for outcome, fear, places in (
        ("contacts", CONTACT_FEAR, "counties"),
        ("jobs", EMPLOYMENT_FEAR, "states"),
    ):
        study = getattr(estimates, outcome)
        report.heading(f"effects: {outcome}, {study.places:,} {places}, in log points x 100")
        rows = []
        for row, (order, effect) in enumerate(study.orders.items()):
            means = (PAPER[outcome][row, :REACH].mean(), effect.mean)
            errors = (effect.mean_error, effect.mean_error_by_state)
            rows.append([
                NAMES[order],
                *(f"{100 * mean:+.1f}" for mean in means),
                *(f"{100 * error:.1f}" for error in errors),
                f"{_days_off_zero(effect)} of {TREND_DAYS.sum()}",
            ])  # fmt: skip
        header = ["Mean of days 0 to 30", "Paper", "Here", "Error", "Error by state"]
        report.table([*header, "Days -14 to -2 off zero"], rows)
        report.paragraph(
            f"Elasticity to local cases: {study.fear:+.4f} (error {study.fear_error:.4f}); "
            f"the paper's is {fear:+.4f}."
        )
    if estimates.contact_variants:
        report.heading("effects: contacts under other choices, in log points x 100")
        variants = estimates.contact_variants.items()
        report.table(
            ["Choice", *NAMES.values()],
            [[label, *(f"{100 * mean:+.1f}" for mean in means)] for label, means in variants],
        )
    if estimates.masks:
        report.blocks += report_masks(estimates.masks).blocks
    return report


def _days_off_zero(effect: OrderEffect) -> int:
    """In the two weeks before the order."""
    path, error = _arrays(effect)
    return int((np.abs(path) > INTERVAL * error)[TREND_DAYS].sum())


def _arrays(effect: OrderEffect) -> tuple[Floats, Floats]:
    return np.array(effect.path, float), np.array(effect.error, float)


def _shares(logs: Floats) -> list[float | None]:
    return [None if np.isnan(log) else round(float(np.expm1(log)), 4) + 0.0 for log in logs]
