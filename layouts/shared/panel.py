"""A chart with its title and its downloads."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from dash import html
from dash.development.base_component import Component

from layouts.shared.figures import Figure
from layouts.shared.markup import attributes
from service.charts import Chart
from service.result import Result


@dataclass(frozen=True)
class Panel:
    """Besides Plotly's keys, a figure may hold `answers`, each a `text` and the `edit` that loads
    it, to be listed under the chart; and `grows`, if its axis may widen during a drag.
    """

    name: str
    title: str
    caption: str
    figure: Callable[[Chart, Result], Figure]
    size: str = "line"
    preview: str | None = None
    """For a slow chart, a quick one to draw until it arrives."""

    data: str | None = None
    """The model's chart that it draws, if that has another name."""
    difference: "Panel | None" = None
    """The same against the baseline, to be offered in the same place."""
    progress: Callable[[Result], tuple[int, int]] | None = None
    """For a slow chart: does a part of its work, and gives the runs done and the runs needed."""

    @property
    def chart(self) -> str:
        return self.data or self.name

    def render(self, *extras: Component) -> Component:
        return alternatives({"Level": self}, *extras) if self.difference else self.frame(*extras)

    def frame(self, *extras: Component) -> Component:
        file = f"chart/{self.chart}"
        return chart_frame(self.name, self.title, self.caption, self.size, file, *extras)


def chart_frame(
    name: str, title: str, caption: str, size: str, file: str, *extras: Component
) -> Component:
    """`file` names the chart's data, as `assets/scripts/source.js` reads it."""
    downloads = [
        html.A(
            "CSV",
            id=f"download-{name}",
            className="download",
            title=f"Download the data: {title}",
            download="",
            **attributes(data_file=file),
        ),
        *(
            html.Button(kind, title=f"Download the picture: {title}", **attributes(data_image=kind))
            for kind in ("PNG", "SVG")
        ),
    ]
    heading = html.Div([html.H2(title), html.Span(caption, className="caption")])
    graph = attributes(data_chart=name, aria_label=f"Chart: {title}, {caption}")
    return html.Figure(
        [
            html.Figcaption([heading, *extras, html.Div(downloads, className="downloads")]),
            html.Div(className="graph", role="img", **graph),
            html.Ul(className="answers"),
        ],
        id=f"panel-{name}",
        className=f"panel {size}",
    )


def alternatives(panels: Mapping[str, Panel], *extras: Component) -> Component:
    """Panels that share one place, by their switch's label. The address's fragment chooses."""
    if difference := next(iter(panels.values())).difference:
        panels = {**panels, "Change": difference}

    def switch(current: Panel) -> Component:
        buttons = [
            html.Button(label, **attributes(data_view=panel.name, aria_pressed=panel is current))
            for label, panel in panels.items()
        ]
        return html.Div(buttons, className="switch")

    frames = [panel.frame(switch(panel), *extras) for panel in panels.values()]
    for frame in frames[1:]:
        setattr(frame, "hidden", True)  # noqa: B010  (Dash's props are not typed attributes)
    return html.Div(frames, className="views")
