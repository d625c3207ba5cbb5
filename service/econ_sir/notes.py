"""What a reader should be told about a scenario, the weightiest first."""

from collections.abc import Iterator, Mapping
from datetime import date, timedelta

from models.arrays import Floats
from models.econ_sir.parameters import SAMPLE_END, EconSirParameters, day_number
from service import masks
from service.decide.uncertainty import DAYS_A_MONTH
from service.econ_sir.causes import CATCHES_UP, HELD_FOR_NOW, HERD_IMMUNITY, causes
from service.econ_sir.estimates import country
from service.econ_sir.headline import is_baseline
from service.econ_sir.scenario import Scenario
from service.econ_sir.verdict import verdict
from service.words import about, listed, long_date

STUDIED_ERADICATION = 400
STRICTEST_STUDIED = 0.3
"""The share of activity below which a lockdown is well beyond any real order."""
LOCKED_DOWN, LONGEST_STUDIED = 0.35, 182
"""The share of activity barred that is a lockdown, and the days of it that are beyond the data."""


def notes(
    parameters: EconSirParameters, summary: Mapping[str, float], series: Mapping[str, Floats]
) -> list[str]:
    why = list(causes(Scenario.of(parameters), summary))
    return [
        *verdict(parameters, summary, {}),
        *_own_caution(parameters, summary),
        *_rule(parameters, summary),
        *why,
        *(() if HELD_FOR_NOW in why else _unfinished(parameters, summary, series)),
        *(() if CATCHES_UP in why else _postponed(parameters, summary)),
        _assumed(parameters),
        *_beyond_the_evidence(parameters, summary),
        *_long_lockdown(parameters, series),
        *_idle_settings(parameters),
        "The model is fitted to February to July 2020. It knows nothing of the variants, seasons "
        "and fading immunity that followed, so it compares choices and does not forecast.",
        f"Central tolls take it that 1 in {about(1 / country(parameters.fit).common.fatality)} of "
        "those infected die, which our data cannot check. The range allows for other ratios.",
        "Jobs are this project's estimate from lost output, and are not part of the paper.",
    ]


def _own_caution(parameters: EconSirParameters, summary: Mapping[str, float]) -> Iterator[str]:
    if is_baseline(summary) and parameters.end > SAMPLE_END:
        yield "Output falls even with no orders, as people avoid the virus on their own."


def _rule(parameters: EconSirParameters, summary: Mapping[str, float]) -> Iterator[str]:
    if parameters.policy != "optimal" or parameters.policy_start > parameters.end:
        return
    if summary["rule_activity"] == 1:
        yield "The best rule is to have no orders at all."
    else:
        yield (
            f"The rule allows {summary['rule_activity']:.0%} of normal activity once "
            f"{summary['rule_trigger']:,.0f} in a million are infected, and more below that."
        )
    if parameters.region != "US":
        yield "The rule is the best for the whole country, and may not be for this state."


def _unfinished(
    parameters: EconSirParameters, summary: Mapping[str, float], series: Mapping[str, Floats]
) -> Iterator[str]:
    held_down = summary["ever_infected"] < 0.9 * summary["baseline_ever_infected"]
    unprotected = summary["ever_infected"] + series["vaccine_coverage"][-1] < HERD_IMMUNITY
    if held_down and unprotected and series["activity_barred"][-1] > 0.01:
        yield (
            f"On {long_date(parameters.end)} orders are still in force and most people can still "
            "be infected. Costs after that day are not counted."
        )


def _postponed(parameters: EconSirParameters, summary: Mapping[str, float]) -> Iterator[str]:
    if parameters.policy == "temporary" and parameters.lockdown_weeks and not is_baseline(summary):
        reopens = parameters.policy_start + timedelta(weeks=parameters.lockdown_weeks)
        if reopens < parameters.end and summary["deaths"] > 0.9 * summary["baseline_deaths"]:
            yield "The virus returns after reopening, so this lockdown mostly postpones deaths."


def _assumed(parameters: EconSirParameters) -> str:
    vaccine = "no vaccine ever comes"
    if isinstance(parameters.vaccine_start, date):
        vaccine = f"a vaccine comes on {long_date(parameters.vaccine_start)}"
    tracing = "the virus cannot be stamped out"
    if parameters.eradication:
        tracing = f"tracing ends any outbreak below {parameters.eradication:,g} in a million"
    return f"This assumes that {vaccine}, and that {tracing}."


def _beyond_the_evidence(
    parameters: EconSirParameters, summary: Mapping[str, float]
) -> Iterator[str]:
    if isinstance(parameters.mask_start, date):
        measured = masks.WEARING.effect
        beyond = (
            f" Studies find {measured:.0%} or less." if parameters.mask_effect > measured else ""
        )
        yield (
            f"That a mandate cuts transmission by {parameters.mask_effect:.0%}, beyond the masks "
            f"already worn in July 2020, is an assumption.{beyond} No cost of masks is counted."
        )
    allowed = parameters.lockdown_activity if parameters.applies("lockdown_activity") else 1
    if summary.get("rule_activity", allowed) < STRICTEST_STUDIED:
        yield "No real order came near this strictness, so its effects are extrapolated."
    if parameters.eradication > STUDIED_ERADICATION:
        yield f"The paper lets tracing cope with at most {STUDIED_ERADICATION} in a million."
    if parameters.policy_start < SAMPLE_END:
        yield "This policy rewrites the first wave, whose start in each county is only estimated."


def _long_lockdown(parameters: EconSirParameters, series: Mapping[str, Floats]) -> Iterator[str]:
    barred = series["activity_barred"][day_number(parameters.policy_start) :]
    days = int((barred > LOCKED_DOWN).sum())
    if days > LONGEST_STUDIED:
        yield (
            f"Orders bar over a third of all activity for {days / DAYS_A_MONTH:.0f} months in all. "
            "The model has everyone obey throughout, and counts no harm to firms or schooling."
        )


def _idle_settings(parameters: EconSirParameters) -> Iterator[str]:
    declarations = parameters.declarations()
    idle = [name for name in parameters.changes() if not parameters.applies(name)]
    if idle:
        labels = listed([declarations[name].label.lower() for name in idle])
        yield f"Set, but not used by this policy and valuation: {labels}."
    if parameters.policy_start > parameters.end:
        yield "The policy begins after the last day counted."
