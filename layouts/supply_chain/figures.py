"""The supply-chain page's figures."""

from collections.abc import Callable, Iterable
from datetime import timedelta

import numpy as np

from layouts.shared import figures
from layouts.shared.figures import Figure
from layouts.shared.theme import BETTER, COLOURS, GRID, INK, MUTED, NEUTRAL, WORSE
from layouts.shared.tile_map import Scale, coloured_tiles
from models.states import STATES
from models.supply_chain.parameters import ACTUAL, FIRST_DAY, SupplyChainParameters
from models.supply_chain.structure import regress
from service.charts import Chart
from service.result import Result
from service.supply_chain.findings import ALONE, SIGNIFICANT
from service.supply_chain.reopening import Study, subject
from service.words import MONTHS, dollars, percent, sentence_case, state_name

PARTS = {"direct": "Direct loss", "spillover": "Spillover"}
FIRSTS_OF_MONTHS = (0, 31, 61, 92)
NEAR_TIE = 0.85
NOTHING_LOST = "Nothing is lost in this closure, so there is nothing to recover."


def output(chart: Chart, result: Result) -> Figure:
    figure = figures.stacked(chart, PARTS)
    depth = min(figures.round_up(max(-1.05 * min(chart.columns["output_total"]), 0.001)), 1)
    figure["layout"]["yaxis"] |= {"range": [-depth, depth / 10], "hoverformat": "+.2%"}
    figure["layout"]["margin"] = figures.MARGIN
    return _dated(figure, result)


def employment(chart: Chart, result: Result) -> Figure:
    figure = figures.against_history(chart, from_zero=False)
    normal, _, labels = figure["data"]
    normal["name"] = "Normal"
    labels["text"] = [text.replace("What happened", "Normal") for text in labels["text"]]
    return _dated(figure, result)


def _dated(figure: Figure, result: Result) -> Figure:
    """In the replay, the days have names."""
    if result.parameters["closed"] == ACTUAL:
        days = [FIRST_DAY + timedelta(days=day) for day in FIRSTS_OF_MONTHS]
        names = [f"{MONTHS[day.month - 1][:3]} 1" for day in days]
        figure["layout"]["xaxis"] |= {"tickvals": list(FIRSTS_OF_MONTHS), "ticktext": names}
    return figure


def loss_map(chart: Chart, result: Result) -> Figure:
    shares, _ = chart.columns.values()
    top = min(figures.round_up(max(*shares, 1e-4)), 1)
    scale = Scale([NEUTRAL, WORSE], {0: "none", top: f"{percent(top)} lost"})
    return _tiles(chart, result, scale, lambda share: f"{percent(share)} of its output lost")


def recovery(chart: Chart, result: Result) -> Figure:
    shares = dict(zip(chart.keys, chart.columns["recovery"], strict=True))
    low, high = min(np.floor(10 * min(shares.values())) / 10, 0.9), 1
    scale = Scale([NEUTRAL, BETTER], {float(low): f"{low:.0%}", high: "all of it"})
    figure = _tiles(chart, result, scale, lambda share: f"avoids {share:.0%} of its loss")
    ranked = sorted(shares, key=shares.__getitem__)
    least, most = (f"{shares[code]:.0%} in {state_name(code)}" for code in (ranked[0], ranked[-1]))
    days = Study.of(_parameters(result)).closure.closed_days
    text = f"Over {days} day{'s' * (days > 1)}, the share avoided runs from {least} to {most}."
    return figure | {"answers": [{"text": text if any(shares.values()) else NOTHING_LOST}]}


def _tiles(chart: Chart, result: Result, scale: Scale, words: Callable[[float], str]) -> Figure:
    details = {
        code: f"<b>{STATES[code]}</b><br>{words(share)}<br>{'-' * (amount < 0)}{dollars(amount)}"
        for code, share, amount in zip(chart.keys, *chart.columns.values(), strict=True)
    }
    return coloured_tiles(chart, str(result.parameters["region"]), details, scale)


def sectors(chart: Chart, _: Result) -> Figure:
    amounts = [f"{dollars(amount)} in all" for amount in chart.columns["output_lost"]]
    bars = [
        _bars(chart, f"{part}_loss", name, COLOURS[part], amounts) for part, name in PARTS.items()
    ]
    return _ranking(chart, bars, showlegend=True, legend=figures.LEGEND)


