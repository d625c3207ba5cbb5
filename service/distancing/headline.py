"""The answer, in one sentence."""

from collections.abc import Mapping

from models.distancing.parameters import ISOLATION_COST, DistancingParameters
from models.distancing.simulate import NEGLIGIBLE_GAP, Policy
from service.result import Result
from service.words import about, listed, more_or_fewer

SMALLEST_DEATHS, SMALLEST_JOBS = 5, 500


def headline(result: Result) -> str:
    parameters, summary = DistancingParameters.restored(result.parameters), result.summary
    policy = Policy.of(parameters)
    imperfect = parameters.applies("vaccine_efficacy") and parameters.vaccine_efficacy < 1
    kind = f"vaccine that is {percent(parameters.vaccine_efficacy)} effective" if imperfect else ""
    opening = f"With a {kind or parameters.innovation} on day {parameters.arrival}"
    saving = summary["cost_gap"] / summary["equilibrium_cost"]
    if policy != Policy():
        return f"{opening}, {_verdict(policy, summary)}: {_deaths(summary, 'policy', 'planner')}."
    if saving < NEGLIGIBLE_GAP:
        return (
            f"{opening}, the best plan gains almost nothing over leaving people to themselves: "
            f"{_deaths(summary, 'planner', 'equilibrium')}."
        )
    jobs = summary["planner_jobs_change"] - summary["equilibrium_jobs_change"]
    work = (
        f", and {more_or_fewer(jobs, 'at work')} on average" if abs(jobs) >= SMALLEST_JOBS else ""
    )
    return (
        f"{opening}, the best plan costs society {percent(saving)} less than leaving people to "
        f"themselves: {_deaths(summary, 'planner', 'equilibrium')}{work}."
    )


def percent(share: float) -> str:
    """Never rounded to none or all unless it is."""
    if 0 < share < 0.005:
        return "under 1%"
    return "over 99%" if 0.995 <= share < 1 else f"{share:.0%}"


def excess(cost: float, best: float) -> str:
    """Words that "the best plan" may follow."""
    ratio = cost / best
    if ratio > 100:
        return "over 100 times as much as"
    if ratio >= 2:
        return f"{float(f'{ratio:.2g}'):g} times as much as"
    return f"{percent(ratio - 1)} more than" if ratio > 1 else "the same as"


def isolation_days(cost: float) -> str:
    days = float(f"{cost / ISOLATION_COST:.3g}")
    return f"{days:,g} {'day' if days == 1 else 'days'}"


def _verdict(policy: Policy, summary: Mapping[str, float]) -> str:
    parts = [name for name, used in (("lockdown", policy.end), ("reward", policy.reward)) if used]
    costs, gets, does = ("cost", "get", "do") if len(parts) > 1 else ("costs", "gets", "does")
    shortfall = f"{costs} society {excess(summary['policy_cost'], summary['planner_cost'])}"
    yours = f"your {listed(parts)}"
    if summary["policy_cost"] > (1 + NEGLIGIBLE_GAP) * summary["equilibrium_cost"]:
        return f"{yours} {does} more harm than good, and {shortfall} the best plan"
    if summary["policy_gap_closed"] > 0:
        closed = percent(summary["policy_gap_closed"])
        return f"{yours} {gets} {closed} of the possible gain, and {shortfall} the best plan"
    return f"{yours} {shortfall} the best plan"


def _deaths(summary: Mapping[str, float], path: str, rival: str) -> str:
    def toll(name: str) -> str:
        deaths = summary[f"{name}_deaths"]
        return about(deaths) if deaths >= SMALLEST_DEATHS else ""

    ours = f"about {toll(path)} deaths" if toll(path) else "almost no deaths"
    if toll(path) == toll(rival):
        return f"{ours} either way"
    versus = "against the plan's" if path == "policy" and toll(rival) else "rather than"
    return f"{ours} {versus} {toll(rival) or 'almost none'}"
