"""Run the named benchmarks, or all of them, and exit 1 if a target is missed."""

import sys

import click

from benchmarks import (
    calibration,
    dashboard,
    deciding,
    distancing,
    econ_sir,
    federal,
    forecasts,
    information,
    operations,
    own,
    page,
    plan,
    reading,
    seir,
    stalls,
    supply_chain,
    uploads,
)
from service.report import Report

BENCHMARKS = {
    "seir": seir.kernel,
    "distancing": distancing.solvers,
    "federal": federal.runs,
    "plan": plan.runs,
    "server": dashboard.server,
    "browser": page.sliders,
    "first-visit": page.first_visit,
    "searches": deciding.searches,
    "sweep": deciding.sweep,
    "load": operations.load,
    "memory": operations.memory,
    "start": operations.start,
    "stalls": stalls.stalls,
    "uploads": uploads.uploads,
    "reading": reading.growth,
    "upload-memory": uploads.memory,
    "information": information.ensembles,
    "econ-sir": econ_sir.kernel,
    "econ-sir-ranges": econ_sir.ranges,
    "econ-sir-server": econ_sir.server,
    "supply-chain": supply_chain.kernel,
    "supply-chain-pooling": supply_chain.pooling,
    "supply-chain-server": supply_chain.server,
    "calibration": calibration.calibrations,
    "evidence": calibration.studies,
    "own": own.fits,
    "forecasts": forecasts.forecasts,
    "own-back-test": own.back_test,
}


@click.command()
@click.argument("names", nargs=-1, type=click.Choice(list(BENCHMARKS)))
def main(names: tuple[str, ...]) -> None:
    figures = []
    for name in names or BENCHMARKS:
        for figure in BENCHMARKS[name]():
            click.echo("  ".join(figure.row()), err=True)  # the whole takes many minutes
            figures.append(figure)
    report = Report()
    report.table(["Measure", "Value", "Target", "Result"], [figure.row() for figure in figures])
    click.echo(report)
    sys.exit(not all(figure.met for figure in figures))


main()
