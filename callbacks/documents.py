"""The routes of the pages that are plain HTML."""

from functools import cache

from flask import Blueprint, Response

from layouts.brief.page import brief
from layouts.evidence.page import evidence
from layouts.questions.page import questions
from layouts.site import FRONT_PAGE, PAGES, refusal
from layouts.trust.page import trust
from service import exports
from service.charts import Chart
from service.effects import report as effects
from service.effort import RETRY_SECONDS, BusyError
from service.evidence import tables
from service.questions import ASKED, saved
from service.registry import find_model
from service.routes import as_file, requested_query
from service.runs import Runner
from service.scenario import InputError, parse, read_query, unknown


def create_routes(runner: Runner) -> Blueprint:
    routes = Blueprint("documents", __name__)
    routes.add_url_rule("/trust", view_func=cache(trust))
    routes.add_url_rule("/questions", view_func=cache(questions))

    @routes.get("/evidence")
    def record() -> str:
        return evidence(read_query(requested_query()))

    @routes.get("/evidence/<name>.csv")
    @routes.get("/trust/<name>.csv")
    def effect_path(name: str) -> Response:
        if name in (studied := tables.charts()):
            content = tables.chart_to_csv(*studied[name])
            return as_file(Response(content, mimetype="text/csv"), f"{name}.csv")
        if name not in (charts := effects.downloads()):
            return Response(refusal(unknown("chart", name, [*charts, *studied])), 404)
        return _download(f"effects-{name}", *charts[name])

    @routes.get("/questions/<name>.csv")
    def answers(name: str) -> Response:
        if name not in ASKED:
            return Response(refusal(unknown("question", name, ASKED)), 404)
        return _download(f"question-{name}", saved.chart(name), saved.sources())

    @routes.get("/brief")
    def one_page() -> str:
        values = read_query(requested_query())
        model = find_model(values.pop("model", FRONT_PAGE.model.name))
        return brief(PAGES[model.name], runner.run(model, parse(model, values)))

    @routes.errorhandler(InputError)
    def refuse(error: InputError) -> Response:
        return Response(refusal(str(error)), 400)

    @routes.errorhandler(BusyError)
    def put_off(error: BusyError) -> Response:
        headers = dict.fromkeys(("Retry-After", "Refresh"), str(RETRY_SECONDS))
        return Response(refusal(f"{error} Trying again…"), 503, headers)

    return routes


def _download(name: str, chart: Chart, sources: list[str]) -> Response:
    columns = {chart.axis: chart.keys, **chart.columns}
    content = exports.table_to_csv(columns, {"sources": "; ".join(sources)})
    return as_file(Response(content, mimetype="text/csv"), f"{name}.csv")
