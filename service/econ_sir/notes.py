"""What a reader should be told about a scenario, the weightiest first."""

from collections.abc import Iterator, Mapping
from datetime import date, timedelta

from models.arrays import Floats
from models.econ_sir.parameters import SAMPLE_END, EconSirParameters
from models.econ_sir.simulate import revealed_life_value
from models.parameters import NEVER
from service.econ_sir.estimates import country
from service.econ_sir.headline import is_baseline
from service.words import about, listed, long_date

CLOSE_CALL = 0.03
"""Costs within this share of each other cannot be told apart."""
STUDIED_ERADICATION = 400
STRICTEST_STUDIED = 0.3
"""The share of activity below which a lockdown is well beyond any real order."""
HERD_IMMUNITY = 0.6
"""A little under the share that the epidemic infects if it runs its course."""


def notes(
    parameters: EconSirParameters, summary: Mapping[str, float], series: Mapping[str, Floats]
) -> list[str]:
    return [
        *_verdict(parameters, summary),
        *_rule(parameters, summary),
        *_unfinished(parameters, summary, series),
        *_postponed(parameters, summary),
        _assumed(parameters),
        *_beyond_the_evidence(parameters, summary),
        *_idle_settings(parameters),
        "The model is fitted to February to July 2020. It knows nothing of the variants, seasons "
        "and fading immunity that followed, so it compares choices and does not forecast.",
        "Death tolls rest on the paper's finding that 1 in 200 of those infected die, which our "
        "data cannot check. Trust the ranking of policies more than the size of the tolls.",
        "Jobs are this project's estimate from lost output, and are not part of the paper.",
    ]


def _verdict(parameters: EconSirParameters, summary: Mapping[str, float]) -> Iterator[str]:
    if is_baseline(summary):
        if parameters.end > SAMPLE_END:
            yield "Output falls even with no orders, as people avoid the virus on their own."
        return
    gain = summary["welfare"] - summary["baseline_welfare"]
    whole = summary["baseline_illness_cost"] + summary["baseline_output_cost"]
    implied = revealed_life_value(country(), parameters.region)
    worth = f"about ${implied:.0f} million, as people's own caution implies"
    if parameters.valuation == "own":
        worth = f"${parameters.life_value:g} million"
    no_way_out = parameters.vaccine_start == NEVER and not parameters.eradication
    counting = f"With {'no vaccine ever, and ' if no_way_out else ''}a life valued at {worth}"
    if abs(gain) <= max(CLOSE_CALL * whole, 1):
        yield f"{counting}, people are about as well off either way."
    else:
        yield (
            f"{counting}, it is {'worth it' if gain > 0 else 'not worth it'}: people "
            f"{'gain' if gain > 0 else 'lose'} about {about(gain)} days' output each."
        )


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
    masks_alone = parameters.policy == "laissez_faire" and parameters.mask_start != NEVER
    if masks_alone and summary["deaths_change"] > 0 and parameters.policy_start == SAMPLE_END:
        yield "Masks make outings safer, so people go out more, and for a time as many fall ill."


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
        yield (
            f"That a mandate cuts transmission by {parameters.mask_effect:.0%}, beyond the masks "
            "already worn in July 2020, is an assumption."
        )
    allowed = parameters.lockdown_activity if parameters.applies("lockdown_activity") else 1
    if summary.get("rule_activity", allowed) < STRICTEST_STUDIED:
        yield "No real order came near this strictness, so its effects are extrapolated."
    if parameters.eradication > STUDIED_ERADICATION:
        yield f"The paper lets tracing cope with at most {STUDIED_ERADICATION} in a million."
    if parameters.policy_start < SAMPLE_END:
        yield "This policy rewrites the first wave, whose start in each county is only estimated."


def _idle_settings(parameters: EconSirParameters) -> Iterator[str]:
    declarations = parameters.declarations()
    idle = [name for name in parameters.changes() if not parameters.applies(name)]
    if idle:
        labels = listed([declarations[name].label.lower() for name in idle])
        yield f"Set, but not used by this policy and valuation: {labels}."
    if parameters.policy_start > parameters.end:
        yield "The policy begins after the last day counted."
