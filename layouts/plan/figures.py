"""The plan page's own figures."""

import textwrap
from typing import Any

from layouts.shared import figures
from layouts.shared.figures import Figure
from layouts.shared.theme import COLOURS, GRID, INK, MUTED, WORSE
from service.charts import Chart
from service.plan.search import BETTER
from service.plan.stress import MONTH_DAYS, SURPRISES
from service.result import Result
from service.words import about, listed

NAMES = ("Do nothing", "Your plan")
SIDES = (("baseline_", NAMES[0], COLOURS["baseline"]), ("", NAMES[1], COLOURS["scenario"]))
MARGIN = figures.MARGIN | {"r": 70}


def lines(chart: Chart, _: Result, **options: Any) -> Figure:
    figure = figures.against_history(chart, names=NAMES, **options)
    figure["layout"]["margin"] = MARGIN
    return figure


def caution(chart: Chart, result: Result) -> Figure:
    figure = lines(chart, result, hover=".0%")
    figure["layout"]["yaxis"]["tickformat"] = ".0%"
    return figure


def hospital(chart: Chart, result: Result) -> Figure:
    ours, theirs, beds = chart.columns.values()
    axis = figures.axis_from_zero([*ours, beds[0]], theirs)
    traces = [
        figures.daily(chart, f"{prefix}hospital", name, line={"color": colour, "width": 2})
        for prefix, name, colour in SIDES
    ]
    dotted = {"color": WORSE, "width": 1.5, "dash": "dot"}
    traces.append(figures.daily(chart, "spare_beds", "Spare beds", line=dotted))
    labels = [(NAMES[0], theirs[-1], MUTED), ("Spare beds", beds[0], WORSE)]
    if ours == theirs:
        traces[1]["visible"] = False
    else:
        labels.append((NAMES[1], ours[-1], COLOURS["scenario"]))
    yaxis = {"range": axis, "tickformat": "~s" if axis[1] > 10 else ",~f", "hoverformat": ",.0f"}
    return {
        "data": [*traces, figures.end_labels(chart, labels, axis)],
        "layout": figures.timeline(chart, yaxis, margin=MARGIN),
    }


def _axis(title: str = "", **more: Any) -> Figure:
    words = {"title": {"text": title, "font": {"size": 12}}} if title else {}
    return {
        "gridcolor": GRID,
        "zerolinecolor": GRID,
        "fixedrange": True,
        "nticks": 6,
        **words,
        **more,
    }


def _count_axis(top: float, title: str = "") -> Figure:
    reach = figures.round_up(max(top, 10))
    return _axis(title, range=[0, 1.02 * reach], tickformat="~s", hoverformat=",.0f")


def paired_bars(chart: Chart, column: str, labels: list[str]) -> Figure:
    places = list(range(len(chart.keys)))
    bars = [
        {
            "type": "bar",
            "x": places,
            "y": chart.columns[prefix + column],
            "name": name,
            "meta": prefix + column,
            "marker": {"color": colour},
            "offset": offset,
            "width": 0.38,
        }
        for (prefix, name, colour), offset in zip(SIDES, (-0.38, 0), strict=True)
    ]
    if bars[0]["y"] == bars[1]["y"]:
        bars[1]["visible"] = False
    ticks: Figure = {
        "tickvals": places,
        "ticktext": labels,
        "tickangle": 0,
        "tickfont": {"size": 11},
    }
    layout = figures.layout(
        xaxis=_axis(**ticks, range=[-0.5, len(places) - 0.5], showgrid=False, zeroline=False),
        yaxis=_count_axis(max(max(bar["y"]) for bar in bars)),  # type: ignore[call-overload]
        barmode="overlay",
        hovermode="x unified",
        margin=MARGIN | {"r": 8},
    )
    return {"data": bars, "layout": layout}


def by_age(chart: Chart, _: Result) -> Figure:
    return paired_bars(chart, "deaths", list(chart.keys))


def stress(chart: Chart, _: Result) -> Figure:
    figure = paired_bars(
        chart, "deaths", ["<br>".join(textwrap.wrap(key, 12)) for key in chart.keys]
    )
    margin = MARGIN | {"r": 8, "b": 40, "t": 24}
    figure["layout"] |= {"showlegend": True, "legend": figures.LEGEND, "margin": margin}
    rows = (
        dict(zip(chart.columns, row, strict=True))
        for row in zip(*chart.columns.values(), strict=True)
    )
    answers = [
        {"text": f"{key}: {_costs(row)}."} for key, row in zip(chart.keys, rows, strict=True)
    ]
    return figure | {"answers": answers}


