"""How results look in a notebook: sentences, a table and figures."""

from collections.abc import Iterable, Mapping
from copy import deepcopy
from html import escape
from typing import Any

import pandas as pd
from plotly import graph_objects

HEIGHT = 400
ROOM_FOR_TITLE = 80


def as_html(lead: str, lines: Iterable[str], table: pd.DataFrame, notes: Iterable[str]) -> str:
    return "".join([
        f"<p><strong>{escape(lead)}</strong></p>",
        *(f"<p>{escape(line)}</p>" for line in lines if line),
        table.to_html(float_format=_number, na_rep=""),
        f"<ul>{''.join(f'<li>{escape(note)}</li>' for note in notes)}</ul>",
    ])  # fmt: skip


def as_text(lead: str, lines: Iterable[str], table: pd.DataFrame, notes: Iterable[str]) -> str:
    body = table.to_string(float_format=_number, na_rep="")
    return "\n".join([lead, *filter(None, lines), "", body, "", *(f"- {note}" for note in notes)])


def as_figure(drawn: Mapping[str, Any], title: str, caption: str) -> graph_objects.Figure:
    """The page's own figure, with the heading that the page puts around it."""
    layout = {"template": "none", **drawn["layout"]}
    traces = deepcopy(drawn["data"])  # Plotly writes into them, and some are shared
    # As in a browser, a setting that does not apply to a kind of trace is ignored.
    figure = graph_objects.Figure(traces, layout, skip_invalid=True)
    heading = {"text": title, "subtitle": {"text": caption}, "x": 0.01, "y": 0.94}
    top = (figure.layout.margin.t or 0) + ROOM_FOR_TITLE
    return figure.update_layout(title=heading, margin_t=top, height=figure.layout.height or HEIGHT)


def _number(value: float) -> str:
    return f"{value:,.0f}" if abs(value) >= 100 else f"{value:.3g}"
