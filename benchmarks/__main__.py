"""Run the named benchmarks, or all of them, and exit 1 if a target is missed."""

import sys

import click

from benchmarks import dashboard, own, seir
from service.report import Report

BENCHMARKS = {
    "seir": seir.kernel,
    "server": dashboard.server,
    "browser": dashboard.browser,
    "seir-calibration": seir.calibration,
    "own": own.fits,
    "own-back-test": own.back_test,
}


@click.command()
@click.argument("names", nargs=-1, type=click.Choice(list(BENCHMARKS)))
def main(names: tuple[str, ...]) -> None:
    figures = [figure for name in names or BENCHMARKS for figure in BENCHMARKS[name]()]
    report = Report()
    report.table(["Measure", "Value", "Target", "Result"], [figure.row() for figure in figures])
    click.echo(report)
    sys.exit(not all(figure.met for figure in figures))


main()
