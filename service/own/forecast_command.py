"""The `lockdownlab forecast` command."""

from pathlib import Path

import click

from data.files import atomic_write
from models.seir.own.regression import WEEKS
from service.exports import table_to_csv
from service.own.forecast import MAX_WEEKS, checked_weeks
from service.own.model import forecast_run, open_region
from service.scenario import InputError, quoted

FILE = click.Path(dir_okay=False, path_type=Path)


@click.command()
@click.argument("file", metavar="REGION", type=FILE)
@click.option("--weeks", metavar="N", default=str(WEEKS), help=f"1 to {MAX_WEEKS}. [default: 4]")
@click.option("--output", type=FILE, help="Ends in .csv. [default: standard output]")
def forecast(file: Path, weeks: str, output: Path | None) -> None:
    """Forecast weekly deaths, as quantiles in the hubverse's form.

    REGION is a file saved by `lockdownlab fit --output REGION.json`, or by the page. One without
    deaths gets a forecast of cases. Caveats go to standard error.
    """
    if output and output.suffix.lower() != ".csv":
        raise InputError(f"--output is {quoted(str(output))}, but must end in .csv.")
    if output and not output.parent.is_dir():
        raise InputError(f"Cannot write {output}: there is no folder {output.parent}.")
    table, notes = forecast_run(open_region(file), checked_weeks(weeks))
    content = table_to_csv(table, {})
    if output:
        with atomic_write(output) as stream:
            stream.write(content)
    else:
        click.echo(content, nl=False)
    click.echo("\n".join(f"- {note}" for note in notes), err=True)
