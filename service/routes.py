"""The HTTP routes for programs."""

from dataclasses import asdict
from functools import partial

from flask import Blueprint, Response, jsonify, request

from service import exports, openapi, turns
from service.decide import pins
from service.decide.comparison import Comparison, charts_of
from service.effort import RETRY_SECONDS, BusyError
from service.evidence import tables
from service.evidence.catalogue import STUDIES, find_study
from service.model import Model
from service.registry import MODELS, NotFoundError, find_model
from service.result import Result
from service.runs import Runner
from service.scenario import RANGES_KEY, InputError, parse, quoted, read_query, unknown
from service.version import VERSION
from service.web.delivery import FOR_EXCEL

COMPUTING = (
    *("/api/v1/", "/_answer/", "/_pins/", "/brief", "/own-brief"),
    *(f"/_own/{route}" for route in ("answer", "fit", "pins", "export", "compare")),
)


def create_routes(runner: Runner) -> Blueprint:
    routes = Blueprint("api", __name__)

    def requested_run(model: Model) -> Result:
        return runner.run(model, parse(model, read_query(requested_query())))

    def requested_comparison(model: Model) -> Comparison:
        return Comparison.of(
            model, pins.from_link(model, requested_query()), partial(runner.run, model)
        )

    @routes.before_app_request
    def take_turn() -> None:
        if request.path.startswith(COMPUTING):
            request.get_data()  # first, so that a slow sender holds up no one
            turns.take()

    routes.teardown_app_request(lambda _: turns.leave())  # type: ignore[type-var]

    @routes.app_errorhandler(InputError)
    def refuse(error: InputError) -> tuple[Response, int]:
        return jsonify(error=str(error)), 404 if isinstance(error, NotFoundError) else 400

    @routes.app_errorhandler(BusyError)
    def put_off(error: BusyError) -> tuple[Response, int, dict[str, str]]:
        return jsonify(error=str(error)), 503, {"Retry-After": str(RETRY_SECONDS)}

    @routes.get("/healthz")
    def health() -> Response:
        return jsonify(status="ok", version=VERSION)

    @routes.get("/api/v1/models")
    def list_models() -> Response:
        return jsonify(models=[_describe(model) for model in MODELS.values()])

    @routes.get("/api/v1/run/<target>")
    def run(target: str) -> Response:
        model, kind, is_file = _model_and_format(target)
        write, media_type = exports.FORMATS[kind]
        values = read_query(requested_query())
        ranged = _wants_ranges(values.pop(RANGES_KEY, "true"))
        result = runner.run(model, parse(model, values))
        content = write(model.with_ranges(result) if ranged else result)
        response = Response(content, mimetype=media_type)
        return as_file(response, f"{model.name}.{kind}") if is_file else response

    @routes.get("/api/v1/compare/<target>")
    def compare(target: str) -> Response:
        model, kind, is_file = _model_and_format(target)
        content = requested_comparison(model).export(kind)
        response = Response(content, mimetype=exports.FORMATS[kind].media_type)
        return as_file(response, f"{model.name}-comparison.{kind}") if is_file else response

    @routes.get("/api/v1/compare/<name>/<chart>.csv")
    def compared_data(name: str, chart: str) -> Response:
        model = find_model(name)
        if chart not in charts_of(model):
            raise NotFoundError(unknown("chart", chart, charts_of(model)))
        content = requested_comparison(model).chart_csv(chart)
        return as_file(Response(content, mimetype="text/csv"), f"{name}-compared-{chart}.csv")

    @routes.get("/api/v1/openapi.json")
    def description() -> Response:
        return jsonify(openapi.describe(request.script_root))

    @routes.get("/api/v1/chart/<name>/<chart>.csv")
    def chart_data(name: str, chart: str) -> Response:
        model = find_model(name)
        if chart not in model.charts:
            raise NotFoundError(unknown("chart", chart, model.charts))
        result = requested_run(model)
        content = exports.chart_to_csv(model.charts[chart](result), result)
        return as_file(Response(content, mimetype="text/csv"), f"{name}-{chart}.csv")

    @routes.get("/api/v1/evidence")
    def list_studies() -> Response:
        return jsonify(studies=[tables.described(study) for study in STUDIES.values()])

    @routes.get("/api/v1/evidence/<target>")
    def evidence(target: str) -> Response:
        name, _, ending = target.partition(".")
        study, given = find_study(name), read_query(requested_query())
        if ending not in ("", "json", "csv"):
            raise NotFoundError(unknown("format", ending, ("json", "csv")))
        if ending == "csv":
            return as_file(Response(tables.to_csv(study, given), mimetype="text/csv"), target)
        return jsonify(tables.document(study, given))

    @routes.get("/api/<path:rest>")
    def no_such_route(rest: str) -> Response:
        known = ["v1/models", "v1/evidence", *(f"v1/run/{name}" for name in MODELS)]
        raise NotFoundError(unknown("route", f"/api/{rest}", (f"/api/{path}" for path in known)))

    return routes


def requested_query() -> str:
    parts = request.query_string.decode(errors="replace").split("&")
    return "&".join(part for part in parts if part != FOR_EXCEL)


def _wants_ranges(value: str) -> bool:
    if value.lower() not in ("true", "false"):
        raise InputError(f"{RANGES_KEY} is {quoted(value)}, but must be true or false.")
    return value.lower() == "true"


def _model_and_format(target: str) -> tuple[Model, str, bool]:
    name, _, extension = target.partition(".")
    model = find_model(name)
    if extension and extension not in exports.FORMATS:
        raise NotFoundError(unknown("format", extension, exports.FORMATS))
    return model, extension or "json", bool(extension)


def _describe(model: Model) -> dict[str, object]:
    return {
        "name": model.name,
        "title": model.title,
        "description": model.description,
        "parameters": model.parameters.model_json_schema(),
        "presets": [asdict(preset) for preset in model.presets()],
        "charts": list(model.charts),
    }


def as_file(response: Response, name: str) -> Response:
    response.headers.set("Content-Disposition", "attachment", filename=f"lockdownlab-{name}")
    return response
