"""The `lockdownlab` command. Each command imports what it needs, so that `--help` is quick."""

import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

import service  # noqa: F401  (first, as it limits NumPy's threads)
from service.version import VERSION

if TYPE_CHECKING:
    from service.model import Model
    from service.report import Report

FILE = click.Path(dir_okay=False, path_type=Path)
FORMAT = click.option(
    "--format",
    "kind",
    type=click.Choice(["json", "csv", "xlsx"]),
    help="[default: by the ending of --output, or json]",
)


class BadInput(click.ClickException):
    exit_code = 2


class Commands(click.Group):
    """Turns the errors that a user can mend into messages."""

    def resolve_command(self, ctx: click.Context, args: list[str]) -> Any:
        """The options of `fit` and `forecast` come from a model, so only stand-ins are listed."""
        name, command, rest = super().resolve_command(ctx, args)
        if name == "fit":
            from service.own.command import fit as command
        elif name == "forecast":
            from service.own.forecast_command import forecast as command
        return name, command, rest

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except (BrokenPipeError, click.ClickException, click.exceptions.Exit):
            raise
        except Exception as error:
            from data.sources import DataError
            from service.scenario import InputError

            if isinstance(error, InputError):
                raise BadInput(str(error)) from error
            if isinstance(error, DataError | OSError):
                raise click.ClickException(str(error)) from error
            raise


@click.group(cls=Commands)
@click.version_option(VERSION, prog_name="lockdownlab")
def main() -> None:
    """What closures, masks and vaccines do to deaths and jobs."""


@main.command()
@click.option("--host", help="Address to listen on. [default: $LOCKDOWNLAB_HOST or 127.0.0.1]")
@click.option("--port", type=click.IntRange(1, 65535), help="[default: $PORT or 8050]")
@click.option("--workers", type=click.IntRange(1, 64), help="[default: one a core, up to 4]")
def serve(host: str | None, port: int | None, workers: int | None) -> None:
    """Serve the dashboard and the API."""
    from app import create_app
    from service import serving, settings

    serving.serve(lambda: create_app().server, settings.address(host, port), workers)


@main.command()
@click.argument("model_name", metavar="MODEL")
@click.option("--set", "pairs", metavar="NAME=VALUE", multiple=True, help="Overrides --scenario.")
@click.option("--scenario", "file", type=FILE, help="A scenario file, or a run saved as JSON.")
@FORMAT
@click.option("--output", type=FILE, help="[default: standard output]")
@click.option("--ranges/--no-ranges", default=True, help="Ranges take dozens of runs.")
def run(
    model_name: str,
    pairs: tuple[str, ...],
    file: Path | None,
    kind: str | None,
    output: Path | None,
    ranges: bool = True,
) -> None:
    """Run one scenario. `lockdownlab parameters MODEL` lists what can be set.

    MODEL may also be a region saved by `lockdownlab fit --output REGION.json`.
    """
    from service import exports, scenario

    model = _model_or_region(model_name)
    given = _named(pairs, "--set")
    parameters = scenario.parse(model, (scenario.read_file(model, file) if file else {}) | given)

    def export(kind: str) -> bytes:
        result = model.run(parameters)
        return exports.FORMATS[kind].write(model.with_ranges(result) if ranges else result)

    _deliver(export, kind, output)


@main.command()
@click.argument("model_name", metavar="MODEL")
@click.option("--scenarios", "file", type=FILE, help="A file of pinned scenarios.")
@click.option("--link", help="The address of a page with pinned scenarios, or just its query.")
@FORMAT
@click.option("--output", type=FILE, help="[default: standard output]")
def compare(
    model_name: str, file: Path | None, link: str | None, kind: str | None, output: Path | None
) -> None:
    """Compare up to five named scenarios."""
    from service import scenario
    from service.decide import pins
    from service.decide.comparison import Comparison

    model = _model_or_region(model_name)
    if file and not link:
        pinned = pins.from_file(model, scenario.read_bytes(file), str(file))
    elif link and not file:
        parts = link.partition("#")[0].rpartition("?")[2].split("&")
        pinned = pins.from_link(model, "&".join(p for p in parts if p.startswith(("v=", "pin="))))
    else:
        raise BadInput("Give either --scenarios FILE or --link LINK.")
    _deliver(Comparison.of(model, pinned, model.run).export, kind, output)


