"""The routes behind the page for a user's own data.

Nothing is kept between requests. The table goes to `read`, which returns its record; the record
goes to `fit`, which returns the fitted region; and the region goes with every later request.
"""

from dataclasses import asdict
from typing import Any, TypeVar

from flask import Blueprint, Response, request
from pydantic import BaseModel, Field, ValidationError
from werkzeug.exceptions import RequestEntityTooLarge

from callbacks import dashboard, pins
from callbacks.messages import reply as json_reply
from data.regions import FittedRegion, Name, Record, first_fault, is_region_file, read_region
from data.uploads.decisions import Decisions, UnclearError, UploadError
from data.uploads.reader import read_outbreak
from data.uploads.table import MAX_BYTES, TOO_LARGE
from layouts.brief.page import brief as brief_of
from layouts.own.controls import form_of, page_for
from layouts.shared.prerender import prerender
from layouts.site import refusal
from models.parameters import Parameters
from models.seir.own.parameters import OwnParameters
from models.seir.own.regression import WEEKS
from service import exports
from service.decide.comparison import CHARTS as COMPARED
from service.decide.comparison import Comparison
from service.decide.pins import from_link
from service.effort import BusyError, heavy_work
from service.model import Model
from service.own.inputs import check_choices, outbreak_from
from service.own.model import forecast_run, model_of
from service.own.notes import fit_sentence
from service.own.region import fit_outbreak
from service.own.template import template
from service.result import Result
from service.routes import as_file, requested_query
from service.scenario import InputError, parse, read_query, unknown

MAX_CHOICES_BYTES = 10_000
Body = TypeVar("Body", bound=BaseModel)

routes = Blueprint("own", __name__)


class Upload(BaseModel):
    choices: dict[str, str] = {}
    file_name: str = ""


class FitRequest(BaseModel):
    record: Record
    name: Name = ""
    population: str = Field(max_length=100)
    disease: dict[str, float | str | None] = {}
    orders: dict[str, list[tuple[str, str]]] = {}


class Scenario(dashboard.Question):
    region: FittedRegion
    query: str = ""


class PinChange(pins.Change):
    region: FittedRegion


class Afresh:
    """Runs that reach no cache."""

    def run(self, model: Model, parameters: Parameters) -> Result:
        return model.run(parameters)


@routes.errorhandler(InputError)
@routes.errorhandler(UploadError)
def refuse(error: Exception) -> Response:
    return json_reply({"error": str(error)}, 400)


@routes.after_request
def keep_private(response: Response) -> Response:
    response.headers["Cache-Control"] = "no-store"
    return response


@routes.get("/_own/template.csv")
def blank_table() -> Response:
    return _file(template(), "text/csv", "template.csv")


@routes.post("/_own/read")
def read() -> Response:
    """The body is a line of JSON, then the file. A form upload would be spooled to disk."""
    request.max_content_length = MAX_BYTES + MAX_CHOICES_BYTES
    try:
        line, _, content = request.get_data(cache=False).partition(b"\n")
    except RequestEntityTooLarge:
        return json_reply({"error": TOO_LARGE}, 413)
    upload = _parsed(Upload, line[:MAX_CHOICES_BYTES])
    decisions = Decisions(upload.choices, file_name=upload.file_name)
    check_choices(decisions.given)
    if is_region_file(content):
        return _fitted(read_region(content))
    reply: dict[str, Any]
    try:
        with heavy_work() as checkpoint:
            reading = read_outbreak(content, decisions, checkpoint)
        record = reading.record.model_dump(mode="json")
        reply = {"record": record, "name": reading.region, "columns": [*reading.columns.items()]}
        reply["sums"] = {account.role: str(account) for account in reading.accounts}
    except UploadError as error:
        reply = {"question" if isinstance(error, UnclearError) else "error": str(error)}
    # As pairs: a browser would put names that look like numbers first.
    made = [asdict(item) | {"options": [*item.options.items()]} for item in decisions.made]
    return json_reply(
        reply | {"choices": made, "remarks": decisions.notes}, 400 if "error" in reply else 200
    )


