"""The model beside its paper and its sources."""

from typing import NamedTuple

from data.estimates.federal import FederalEstimates
from models.federal.history import History
from models.federal.parameters import FederalParameters
from service.federal import estimates
from service.federal.presets import PAPERS_SCENARIOS, alone, strict
from service.federal.run import run
from service.report import Report
from service.result import Value

SCENARIOS = {preset.name: preset.parameters for preset in PAPERS_SCENARIOS}


class Row(NamedTuple):
    """A published change in deaths by September 30, 2020, and its bounds."""

    scenario: str
    label: str
    deaths: int
    bounds: tuple[int, int]


# Table 1 of Renne, Roussellet and Schwenkler (2020).
MAIN_ROWS = (
    Row("strict_all", "All three, early", -136_514, (-162_029, -105_168)),
    Row("strict_home", "Stay home from March 20", -110_129, (-136_201, -78_960)),
    Row("strict_mask", "Masks from April 17", -96_515, (-116_362, -67_520)),
    Row("no_orders", "No orders", 1_012_053, (379_784, 1_600_955)),
    Row("no_home", "No stay-at-home orders", 657_949, (253_519, 1_483_567)),
    Row("no_mask", "No mask mandates", 439_193, (78_136, 1_290_944)),
    Row("masks_only", "Only masks, from March 20", -78_136, (-188_723, 181_526)),
)
TRAVEL_ROWS = (
    Row("strict_travel", "Travel ban from March 17", -5_148, (-5_435, -2_557)),
    Row("no_travel", "No travel bans", 2_286, (1_061, 2_433)),
    Row("travel_february", "Travel ban from February 12", -5_986, (-6_265, -2_983)),
)
LIMIT = 0.15
SAME_MAGNITUDE = 10**0.5
PAPER_DYNAMICS = {"mean": 0.16, "volatility": 0.05, "correlation": 0.49}


def validate() -> Report:
    report = Report()
    _report_table_1(report, estimates.history())
    _report_states(report, estimates.history())
    report_fit(report, estimates.estimates())
    return report


def summary(history: History, scenario: str | dict[str, Value]) -> dict[str, float]:
    values = SCENARIOS[scenario] if isinstance(scenario, str) else scenario
    return run(FederalParameters.model_validate(values), history).summary


def report_fit(report: Report, fitted: FederalEstimates) -> None:
    quality = fitted.quality
    if quality is None:
        raise ValueError("These estimates record no fit.")
    report.heading("federal: estimates and fit to the sources, as recorded at calibration")
    report.table(
        ["Daily transmission rate", "Paper", "Model"],
        [
            [name.capitalize(), f"{theirs:.2f}", f"{fitted.dynamics[name]:.3f}"]
            for name, theirs in PAPER_DYNAMICS.items()
        ],
    )
    national = quality.national_deaths
    report.table(
        ["Model against source", *map(str, national)],
        [["US deaths to date", *(f"{gap:+.2%}" for gap in national.values())]],
    )
    worst = max(map(abs, national.values()))
    state, gap = max(quality.final_deaths_by_state.items(), key=lambda item: abs(item[1]))
    misplaced = " and ".join(f"{share:.1%} of {who}" for who, share in quality.misplaced.items())
    lines = [
        report.check(worst <= 0.02, f"US deaths within 2% (worst: {worst:.1%})"),
        report.check(
            abs(gap) <= 0.02, f"each state's final deaths within 2% ({state}: {gap:+.1%})"
        ),
        f"- The gravity model puts {misplaced} on another route",
    ]
    report.paragraph("\n".join(lines))


def _report_table_1(report: Report, history: History) -> None:
    found = {row: summary(history, row.scenario) for row in (*MAIN_ROWS, *TRAVEL_ROWS)}
    ratio = {row: ours["deaths_change"] / row.deaths for row, ours in found.items()}

    def span(*changes: float) -> str:
        return f"{min(changes) / 1000:+,.0f} to {max(changes) / 1000:+,.0f}"

    report.heading("federal: Table 1 of Renne, Roussellet and Schwenkler, to September 30, 2020")
    report.table(
        ["Scenario", "Deaths, paper", "Model", "Gap", "Bounds (thousands), paper", "Model"],
        [
            [
                row.label,
                f"{row.deaths:+,}",
                f"{ours['deaths_change']:+,.0f}",
                f"{ratio[row] - 1:+.0%}",
                span(*row.bounds),
                span(*(ours[f"deaths_change{end}"] for end in ("", "_weak", "_strong"))),
            ]
            for row, ours in found.items()
        ],
    )
    worst = max(abs(ratio[row] - 1) for row in MAIN_ROWS)
    low, high = (extreme(ratio[row] for row in TRAVEL_ROWS) for extreme in (min, max))
    lines = [
        report.check(worst <= LIMIT, f"the first seven rows within 15% (worst: {worst:.0%})"),
        report.check(
            low >= 1 / SAME_MAGNITUDE and high <= SAME_MAGNITUDE,
            "the travel rows with the paper's sign and order of magnitude "
            f"({low:.1f} to {high:.1f} times its figures)",
        ),
    ]
    report.paragraph("\n".join(lines))


def _report_states(report: Report, history: History) -> None:
    def deaths(label: str, scenario: str | dict[str, Value], theirs: int) -> list[str]:
        ours = summary(history, scenario)["deaths_change"]
        return [label, f"{theirs:+,}", f"{ours:+,.0f}", f"{ours / theirs - 1:+.0%}"]

    def masks(label: str, state: str, theirs: float) -> list[str]:
        found = summary(history, alone(state, strict("mask")))
        ours = found["deaths_change"] / found["baseline_deaths"]
        return [label, f"{theirs:+.0%}", f"{ours:+.0%}", f"{ours / theirs - 1:+.0%}"]

    report.heading("federal: one state acting alone (section 3.2), and Figure 3")
    report.table(
        ["Change in deaths there", "Paper", "Model", "Gap"],
        [
            deaths("California, no orders (paper: around)", "california_none", 200_000),
            deaths("California, masks from April 17", alone("CA", strict("mask")), -10_736),
            deaths("Florida, all three early", "florida_strict", -13_846),
            masks("Florida, masks from April 17", "FL", -0.83),
            deaths("Texas, all three early", "texas_strict", -15_250),
            masks("Texas, masks from April 17", "TX", -0.81),
            deaths("Every state, masks from March 17", "masks_march", -182_710),
        ],
    )