def partners(chart: Chart, result: Result) -> Figure:
    extra, amounts, alone, wary = chart.columns.values()
    details = [f"{STATES[code]}: {dollars(x)}" for code, x in zip(chart.keys, amounts, strict=True)]
    figure = _ranking(chart, [_bars(chart, "extra_recovery", "Also avoided", BETTER, details)])
    figure["layout"]["yaxis"]["labelalias"] = {code: STATES[code] for code in chart.keys}
    caveat = f", or {wary[0]:.0%} if its people stay wary" * (alone[0] - wary[0] >= 0.01)
    text = (
        f"{sentence_case(state_name(subject(_parameters(result))))} avoids {alone[0]:.0%} of its "
        f"loss by reopening alone{caveat}. It gains most with {state_name(chart.keys[0])}: a "
        f"further {percent(extra[0])}, or {dollars(amounts[0])}."
    )
    if extra[1] > NEAR_TIE * extra[0]:
        text += f" {sentence_case(state_name(chart.keys[1]))} is about as good a partner."
    return figure | {"answers": [{"text": text if alone[0] or extra[0] else NOTHING_LOST}]}


def _bars(chart: Chart, column: str, name: str, colour: str, details: Iterable[str]) -> Figure:
    return {
        "type": "bar",
        "orientation": "h",
        "x": chart.columns[column],
        "y": list(chart.keys),
        "name": name,
        "meta": column,
        "marker": {"color": colour},
        "hovertext": list(details),
        "hovertemplate": f"{name}: %{{x:.1%}}<br>%{{hovertext}}<extra></extra>",
    }


def _ranking(chart: Chart, bars: list[Figure], **settings: object) -> Figure:
    lengths = np.array([bar["x"] for bar in bars])
    low, high = lengths.clip(max=0).sum(axis=0).min(), lengths.clip(min=0).sum(axis=0).max()
    xaxis = {"range": [float(low), max(1.05 * float(high), 0.001)], "tickformat": "~%", "nticks": 5}
    yaxis = {"range": [len(chart.keys) - 0.5, -0.5], "tickfont": {"color": INK}, "dtick": 1}
    layout = figures.layout(
        barmode="relative",
        margin={"l": 176, "r": 16, "t": 6, "b": 22},
        xaxis=xaxis | {"gridcolor": GRID, "fixedrange": True, "tickangle": 0},
        yaxis=yaxis | {"type": "category", "ticklabelstandoff": 6, "fixedrange": True},
        **settings,
    )
    return {"data": bars, "layout": layout}


def scatter(label: str, chart: Chart, result: Result) -> Figure:
    """With the paper's regression, which holds each state's size fixed."""
    shown, measure, *_ = chart.columns
    y, x, recovered, size, at_home, *others = map(np.array, chart.columns.values())
    slope, ends = regress(recovered, x, size), np.array([x.min(), x.max()])
    colours = [
        COLOURS["scenario"] if code == result.parameters["region"] else INK for code in chart.keys
    ]
    points = {
        "x": chart.columns[measure],
        "y": chart.columns[shown],
        "ids": list(chart.keys),
        "text": list(chart.keys),
        "meta": shown,
        "mode": "text",
        "textfont": {"size": 10.5, "color": colours},
        "hovertext": [STATES[code] for code in chart.keys],
        "hovertemplate": "%{hovertext}: %{y:.0%}<extra></extra>",
    }
    line = {
        "x": ends.tolist(),
        "y": (y.mean() + slope.value * (ends - x.mean())).round(4).tolist(),
        "mode": "lines",
        "line": {"color": MUTED, "width": 1.5},
        "hoverinfo": "skip",
    }
    axis = {"gridcolor": GRID, "zeroline": False, "fixedrange": True}
    layout = figures.layout(
        xaxis=axis | {"title": {"text": label, "font": {"size": 12}}},
        yaxis=axis | {"tickformat": ".0%"},
        hovermode="closest",
        margin={"l": 48, "r": 16, "t": 6, "b": 44},
    )
    clear, theirs = abs(slope.value) > SIGNIFICANT * slope.error, ALONE[measure][2]
    found = "recover no more and no less"
    if clear:
        found = f"recover {'more' if slope.value > 0 else 'less'}"
    verdict = "as in the paper" if clear and slope.value * theirs > 0 else "unlike in the paper"
    text = (
        f"States further right {found}, {verdict}. The correlation is {slope.correlation:+.2f} "
        "among states of equal size."
    )
    beyond, joint = (regress(recovered, x, size, at_home, *more) for more in ((), others))
    if clear and joint.value * np.sign(slope.value) < -SIGNIFICANT * joint.error:
        text += " It reverses once the paper's other measures are allowed for, so is no guide."
    elif clear and beyond.value * np.sign(slope.value) < SIGNIFICANT * beyond.error:
        text += " It does not hold among states that trade equally much with themselves."
    answers = [{"text": text if recovered.any() else NOTHING_LOST}]
    return {"data": [line, points], "layout": layout, "answers": answers}


def _parameters(result: Result) -> SupplyChainParameters:
    return SupplyChainParameters.restored(result.parameters)
