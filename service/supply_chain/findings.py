"""Each of the paper's findings, tried on this network. None is a requirement."""

from itertools import combinations, pairwise

import numpy as np

from models.arrays import Floats
from models.supply_chain.parameters import SupplyChainParameters
from models.supply_chain.simulate import Plan, rules_of, shock_of, simulate
from models.supply_chain.structure import regress, state_measures
from service.report import Report
from service.supply_chain.estimates import country
from service.supply_chain.presets import LARGEST_SEVEN
from service.supply_chain.reopening import CODES, PAPERS_DAYS, Study, each_alone, split

SIGNIFICANT = 2.0
"""Standard errors: about the 5% level."""
# Each measure's label, and from Tables C.1 to C.4 its correlation and its t statistic.
ALONE = {
    "internal_trade": ("Trade within the state", 0.218, 3.2),
    "internal_loops": ("Loops within the state", 0.432, 3.2),
    "outward_trade": ("Sales to other states", -0.046, -2.6),
    "upstreamness": ("Upstreamness", -0.321, -2.7),
    "substitutability": ("Substitutes within the state", 0.449, 2.5),
}
TOGETHER = {
    "sales": ("Sales to the partner", 0.820, 29.7),
    "purchases": ("Purchases from the partner", 0.818, 31.1),
    "potential_out": ("Potential flow to the partner", 0.870, 42.1),
    "potential_in": ("Potential flow from the partner", 0.808, 29.8),
    "loops": ("Loops shared with the partner", 0.879, 45.5),
    "substitutes": ("Substitutes in the partner", 0.813, 28.4),
}
HEADER = ["Correlation, paper", "Model", "t, paper", "Model", "Finding"]


def report_findings(report: Report, rules: str) -> None:
    parameters = SupplyChainParameters.model_validate({"rules": rules})
    under = "the paper's rules" if rules == "paper" else "the default rules"
    report.heading(f"supply-chain: the paper's findings on closures, under {under}")
    report.paragraph("\n".join(_closures(parameters)))
    study = Study.of(parameters)
    report.heading(f"supply-chain: reopening alone from a {PAPERS_DAYS}-day closure, under {under}")
    _alone(report, study)
    report.heading(f"supply-chain: reopening in pairs, under {under}")
    _together(report, study)


def _verdict(held: bool | np.bool_, claim: str) -> str:
    return f"- {'Held' if held else 'Not held'}: {claim}"


def _closures(parameters: SupplyChainParameters) -> list[str]:
    """Sections 4.1, 4.2 and C.1, with the seven largest states for Japan's first seven."""
    economy, seven = country(1.0), np.isin(CODES, LARGEST_SEVEN.split("+"))
    normal = economy.state_gdp

    def lost(first: float, rest: float, rest_until: int = 60) -> Floats:
        closure = np.tile(np.where(seven, first, rest), (60, 1))
        closure[rest_until:, ~seven] = 0
        shock = shock_of(economy, Plan(closure, closure), parameters)
        production = simulate(economy, rules_of(economy, parameters), shock)
        return ((1 - production) * economy.value_added).sum(axis=1)

    def of_others(loss: Floats) -> Floats:
        return loss[:, ~seven].sum(axis=1) / normal[~seven].sum()

    alone = [of_others(lost(strictness, 0.0)) for strictness in (0.2, 0.6, 1.0)]
    spilt = [path.mean() for path in alone]
    nation = [lost(*pair).sum(axis=1) / normal.sum() for pair in ((0.5, 0.5), (1, 0.5), (1.0, 1.0))]
    totals, everyone, early = (
        [path.mean() for path in nation],
        nation[-1],
        of_others(lost(1, 1, 30)),
    )
    trough = 30 + early[30:].argmin()
    return [
        _verdict(
            spilt[-1] > 0.001,
            f"states that stay open lose too ({spilt[-1]:.1%} of their output while the seven "
            "largest close for 60 days)",
        ),
        _verdict(
            all(a < b for a, b in pairwise(spilt)),
            "they lose more, the stricter the closure ("
            f"{', '.join(f'{share:.1%}' for share in spilt)} at 20%, 60% and 100%)",
        ),
        _verdict(
            all(a < b for a, b in pairwise(totals)),
            f"the total rises with the strictness of either group ({totals[0]:.1%} with both at "
            f"half, {totals[1]:.1%} with the seven at full, {totals[2]:.1%} with both at full)",
        ),
        _verdict(
            totals[2] > 2.1 * totals[0],
            f"twice the strictness costs well over twice as much ({totals[2] / totals[0]:.2f} "
            "times; the paper has 2.48)",
        ),
        _verdict(
            alone[-1][4] > 0.001,
            f"lost orders reach open states within days ({alone[-1][4]:.1%} on the fifth)",
        ),
        _verdict(
            everyone[37] > 1.05 * everyone[9],
            f"the loss deepens while a closure stays the same ({everyone[9]:.1%} on day 9, "
            f"{everyone[37]:.1%} on day 37)",
        ),
        _verdict(
            early[-1] > 0.001,
            f"those who reopen first do not recover fully ({early[-1]:.1%} down a month on)",
        ),
        _verdict(
            early[trough:].max() > early[trough] + 0.01,
            "their output rebounds and then falls again by a point or more (from "
            f"{early[trough]:.1%} to {early[trough:].max():.1%} below normal)",
        ),
    ]