def vaccine_worth(chart: Chart, result: Result) -> Figure:
    lives, day = chart.columns["lives_saved"], result.parameters["vaccine_day"]
    month = min(day // MONTH_DAYS, len(lives)) if isinstance(day, int) else 0
    bars = {
        "type": "bar",
        "x": list(chart.keys),
        "y": lives,
        "meta": "lives_saved",
        "marker": {"color": COLOURS["vaccine"]},
        "offset": 2,
        "width": MONTH_DAYS - 4,
        "hovertemplate": "On day %{x}, and not a month later: %{y:,} lives<extra></extra>",
    }
    yaxis = _count_axis(max(lives))
    yaxis["range"][0] = 1.05 * min(0, *lives)
    layout = figures.layout(
        xaxis=_axis("The day the vaccine arrives", showgrid=False, tickprefix="Day ", tickangle=0),
        yaxis=yaxis,
        margin=MARGIN | {"r": 16, "b": 40},
    )
    best = lives.index(max(lives))
    said = [
        f"A month is worth most around day {chart.keys[best]}: about {about(lives[best])} lives."
    ]
    if max(lives) < 1:
        said = ["In this scenario a faster vaccine saves almost no lives."]
    elif month and lives[month - 1] >= 1:
        first = chart.keys[month - 1]
        said.append(
            f"Day {first}, not {first + MONTH_DAYS}, saves about {about(lives[month - 1])}."
        )
    if min(lives) < -0.02 * max(lives) - 1:
        said.append("Below zero, people drop their guard by more than the doses make up for.")
    return {"data": [bars], "layout": layout, "answers": [{"text": " ".join(said)}]}


def frontier(chart: Chart, result: Result) -> Figure:
    columns, summary = chart.columns, result.summary
    rows = [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]
    plans = {
        "x": columns["job_months_lost"],
        "y": columns["deaths"],
        "meta": "deaths",
        "customdata": [{"edit": ["open", row["query"]]} for row in rows],
        "hovertext": [
            "<br>".join(textwrap.wrap(f"{key}: {_costs(row)}.", 44))
            for key, row in zip(chart.keys, rows, strict=True)
        ],
        "hovertemplate": "%{hovertext}<extra></extra>",
        "mode": "markers",
        "marker": {
            "size": 10,
            "color": columns["school_days_lost"],
            "colorscale": [[0, "white"], [0.5, COLOURS["school"]], [1, "#6b3d00"]],
            "cmin": 0,
            "cmax": max(10, *columns["school_days_lost"]),
            "colorbar": {
                "title": {"text": "School days lost", "side": "right", "font": {"size": 12}},
                "thickness": 10,
                "outlinewidth": 0.5,
            },
            "line": {"color": INK, "width": 1},
        },
    }
    yours = (round(summary["job_months_lost"]), round(summary["deaths"]))
    layout = figures.layout(
        xaxis=_axis("Months of work lost", tickformat="~s"),
        yaxis=_axis("Deaths", tickformat="~s", rangemode="tozero"),
        hovermode="closest",
        margin={"l": 60, "r": 16, "t": 16, "b": 44},
    )
    mark = figures.mark(NAMES[1], yours, COLOURS["scenario"], "top right")
    return {"data": [plans, mark], "layout": layout, "answers": _answers(chart, rows, result)}


def _answers(chart: Chart, rows: list[dict[str, Any]], result: Result) -> list[dict[str, Any]]:
    answers: list[dict[str, Any]] = []
    if result.parameters["within_beds"] and (days := rows[0]["days_over_capacity"]):
        text = f"No plan tried keeps within the beds. These overflow for the fewest days: {days:,}."
        answers.append({"text": text})
    elif result.parameters["within_beds"]:
        answers.append(
            {"text": "All of these keep within the beds, if the pathogen is as assumed."}
        )
    if not any(BETTER in row["answers"] for row in rows):
        answers.append(
            {"text": "None has fewer deaths than yours without more lost work or school."}
        )
    found = zip(chart.keys, rows, strict=True)
    for plan, row in sorted(found, key=lambda pair: BETTER not in pair[1]["answers"]):
        if row["answers"]:
            tolls = [
                f"{about(toll)} with {words}"
                for name, words in SURPRISES.items()
                if (toll := row[f"deaths_if_{name}"]) is not None
            ]
            text = f"{row['answers']}: {_costs(row)}. {plan}. Deaths would be {listed(tolls)}."
            answers.append({"text": text, "edit": ["open", row["query"]]})
    return answers


def _costs(row: dict[str, Any]) -> str:
    parts = [
        f"{about(row['deaths'])} deaths",
        f"{about(row['job_months_lost'])} months of work lost",
    ]
    school, over = row["school_days_lost"], row["days_over_capacity"]
    parts += [f"{school:,} school days lost"] * bool(school)
    return listed(parts + [f"{over:,} days short of beds"] * bool(over))
