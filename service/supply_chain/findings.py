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
PAPERS_SPILLOVER = 0.0212
"""Of a year's value added in open prefectures, while seven close for 60 days (section 4.2)."""
EVERYONE_CLOSES, MOST_REOPEN, MORE_REOPEN = 9, 37, 44
"""Japan's days, counted from the closure of its first seven prefectures (section 3.2)."""
LARGEST_PARTNERS = 10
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

    def lost(first: float, rest: float, rest_days: slice = slice(None)) -> Floats:
        closure = np.tile(np.where(seven, first, 0.0), (60, 1))
        closure[rest_days, ~seven] = rest
        shock = shock_of(economy, Plan(closure, closure), parameters)
        production = simulate(economy, rules_of(economy, parameters), shock)
        return ((1 - production) * economy.value_added).sum(axis=1)

    def of_others(loss: Floats) -> Floats:
        return loss[:, ~seven].sum(axis=1) / normal[~seven].sum()

    alone = [of_others(lost(strictness, 0.0)) for strictness in (0.2, 0.6, 1.0)]
    spilt = [path.mean() for path in alone]
    nation = [lost(*pair).sum(axis=1) / normal.sum() for pair in ((0.5, 0.5), (1, 0.5), (1.0, 1.0))]
    totals, yearly = [path.mean() for path in nation], spilt[-1] * 60 / 365
    as_japan = lost(1, 1, slice(EVERYONE_CLOSES, MOST_REOPEN))
    everyone = as_japan[EVERYONE_CLOSES:MOST_REOPEN].sum(axis=1) / normal.sum()
    early = of_others(as_japan)[MOST_REOPEN:MORE_REOPEN]
    trough = early.argmin()
    return [
        _verdict(
            spilt[-1] > 0.001,
            f"states that stay open lose too ({spilt[-1]:.1%} of their output while the seven "
            "largest close for 60 days)",
        ),
        _verdict(
            yearly > PAPERS_SPILLOVER / 2,
            f"their loss is large, at least half the paper's ({yearly:.2%} of a year's output; "
            f"the paper has {PAPERS_SPILLOVER:.2%})",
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
            all(a < b for a, b in pairwise(everyone)),
            f"on Japan's timetable, the loss deepens every day that all are closed "
            f"({everyone[0]:.1%} on the first, {everyone.max():.1%} after {everyone.argmax()} "
            f"days, {everyone[-1]:.1%} on the last)",
        ),
        _verdict(
            early[-1] > 0.001,
            f"those who reopen first do not recover fully ({early[-1]:.1%} down a week on)",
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
    shortages = _due_to_shortages(study)
    loops, upstream, substitutes = (f"{s.value / s.error:+.1f}" for s in joint.values())
    report.paragraph(
        f"With all in one regression, t is {loops} for loops (the paper's: -0.8), {upstream} for "
        f"upstreamness (-2.9) and {substitutes} for substitutes (+2.5).\n\n"
        + _verdict(
            joint["upstreamness"].value < -SIGNIFICANT * joint["upstreamness"].error,
            "upstream states recover less with every other measure held fixed",
        )
        + "\n"
        + _verdict(
            shortages > 0.01,
            f"there are missing inputs for substitutes to replace (they cause {shortages:.0%} of "
            "the loss; without them, any slope on substitutes, alone or in pairs, has another "
            "cause)",
        )
    )


def _due_to_shortages(study: Study) -> float:
    """The share of the loss that goes if no firm ever wants for an input."""
    economy = country(1.0)
    rules, closure = rules_of(economy, study.closure), np.ones((PAPERS_DAYS, len(CODES)))
    shock = shock_of(economy, Plan(closure, closure), study.closure)
    bound, free = (
        ((1 - simulate(economy, each, shock)) * economy.value_added).sum()
        for each in (rules, rules._replace(critical=0 * rules.critical))
    )
    return float(1 - free / bound)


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
    columns = {name: getattr(measures, name)[a, b] for name in TOGETHER}
    others = (column for name, column in columns.items() if name != "loops")
    beyond = regress(relative, columns["loops"], *controls, *others)
    small = size[b] < np.sort(size)[-LARGEST_PARTNERS]
    slopes = [
        regress(relative[small], column[small], *(control[small] for control in controls))
        for column in columns.values()
    ]
    weakest = min(slope.value / slope.error for slope in slopes)
    report.paragraph(
        "Each t is from a regression that also holds the log of the partner's GDP, its square, and "
        "the log of the trade between the two.\n\n"
        + _verdict(
            beyond.value / beyond.error > SIGNIFICANT,
            f"loops matter with every other measure held fixed (t is "
            f"{beyond.value / beyond.error:+.1f}; the paper has +32.6)",
        )
        + "\n"
        + _verdict(
            weakest > SIGNIFICANT,
            f"every slope remains without the ten largest partners (the least t is {weakest:+.1f})",
        )
    )