def _row(
    paper: tuple[str, float, float], outcome: Floats, measure: Floats, *controls: Floats
) -> list[str]:
    label, correlation, theirs = paper
    slope = regress(outcome, measure, *controls)
    ours, plain = slope.value / slope.error, np.corrcoef(outcome, measure)[0, 1]
    held = ours * np.sign(theirs) > SIGNIFICANT
    figures = (f"{correlation:+.2f}", f"{plain:+.2f}", f"{theirs:+.1f}", f"{ours:+.1f}")
    return [label, *figures, "Held" if held else "Not held"]


def _alone(report: Report, study: Study) -> None:
    recovery, measures = study.recovery(), state_measures(split(1.0))
    size = np.log(country(1.0).state_gdp)
    report.paragraph(
        f"A state avoids from {recovery.min():.0%} ({CODES[recovery.argmin()]}) to "
        f"{recovery.max():.0%} ({CODES[recovery.argmax()]}) of its loss; the median is "
        f"{np.median(recovery):.0%}. Each t is from a regression that also holds the log of GDP. "
        "A finding is held if t is beyond 2 on the paper's side."
    )
    rows = [_row(paper, recovery, measures[name], size) for name, paper in ALONE.items()]
    rows.append(_row(("Size, by itself", 0.311, 2.2), recovery, size))
    report.table(["Recovery against", *HEADER], rows)
    joint = {
        name: regress(recovery, measures[name], size, *(measures[n] for n in ALONE if n != name))
        for name in ("internal_loops", "upstreamness", "substitutability")
    }
    loops, upstream, substitutes = (f"{s.value / s.error:+.1f}" for s in joint.values())
    report.paragraph(
        f"With all in one regression, t is {loops} for loops (the paper's: -0.8), {upstream} for "
        f"upstreamness (-2.9) and {substitutes} for substitutes (+2.5).\n\n"
        + _verdict(
            joint["upstreamness"].value < -SIGNIFICANT * joint["upstreamness"].error,
            "upstream states recover less with every other measure held fixed",
        )
    )


def _together(report: Report, study: Study) -> None:
    pairs = list(combinations(range(len(CODES)), 2))
    alone, gains = study.gains(each_alone()).diagonal(), study.gains(pairs)
    first, second = np.transpose(pairs)
    a, b = np.concatenate([first, second]), np.concatenate([second, first])
    relative = gains[np.tile(np.arange(len(pairs)), 2), a] / alone[a]
    measures, economy = split(1.0), country(1.0)
    size, sales = np.log(economy.state_gdp), economy.network.flows.sum(axis=0)
    controls = (size[b], size[b] ** 2, np.log(sales + sales.T)[a, b])
    best, better = relative.argmax(), (relative > 1).mean()
    report.paragraph(
        _verdict(
            better > 0.9,
            f"a state gains more with a partner than alone (in {better:.0%} of {len(a):,} cases, "
            f"but by a median of {np.median(relative) - 1:.1%}; the most is "
            f"{relative[best] - 1:.0%}, for {CODES[a[best]]} with {CODES[b[best]]})",
        )
    )
    rows = [
        _row(paper, relative, getattr(measures, name)[a, b], *controls)
        for name, paper in TOGETHER.items()
    ]
    report.table(["Gain together over gain alone, against", *HEADER], rows)
    trade = (measures.sales[a, b], measures.purchases[a, b])
    beyond = regress(relative, measures.loops[a, b], *controls, *trade)
    report.paragraph(
        "Each t is from a regression that also holds the log of the partner's GDP, its square, and "
        "the log of the trade between the two.\n\n"
        + _verdict(
            beyond.value / beyond.error > SIGNIFICANT,
            f"loops matter beyond the shares of sales and purchases (t is "
            f"{beyond.value / beyond.error:+.1f})",
        )
    )
