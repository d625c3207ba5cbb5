"""A fitted region as a model. It is in no registry, so its runs reach no shared cache."""

from datetime import timedelta
from functools import partial
from pathlib import Path

from data.regions import MAX_FILE_BYTES, FittedRegion, read_region
from data.uploads.decisions import UploadError
from models.seir.effects import CLOSURES
from models.seir.own.parameters import OwnParameters
from service import masks
from service.model import Model, Preset, assuming
from service.own import jobs
from service.own.charts import charts
from service.own.forecast import forecast_of
from service.own.headline import forecast_sentence, headline
from service.own.notes import BORROWED
from service.own.region import history_of
from service.own.run import NAME, data_version, run
from service.own.uncertainty import uncertainty_of
from service.report import Report
from service.result import Value
from service.scenario import InputError

TITLE = "Your own data"
DESCRIPTION = (
    "Fits the same model to your own outbreak, to replay it or look up to a year ahead. "
    "The effects of orders are borrowed from the US in 2020."
)
AHEAD, PAST = "From the day after the record", "In the past"
ASSUMED = {"mask_effect": masks.CENTRAL}


def model_of(region: FittedRegion) -> Model:
    history = history_of(region)
    runs, paths = partial(run, region, history), partial(jobs.paths, region)
    uncertainty = uncertainty_of(
        runs,
        paths,
        lambda: forecast_sentence(forecast_of(region, history), region.record.fitted_to),
    )
    return Model(
        name=NAME,
        title=TITLE,
        description=DESCRIPTION,
        parameters=OwnParameters,
        run=runs,
        data_version=partial(data_version, region),
        presets=partial(presets, region),
        headline=partial(headline, region),
        charts=charts(region),
        validate=lambda explain: Report(),
        paths=paths,
        uncertainty=uncertainty,
        assumed=ASSUMED,
    )


def forecast_run(region: FittedRegion, weeks: int) -> tuple[dict[str, list[Value]], list[str]]:
    """The hubverse's table, and its caveats."""
    result = model_of(region).run(OwnParameters(days_ahead=7 * weeks))
    return result.forecast, [note for note in result.notes if note != BORROWED]


def open_model(path: Path) -> Model:
    return model_of(open_region(path))


def open_region(path: Path) -> FittedRegion:
    try:
        return read_region(read_bytes(path, MAX_FILE_BYTES))
    except UploadError as error:
        raise InputError(f"{path}: {error}") from error


def read_bytes(path: Path, limit: int) -> bytes:
    """Up to one byte past the limit, which is enough to refuse the file."""
    try:
        with path.open("rb") as stream:
            return stream.read(limit + 1)
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from error


def presets(region: FittedRegion) -> list[Preset]:
    tomorrow = region.record.last_day + timedelta(days=1)
    lifted = tomorrow + timedelta(days=42)
    half_year: dict[str, Value] = {"days_ahead": 182}
    close: dict[str, Value] = {f"{name}_start": str(tomorrow) for name in CLOSURES}
    close |= {f"{name}_end": str(lifted) for name in CLOSURES}
    found = [
        Preset("carry_on", "Carry on", AHEAD, half_year),
        Preset("close", "Close for six weeks", AHEAD, close | half_year),
        Preset("masks", "Masks", AHEAD, {"mask_start": str(tomorrow), **half_year}),
        Preset("vaccine", "A vaccine", AHEAD, {"vaccine_start": str(tomorrow), "days_ahead": 365}),
    ]
    if any(region.record.orders.get(name) for name in CLOSURES):
        none: dict[str, Value] = {f"{name}_mode": "none" for name in CLOSURES}
        found += [
            Preset("no_orders", "No closures", PAST, none),
            Preset("week_earlier", "A week earlier", PAST, {"orders_shift": -7}),
            Preset("week_later", "A week later", PAST, {"orders_shift": 7}),
        ]
    return list(assuming(ASSUMED, *found))