@main.command()
@click.argument("model_name", metavar="MODEL")
@click.option(
    "--grid", "axes", metavar="NAME=VALUES", multiple=True, help="A,B,C or FIRST:LAST:STEP."
)
@click.option(
    "--table", type=FILE, help="CSV, TSV or xlsx: a column a parameter, a row a scenario."
)
@click.option("--set", "pairs", metavar="NAME=VALUE", multiple=True, help="For every scenario.")
@click.option("--output", type=FILE, required=True, help="Ends in .csv or .parquet.")
@click.option("--workers", type=click.IntRange(1, 256), help="[default: one a core]")
@click.option("--read", "choices", metavar="NAME=VALUE", multiple=True, help="As for `fit`.")
@click.option("--scheduler", metavar="ADDRESS", help="Run on this Dask cluster instead.")
def sweep(
    model_name: str,
    axes: tuple[str, ...],
    table: Path | None,
    pairs: tuple[str, ...],
    output: Path,
    workers: int | None,
    scheduler: str | None,
    choices: tuple[str, ...] = (),
) -> None:
    """Run a grid or a table of scenarios. If interrupted, the same command carries on."""
    from service import settings
    from service.decide import plans
    from service.decide.sweep import sweep as run_all
    from service.registry import find_model

    model, fixed = find_model(model_name), _named(pairs, "--set")
    if bool(axes) == bool(table):
        raise BadInput("Give either --grid NAME=VALUES or --table FILE.")
    if table and table.resolve() == output.resolve():
        raise BadInput("--output would replace the table. Choose another name.")
    plan = (
        plans.table(model, table, fixed, _named(choices, "--read"))
        if table
        else plans.grid(model, _named(axes, "--grid"), fixed)
    )
    _check_folder(output)
    say = partial(click.echo, err=True)
    for note in plan.notes:
        say(note)
    refused, resumed = run_all(model, plan, output, workers or settings.cores(), scheduler, say)
    say(
        f"Wrote {plan.size:,} rows to {output}" + f", {resumed:,} from before" * bool(resumed) + "."
    )
    if refused:
        raise BadInput(f"{refused:,} of the rows could not be run. Their reasons are in the file.")


@main.command()
@click.argument("model_name", metavar="MODEL")
def parameters(model_name: str) -> None:
    """List a model's parameters."""

    model = _model_or_region(model_name)
    defaults = model.parameters().model_dump(mode="json")
    for name, declared in model.parameters.declarations().items():
        click.echo(f"{name} = {defaults[name]}")
        text = f"{declared.label}. {declared.help} Must be {declared.allowed}."
        click.echo(click.wrap_text(text, 100, "    ", "    "))


@main.command()
@click.argument("model_name", metavar="MODEL")
@click.option("--output", type=FILE, help="[default: replace the installed estimates]")
def calibrate(model_name: str, output: Path | None) -> None:
    """Estimate a model afresh from the public files.

    MODEL may also be a study: `effects`, `restrictions`, `spending` or `food`; or `forecast`.
    """
    from service.evidence.commands import model_or_study

    model = model_or_study(model_name)
    if model.calibrate is None:
        raise BadInput(f"The model '{model.name}' has nothing to estimate.")
    _check_folder(output)
    _print([model.calibrate(output)])


@main.command()
@click.argument("model_names", metavar="[MODEL]...", nargs=-1)
@click.option("--explain", is_flag=True, help="Also study the gaps. Slow; needs the public files.")
def validate(model_names: tuple[str, ...], explain: bool) -> None:
    """Print the papers' figures beside the models', computed afresh.

    MODEL may also be a study, whose installed estimates are printed: `effects`, `restrictions`,
    `spending` or `food`.
    """
    from service.evidence.commands import model_or_study
    from service.registry import MODELS

    models = [model_or_study(name) for name in model_names or MODELS]
    _print([model.validate(explain) for model in models])


main.add_command(click.Command("fit", short_help="Fit the seir model to your own table."))
main.add_command(click.Command("forecast", short_help="Forecast a fitted region, with intervals."))


@main.group()
def data() -> None:
    """The public source files."""


@data.command()
@click.option(
    "--mirror", metavar="URL", help="Fetch URL/NAME instead of the publishers' addresses."
)
def download(mirror: str | None) -> None:
    """Fetch the files into $LOCKDOWNLAB_DATA, or else your data folder."""
    from data.download import download as fetch
    from data.sources import SOURCES, data_folder

    fetched = fetch(SOURCES.values(), data_folder(), mirror)
    click.echo(f"All {len(SOURCES)} files are in {data_folder()} ({fetched} fetched now).")


def _model_or_region(name: str) -> "Model":
    from service.registry import MODELS

    if name in MODELS:
        return MODELS[name]
    from service.own.command import model_or_region

    return model_or_region(name)


def _named(pairs: tuple[str, ...], option: str) -> dict[str, Any]:
    from service import scenario

    if malformed := [pair for pair in pairs if "=" not in pair]:
        raise BadInput(f"{option} is {scenario.quoted(malformed[0])}, but must be NAME=VALUE.")
    return scenario.read_pairs(
        (name.strip(), value) for name, _, value in (pair.partition("=") for pair in pairs)
    )


def _deliver(export: Callable[[str], bytes], kind: str | None, output: Path | None) -> None:
    from data.files import atomic_write
    from service import exports

    ending = output.suffix.lower().removeprefix(".") if output else ""
    kind = kind or (ending if ending in exports.FORMATS else "json")
    if kind == "xlsx" and output is None and sys.stdout.isatty():
        raise BadInput("A workbook cannot be shown on a terminal. Give --output FILE.")
    _check_folder(output)
    content = export(kind)
    if output is None:
        click.echo(content, nl=False)
        return
    with atomic_write(output) as stream:
        stream.write(content)


def _check_folder(output: Path | None) -> None:
    if output is not None and not output.parent.is_dir():
        raise BadInput(f"Cannot write {output}: there is no folder {output.parent}.")


def _print(reports: list["Report"]) -> None:
    click.echo("\n\n".join(map(str, reports)))
    if failures := [failure for report in reports for failure in report.failures]:
        raise click.ClickException("Not met: " + "; ".join(failures))


if __name__ == "__main__":
    main()
