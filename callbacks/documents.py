"""The routes of the brief and of "Can I trust this?"."""

from functools import cache

from flask import Blueprint, Response

from layouts import documents
from layouts.site import FRONT_PAGE, PAGES
from service import exports
from service.effects import report as effects
from service.effort import RETRY_SECONDS, BusyError
from service.registry import find_model
from service.routes import as_file, requested_query
from service.runs import Runner
from service.scenario import InputError, parse, read_query, unknown


def create_routes(runner: Runner) -> Blueprint:
    routes = Blueprint("documents", __name__)
    routes.add_url_rule("/trust", view_func=cache(documents.trust))

    @routes.get("/trust/<name>.csv")
    def effect_path(name: str) -> Response:
        if name not in (charts := effects.downloads()):
            return Response(documents.refusal(unknown("chart", name, charts)), 404)
        chart, publishers = charts[name]
        sources = {"sources": "; ".join(publishers)}
        content = exports.table_to_csv({chart.axis: chart.keys, **chart.columns}, sources)
        return as_file(Response(content, mimetype="text/csv"), f"effects-{name}.csv")

    @routes.get("/brief")
    def brief() -> str:
        values = read_query(requested_query())
        model = find_model(values.pop("model", FRONT_PAGE.model.name))
        return documents.brief(PAGES[model.name], runner.run(model, parse(model, values)))

    @routes.errorhandler(InputError)
    def refuse(error: InputError) -> Response:
        return Response(documents.refusal(str(error)), 400)

    @routes.errorhandler(BusyError)
    def put_off(error: BusyError) -> Response:
        headers = dict.fromkeys(("Retry-After", "Refresh"), str(RETRY_SECONDS))
        return Response(documents.refusal(f"{error} Trying again…"), 503, headers)

    return routes
