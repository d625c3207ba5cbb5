"""The model beside reference values, an independent solver and the paper's findings."""

from collections.abc import Mapping

import numpy as np

from models.distancing import reference
from models.distancing.parameters import DistancingParameters
from models.distancing.problem import Problem, SolveError, evaluate
from models.distancing.simulate import Policy, remembered, respond, solve
from models.distancing.sweep import sweep
from service.distancing.charts import reward_curve
from service.distancing.presets import COVID, PAPER_ARRIVALS, TWO_OPTIMA
from service.distancing.run import run
from service.report import Report
from service.result import Value

REFERENCE = {
    ("vaccine", 60): (0.7958, 0.0787, 0.3154, 0.0183),
    ("vaccine", 80): (3.2987, 0.1567, 1.5458, 0.0419),
    ("vaccine", 120): (3.6451, 0.1665, 3.6180, 0.1557),
    ("treatment", 60): (0.4381, 0.0922, 0.2118, 0.0305),
    ("treatment", 80): (2.9736, 0.1510, 1.2987, 0.0757),
    ("treatment", 120): (3.6424, 0.1664, 3.6137, 0.1548),
}
"""From a separate implementation with steps of 0.05 day. The paper itself prints no numbers."""
REFERENCE_OPTIMA = (26.03, 27.24)
MEASURES = ("equilibrium_cost", "equilibrium_peak", "planner_cost", "planner_peak")
CASES = {case: DistancingParameters(innovation=case[0], arrival=case[1]) for case in REFERENCE}


def validate() -> Report:
    report = Report()
    _reference_values(report)
    _optimality(report)
    _findings(report)
    _extensions(report)
    _convergence(report)
    return report


def _problem(values: Mapping[str, Value]) -> Problem:
    return Problem.of(DistancingParameters.model_validate(values))


def _reference_values(report: Report) -> None:
    report.heading("Reference values")
    report.paragraph(
        "The paper prints no numbers. In brackets are those of a separate implementation of its\n"
        "equations, with steps of 0.05 day."
    )
    rows, errors = [], []
    for (innovation, day), theirs in REFERENCE.items():
        summary = run(CASES[innovation, day]).summary
        pairs = [(summary[name], value) for name, value in zip(MEASURES, theirs, strict=True)]
        errors += [abs(ours / value - 1) for ours, value in pairs]
        rows.append([f"{innovation}, day {day}", *(f"{a:.4f} ({b:.4f})" for a, b in pairs)])
    report.table(["Arrival", "Equilibrium cost", "Its peak", "Planner's cost", "Its peak"], rows)
    costs = [optimum.cost for optimum in remembered(_problem(TWO_OPTIMA)).optima]
    both = len(costs) == 2 and np.allclose(costs, REFERENCE_OPTIMA, rtol=0.005)
    lines = [
        report.check(max(errors) <= 0.005, f"all within 0.5% (at most {max(errors):.2%})"),
        report.check(
            both,
            "the `close_call` preset has two optima, the better first: "
            f"{', '.join(f'{cost:.2f}' for cost in costs)} {REFERENCE_OPTIMA}",
        ),
    ]
    report.paragraph("\n".join(lines))


def _optimality(report: Report) -> None:
    report.heading("Independent checks of those twelve solutions")
    costs, paths, deviations, bumps = [], [], [], []
    for problem in map(Problem.of, CASES.values()):
        solved = remembered(problem)
        flat = evaluate(problem.grid(), np.full_like(problem.times, 0.15))
        for planner, ours in ((False, solved.equilibrium), (True, solved.planner)):
            theirs = reference.collocate(problem, planner, flat.path)
            costs.append(abs(ours.cost / theirs.cost - 1))
            paths.append(np.abs(ours.path.distancing - theirs.distancing).max())
        deviations.append(reference.gain_from_deviating(problem, solved.equilibrium.path))
        bumps.append(reference.gain_from_perturbing(problem, solved.planner))
    lines = [
        report.check(
            max(costs) <= 0.005 and max(paths) <= 0.005,
            "scipy's solve_bvp, started from a flat 15%, agrees: costs within "
            f"{max(costs):.2%}, distancing within {max(paths):.4f}",
        ),
        report.check(
            max(deviations) < 1e-6,
            "one person's best reply to an equilibrium saves under a millionth of an infection",
        ),
        report.check(
            max(bumps) < 1e-9, "none of 200 perturbations of each planner's path is better"
        ),
    ]
    report.paragraph("\n".join(lines))


