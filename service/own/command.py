"""The `lockdownlab fit` command."""

from collections.abc import Sequence
from pathlib import Path

import click

from data.files import atomic_write
from data.regions import Outbreak, is_region_file, read_region
from data.uploads.decisions import Decisions, UnclearError, UploadError, listing
from data.uploads.reader import UNUSED, Reading, read_outbreak
from data.uploads.table import MAX_BYTES
from models.seir.own.parameters import DiseaseParameters, OwnParameters
from service.model import Model
from service.own import backtest
from service.own.headline import forecast_sentence
from service.own.inputs import check_choices, outbreak_from
from service.own.model import model_of, open_model, read_bytes
from service.own.notes import fit_sentence
from service.own.pathogens import LABELS, starting_values
from service.own.region import fit_outbreak
from service.own.template import template
from service.readings import as_option, remedy
from service.registry import find_model
from service.report import Report
from service.scenario import InputError, quoted, read_pairs

FILE = click.Path(dir_okay=False, path_type=Path)
_DISEASE = ", ".join(f"{name}={value:g}" for name, value in DiseaseParameters())


def _print_template(context: click.Context, _: click.Parameter, wanted: bool) -> None:
    if wanted:
        click.echo(template(), nl=False)
        context.exit()


@click.command()
@click.argument("file", type=FILE)
@click.option("--population", metavar="N", help="People in the region. Needed with a table.")
@click.option("--region", help="Which one, if the table holds several.")
@click.option("--from", "first", metavar="DATE", help="Leave out the rows before this date.")
@click.option("--to", "last", metavar="DATE", help="Leave out the rows after this date.")
@click.option("--name", help="What to call it. [default: its name in the table]")
@click.option(
    "--read", "choices", metavar="NAME=VALUE", multiple=True, help="Corrects the reading."
)
@click.option(
    "--order",
    "orders",
    metavar="KIND=ISSUED[:LIFTED]",
    multiple=True,
    help="The dates of a school, home, business or mask order, in place of the table's.",
)
@click.option("--pathogen", metavar="NAME", help=f"Start the disease from {', '.join(LABELS)}.")
@click.option("--disease", metavar="NAME=VALUE", multiple=True, help=f"[default: {_DISEASE}]")
@click.option("--back-test", is_flag=True, help="Also test four-week projections on the record.")
@click.option("--output", type=FILE, help="Save the fitted region, as a .json file.")
@click.option(
    "--template",
    is_flag=True,
    is_eager=True,
    expose_value=False,
    callback=_print_template,
    help="Print a table to fill in, and exit.",
)
def fit(
    file: Path,
    population: str | None,
    region: str | None,
    name: str | None,
    choices: tuple[str, ...],
    orders: tuple[str, ...],
    disease: tuple[str, ...],
    back_test: bool,
    output: Path | None,
    first: str | None = None,
    last: str | None = None,
    pathogen: str | None = None,
) -> None:
    """Fit the seir model to your own table, or refit a saved region.

    FILE is a CSV, TSV or xlsx table of dates with deaths, cases or both.
    `lockdownlab run REGION.json` runs scenarios on what --output saves.
    """
    _check_output(output)
    named = {"region": region, "from": first, "to": last}
    chosen = [(choice, value) for choice, value in named.items() if value is not None]
    given = read_pairs([*_pairs("--read", choices), *chosen])
    check_choices(given)
    windows: dict[str, list[tuple[str, str]]] = {}
    for kind, days in _pairs("--order", orders):
        issued, _, lifted = days.partition(":")
        windows.setdefault(kind, []).append((issued, lifted))
    report, biology = Report(), read_pairs(_pairs("--disease", disease))
    if pathogen is not None:
        biology = starting_values(pathogen) | biology
    content = read_bytes(file, MAX_BYTES)
    try:
        if is_region_file(content):
            if first or last:
                raise InputError("A saved region is refitted whole. To choose dates, give a table.")
            saved = read_region(content)
            record, found = saved.record, saved.name
            population, biology = population or str(saved.population), dict(saved.disease) | biology
        elif population is None:
            raise InputError("Give the number of people in the region, as --population N.")
        else:
            decisions = Decisions(given, file_name=file.name)
            reading = read_outbreak(content, decisions)
            record, found = reading.record, reading.region
            _report_reading(report, reading, decisions)
    except UnclearError as error:
        raise InputError(f"{error} Give {remedy(error)}.") from error
    except UploadError as error:
        raise InputError(str(error)) from error
    outbreak = outbreak_from(record, name or found, population, biology, windows)
    _fit_and_save(report, outbreak, back_test, output)
    click.echo(report)


def model_or_region(name: str) -> Model:
    return open_model(Path(name)) if name.lower().endswith(".json") else find_model(name)


def _fit_and_save(report: Report, outbreak: Outbreak, back_test: bool, output: Path | None) -> None:
    fitted = fit_outbreak(outbreak)
    model = model_of(fitted)
    result = model.run(OwnParameters())
    report.heading("The fit")
    report.paragraph(fit_sentence(fitted, result))
    report.paragraph(model.headline(result))
    if fitted.forecast:
        report.paragraph(forecast_sentence(fitted.forecast, fitted.record.fitted_to))
    report.paragraph("\n".join(f"- {note}" for note in result.notes))
    if back_test:
        backtest.report_trials(report, list(backtest.within_record(outbreak)))
    if output is None:
        report.paragraph("Nothing was saved. Give --output REGION.json to run scenarios on it.")
        return
    with atomic_write(output) as stream:
        stream.write(fitted.to_bytes())
    report.paragraph(f"Wrote {output}. Next: lockdownlab run {output} --set days_ahead=90")
    report.paragraph(f"For the quantiles of each week: lockdownlab forecast {output}")


def _report_reading(report: Report, reading: Reading, decisions: Decisions) -> None:
    report.heading("How the table was read")
    used = {name: use for name, use in reading.columns.items() if use != UNUSED}
    lines = [f"- {quoted(name)}: {use}" for name, use in used.items()]
    if unused := [name for name in reading.columns if name not in used]:
        lines.append(f"- {UNUSED}: {listing(unused)}")
    report.paragraph("\n".join(lines))
    choices = [
        f"- {item.label}: {quoted(item.answer)} ({as_option(item.name, '...')})"
        for item in decisions.made
        if item.value and item.value != "none"
    ]
    report.paragraph("\n".join([*choices, *(f"- {note}" for note in decisions.notes)]))
    report.paragraph("\n".join(f"- {account}" for account in reading.accounts))


def _pairs(option: str, texts: Sequence[str]) -> list[tuple[str, str]]:
    if malformed := [text for text in texts if "=" not in text]:
        raise InputError(f"{option} is {quoted(malformed[0])}, but must be NAME=VALUE.")
    return [(name.strip(), value.strip()) for name, _, value in (t.partition("=") for t in texts)]


def _check_output(output: Path | None) -> None:
    if output is None:
        return
    if output.suffix.lower() != ".json":
        raise InputError(f"--output is {quoted(str(output))}, but must end in .json.")
    if not output.parent.is_dir():
        raise InputError(f"Cannot write {output}: there is no folder {output.parent}.")