@routes.post("/_own/fit")
def fit() -> Response:
    return _fitted(fit_outbreak(outbreak_from(**dict(_parsed(FitRequest, request.get_data())))))


@routes.post("/_own/answer")
def answer() -> Response:
    asked = _parsed(Scenario, request.get_data())
    page = page_for(asked.region, model_of(asked.region))
    if asked.charts is None:
        asked.charts = {panel.name for panel in page.panels}
    reply = dashboard.answer(Afresh(), page, asked)
    reply["controls"] = {
        name: state | {"value": state["props"]["value"]}  # where the first release had it
        for name, state in reply["controls"].items()
    }
    return dashboard.as_asked(asked, reply)


@routes.post("/_own/pins")
def repin() -> Response:
    change = _parsed(PinChange, request.get_data())
    return json_reply(pins.answer(Afresh(), model_of(change.region), change))


@routes.post("/_own/export/<name>")
def export(name: str) -> Response:
    """The whole run in one of the usual formats, or one chart as CSV."""
    asked = _parsed(Scenario, request.get_data())
    model = model_of(asked.region)
    result = model.run(parse(model, read_query(asked.query)))
    if name in model.charts:
        content = exports.chart_to_csv(model.charts[name](result), result)
        return _file(content, "text/csv", f"own-{name}.csv")
    if name == "quantiles":  # for a hub's programs, so with no byte-order mark
        table = result.forecast or forecast_run(asked.region, WEEKS)[0]
        named = {"Content-Disposition": "attachment; filename=own-quantiles.csv"}
        return Response(exports.table_to_csv(table, {}), headers=named, mimetype="text/csv")
    if name not in exports.FORMATS:
        raise InputError(unknown("export", name, [*exports.FORMATS, *model.charts, "quantiles"]))
    with heavy_work():
        content = exports.FORMATS[name].write(model.with_ranges(result))
    return _file(content, exports.FORMATS[name].media_type, f"own.{name}")


@routes.post("/_own/compare/<name>")
def compare(name: str) -> Response:
    """The same for pinned scenarios, whose link is the query."""
    asked = _parsed(Scenario, request.get_data())
    model = model_of(asked.region)
    if name not in (known := [*exports.FORMATS, *COMPARED]):
        raise InputError(unknown("export", name, known))
    comparison = Comparison.of(model, from_link(model, asked.query), model.run)
    if name in COMPARED:
        return _file(comparison.chart_csv(name), "text/csv", f"own-compared-{name}.csv")
    media_type = exports.FORMATS[name].media_type
    return _file(comparison.export(name), media_type, f"own-comparison.{name}")


@routes.route("/own-brief", methods=["GET", "POST"])
def brief() -> Response:
    """The body is a plain-text form with one field, `region`."""
    try:
        if request.method != "POST":
            raise InputError("This brief needs your region. Open it from the page of your data.")
        region = read_region(request.get_data().removeprefix(b"region="))
        model = model_of(region)
        result = model.run(parse(model, read_query(requested_query())))
        return Response(brief_of(page_for(region, model), result))
    except (InputError, UploadError) as error:
        return Response(refusal(str(error)), 400)
    except BusyError as error:
        return Response(refusal(f"{error} Reload this page to try again."), 503)


def _fitted(region: FittedRegion) -> Response:
    model = model_of(region)
    page = page_for(region, model)
    return json_reply({
        "region": region.model_dump(mode="json"),
        "quality": fit_sentence(region, model.run(OwnParameters())),
        "form": form_of(page),
        "layout": prerender(page.render())._asdict(),
    })  # fmt: skip


def _parsed(kind: type[Body], content: bytes) -> Body:
    try:
        return kind.model_validate_json(content)
    except ValidationError as error:
        raise InputError(f"The server could not read the request. {first_fault(error)}") from error


def _file(content: bytes, media_type: str, name: str) -> Response:
    return as_file(Response(content, mimetype=media_type), name)
