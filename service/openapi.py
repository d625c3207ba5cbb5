"""The OpenAPI description of the HTTP routes, made from the parameters' declarations."""

from typing import Any

from service import exports
from service.decide import comparison, pins
from service.evidence import tables
from service.evidence.catalogue import STUDIES
from service.model import Model
from service.registry import MODELS
from service.result import Result
from service.scenario import FORMAT_VERSION, RANGES_KEY, VERSION_KEY
from service.version import VERSION

Schema = dict[str, Any]
JSON, CSV = exports.FORMATS["json"].media_type, exports.FORMATS["csv"].media_type
REFUSALS = {
    "400": "A value is not allowed. The message names it, and says what is.",
    "404": "No such model, chart or format.",
    "503": "The server is busy. Ask again after the seconds in Retry-After.",
}


def describe(prefix: str) -> Schema:
    paths = {
        "/healthz": _route("health", "Whether the server is up", JSON),
        "/api/v1/models": _route("models", "Each model, its parameters and its presets", JSON),
        "/api/v1/openapi.json": _route("openapi", "This description", JSON),
    }
    for model in MODELS.values():
        paths |= _model_routes(model)
    paths |= _study_routes()
    error = {"type": "object", "required": ["error"], "properties": {"error": {"type": "string"}}}
    return {
        "openapi": "3.1.0",
        "info": {"title": "Lockdown Lab", "version": VERSION},
        "servers": [{"url": prefix or "/"}],
        "paths": paths,
        "components": {"schemas": {"Run": Result.model_json_schema(), "Error": error}},
    }


def _model_routes(model: Model) -> dict[str, Schema]:
    version = _query(VERSION_KEY, {"const": FORMAT_VERSION, "description": "The link's format."})
    declared = model.parameters.model_json_schema()["properties"]
    scenario = [version, *(_query(name, schema) for name, schema in declared.items())]
    pin = {
        "type": "array",
        "items": {"type": "string"},
        "minItems": 1,
        "maxItems": pins.MAX_PINS,
        "description": "A named scenario: NAME;PARAMETER:VALUE,PARAMETER:VALUE",
    }
    pinned = [version, _query(pins.KEY, pin) | {"required": True}]
    ranges = {"type": "boolean", "default": True, "description": "Ranges take dozens of runs."}
    routes = {}
    for verb, summary, parameters, charts_at, charts in (
        ("run", "Run one scenario", scenario, "chart", model.charts),
        ("compare", "Compare named scenarios", pinned, "compare", comparison.charts_of(model)),
    ):
        for ending, kind in exports.FORMATS.items():
            path = f"/api/v1/{verb}/{model.name}.{ending}".removesuffix(".json")
            body = "Run" if (verb, ending) == ("run", "json") else None
            name = f"{verb}_{model.name}_{ending}"
            options = [_query(RANGES_KEY, ranges)] if verb == "run" else []
            routes[path] = _route(name, summary, kind.media_type, [*parameters, *options], body)
        chart = {"name": "chart", "in": "path", "required": True, "schema": {"enum": list(charts)}}
        routes[f"/api/v1/{charts_at}/{model.name}/{{chart}}.csv"] = _route(
            f"{verb}_{model.name}_chart", "A chart's data, as drawn", CSV, [chart, *parameters]
        )
    return routes


def _study_routes() -> dict[str, Schema]:
    routes = {"/api/v1/evidence": _route("studies", "Each study, and its choices", JSON)}
    for name, study in STUDIES.items():
        choices = [
            _query(key, {"enum": list(choice.options), "description": f"{choice.label}."})
            for key, choice in tables.choices(study).items()
        ]
        for ending, kind in (("json", JSON), ("csv", CSV)):
            path = f"/api/v1/evidence/{name}.{ending}".removesuffix(".json")
            routes[path] = _route(f"evidence_{name}_{ending}", study.question, kind, choices)
    return routes


def _query(name: str, schema: Schema) -> Schema:
    return {"name": name, "in": "query", "description": schema["description"], "schema": schema}


def _route(
    name: str,
    summary: str,
    media_type: str,
    parameters: list[Schema] | None = None,
    body: str | None = None,
) -> Schema:
    def response(description: str, kind: str, schema: str | None) -> Schema:
        content = {"schema": {"$ref": f"#/components/schemas/{schema}"}} if schema else {}
        return {"description": description, "content": {kind: content}}

    responses = {"200": response(summary, media_type, body)}
    if parameters:
        responses |= {status: response(why, JSON, "Error") for status, why in REFUSALS.items()}
    operation = {"operationId": name, "summary": summary, "parameters": parameters or []}
    return {"get": operation | {"responses": responses}}
