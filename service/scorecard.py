"""The few figures by which a reader judges a model."""

from service import saved_reports
from service.charts import Chart, rounded
from service.model import Model
from service.reported import reported
from service.scenario import parse


def against_paper(model: Model) -> list[tuple[str, str, str]]:
    """Each label, the paper's figure and ours, as `validate` printed them."""
    lines = saved_reports.read(model.name).splitlines()
    rows = [[cell.strip() for cell in line.strip("|").split("|")] for line in lines]
    found = []
    for label, row, (theirs, ours) in model.about.against_paper if model.about else ():
        cells = next(cells for cells in rows if cells[0] == row)
        pair = (cells[theirs], cells[ours])
        if theirs == ours:  # as "ours (theirs)"
            pair = (pair[0].partition("(")[2].rstrip(")"), pair[1].partition(" ")[0])
        found.append((label, *pair))
    return found


def fit_over_time(model: Model) -> Chart | None:
    """Over the days that were fitted. None without the source files."""
    points = reported("deaths_daily", "US")
    if not (points and model.about and model.about.fitted_until):
        return None
    series = model.run(parse(model, {"end": model.about.fitted_until})).series
    columns = {
        "fitted": rounded(series["deaths_daily"], 0),
        "reported": [
            round(points[day]) if day in points else None for day in map(str, series["date"])
        ],
    }
    return Chart("date", series["date"], columns)


def fit_by_state(model: Model) -> Chart | None:
    misses = model.about.misses() if model.about else {}
    return Chart("state", list(misses), {"miss": list(misses.values())}) if misses else None
