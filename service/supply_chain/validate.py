"""The model beside spring 2020, its sources and its paper."""

import numpy as np

from data.estimates.supply_chain import SupplyChainEstimates
from models.supply_chain.parameters import SupplyChainParameters
from models.supply_chain.simulate import planned, rules_of, shock_of, simulate
from service.report import Report
from service.supply_chain.estimates import estimates
from service.supply_chain.findings import report_findings
from service.supply_chain.replays import DEFAULT, NO_NETWORK, replays
from service.words import listed

MID_APRIL = slice(42, 49)
"""The week in which the survey of employment asked."""
MOST_MISPLACED = {"freight, given each state's totals": 0.25}
USUAL_MISPLACED = 0.1


def validate() -> Report:
    report = Report()
    report_fit(report, estimates())
    report_findings(report, "critical")
    return report


def report_fit(report: Report, fitted: SupplyChainEstimates) -> None:
    quality = fitted.quality
    if quality is None:
        raise ValueError("These estimates record no fit.")
    country, spring = fitted.country(), fitted.spring()
    report.heading(
        "supply-chain: the fall in GDP from 2019 Q4 to 2020 Q2, as scored at calibration"
    )
    report.table(
        ["Replay", "Real", "Model", "Correlation, states", "Without NV and HI", "23 sectors"],
        [
            [
                name,
                *(f"{fall:.1%}" for fall in (quality.real_fall, match.fall)),
                *(f"{r:+.2f}" for r in (match.states, match.states_without_tourism, match.sectors)),
            ]
            for name, match in quality.matches.items()
        ],
    )
    april = replays(country, spring)[DEFAULT][MID_APRIL].mean(axis=0)
    jobs = 1 - np.average(april, weights=country.jobs)
    worst = [f"{name.lower()} ({100 * gap:+.0f})" for name, gap in quality.worst_sectors.items()]
    ours, without = quality.matches[DEFAULT], quality.matches[NO_NETWORK]
    report.paragraph(
        "The default rules were chosen with these figures in view, so they are no test. The "
        f"network adds {100 * (ours.fall - without.fall):.1f} points to the total, and changes the "
        f"correlations by {ours.states - without.states:+.2f} over states and "
        f"{ours.sectors - without.sectors:+.2f} over sectors. The sectors missed by most, in "
        f"points of extra fall, are {listed(worst)}. Employment in mid-April is {jobs:.1%} below "
        f"normal, against a real {quality.real_april_jobs:.1%}."
    )
    drift = 0.0
    for rules in ("critical", "paper"):
        still = SupplyChainParameters.model_validate({"closed": "none", "rules": rules})
        shock = shock_of(country, planned(spring, still), still)
        drift = max(drift, abs(simulate(country, rules_of(country, still), shock) - 1).max())
    lines = [report.check(drift < 1e-9, "with no closure the economy stands still to 1e-9")]
    for name, share in quality.misplaced.items():
        most = MOST_MISPLACED.get(name, USUAL_MISPLACED)
        claim = f"at most {most:.0%} is misplaced of {name} ({share:.1%})"
        lines.append(report.check(share <= most, claim))
    report.paragraph("\n".join(lines))
    report.paragraph(
        "Of the freight survey, the network keeps only each sector's decay with distance. Its own "
        f"flows of goods put {quality.freight_in_all:.0%} of shipments between the wrong states, "
        f"or {quality.freight_by_sector:.0%} sector by sector."
    )