def _findings(report: Report) -> None:
    report.heading("The paper's findings")
    report.paragraph("Distancing five days before the arrival, and at the arrival.")
    ends = {}
    for (innovation, day), parameters in CASES.items():
        series = run(parameters).series
        ends[innovation, day] = [
            float(series[f"{path}_distancing"][when])
            for path in ("equilibrium", "planner")
            for when in (day - 5, day)
        ]
    report.table(
        ["Arrival", "People, before", "At it", "Planner, before", "At it"],
        [[f"{name}, day {day}", *(f"{x:.3f}" for x in row)] for (name, day), row in ends.items()],
    )
    people_before, people, planner_before, planner = ends["vaccine", 60]
    at_treatment = [value for day in PAPER_ARRIVALS for value in ends["treatment", day][1::2]]
    lines = [
        report.check(max(at_treatment) < 0.001, "before a treatment, distancing falls to zero"),
        report.check(
            people > people_before and 0 < planner < planner_before,
            "before an early vaccine, people step it up while the planner eases it",
        ),
    ]
    if ends["vaccine", 80][1] < ends["vaccine", 80][0]:
        lines.append(
            "- Unlike the paper's summary, people ease off before a vaccine that comes after the "
            "peak, as their risk is falling"
        )
    report.paragraph("\n".join(lines))


def _extensions(report: Report) -> None:
    report.heading("Beyond the paper")
    rows = []
    scenarios: dict[str, dict[str, Value]] = {f"Day {d}": {"arrival": d} for d in PAPER_ARRIVALS}
    for name, values in (scenarios | {"Like COVID-19": COVID}).items():
        curve = reward_curve(_problem(values), Policy()).columns
        closed, reward = max(zip(curve["gap_closed"], curve["reward"], strict=True))
        solved = remembered(_problem(values))
        gap = solved.equilibrium.cost - solved.planner.cost
        rows.append([name, f"{gap:.3g}", f"{reward:,g}", f"{closed:.0%}"])
    report.table(["Vaccine", "Gap to the planner", "Best reward on the slider", "Gap closed"], rows)
    rows = []
    for efficacy in (1, 0.9, 0.7, 0.5, 0):
        result = run(DistancingParameters(arrival=60, vaccine_efficacy=efficacy))
        at_arrival = result.series["equilibrium_distancing"][60]
        figures = (at_arrival, result.summary["equilibrium_cost"], result.summary["planner_cost"])
        rows.append([f"{efficacy:.0%} effective", *(f"{value:.3f}" for value in figures)])
    report.table(["Vaccine on day 60", "People's distancing then", "Their cost", "Planner's"], rows)


def _convergence(report: Report) -> None:
    report.heading("The whole range of the sliders")
    points, failures, beaten = sweep(), 0, 0
    for parameters in points:
        problem, policy = Problem.of(parameters), Policy.of(parameters)
        try:
            solved = solve(problem)
            rivals = [solved.no_distancing, solved.equilibrium, respond(problem, policy)]
        except SolveError:
            failures += 1
            continue
        beaten += min(rival.cost for rival in rivals) < solved.planner.cost * (1 - 1e-9)
    lines = [
        report.check(
            not failures,
            f"{len(points) - failures} of {len(points)} seeded scenarios converge, with corners",
        ),
        report.check(
            not beaten,
            "in none does the planner do worse than the equilibrium, the policy or no distancing",
        ),
    ]
    report.paragraph("\n".join(lines))
