"""What every model's page is made of."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import groupby
from typing import Any

from dash import html
from dash.development.base_component import Component

from layouts.controls import Control
from layouts.figures import Figure
from models.parameters import Parameters
from service.charts import Chart
from service.model import Model
from service.result import Result, Value


@dataclass(frozen=True)
class Panel:
    """A chart with its title and its download."""

    name: str
    title: str
    caption: str
    figure: Callable[[Chart, Result], Figure]
    size: str = "line"

    def render(self, *extras: Component) -> Component:
        download = html.A(
            "CSV",
            id=f"download-{self.name}",
            className="download",
            title=f"Download the data: {self.title}",
            download="",
        )
        heading = [html.H2(self.title), html.Span(self.caption, className="caption")]
        return html.Figure(
            [
                html.Figcaption([html.Div(heading), *extras, download]),
                html.Div(className="graph", **{"data-chart": self.name}),  # type: ignore[arg-type]
            ],
            id=f"panel-{self.name}",
            className=f"panel {self.size}",
        )


def alternatives(panels: Mapping[str, Panel]) -> Component:
    """Panels that share one place, by their switch's label. The address's fragment chooses."""

    def switch(current: Panel) -> Component:
        buttons = [
            html.Button(
                label,
                **{"data-view": panel.name, "aria-pressed": str(panel is current).lower()},  # type: ignore[arg-type]
            )
            for label, panel in panels.items()
        ]
        return html.Div(buttons, className="switch")

    return html.Div([panel.render(switch(panel)) for panel in panels.values()], className="views")


@dataclass(frozen=True)
class Page:
    model: Model
    main: Sequence[Control]
    view: Sequence[Control]
    """What is counted. Presets leave these alone unless they need to set them."""
    folded: Mapping[str, Sequence[Control]]
    panels: Sequence[Panel]
    arrange: Callable[[Mapping[str, Panel]], tuple[list[Component], list[Component]]]
    """The panels beside the main sliders, and everything below them."""
    example: Mapping[str, Value]
    """The scenario behind the front door, so that it opens on an answer."""
    follow_up: Callable[[str, Any], dict[str, Any]] = field(default=lambda name, parameters: {})
    """What else should change once the named control has been moved."""

    @cached_property
    def controls(self) -> dict[str, Control]:
        folded = (control for group in self.folded.values() for control in group)
        return {control.name: control for control in (*self.main, *self.view, *folded)}

    def render(self) -> Component:
        defaults = self.model.parameters()
        first, rest = self.arrange({panel.name: panel for panel in self.panels})
        answer = html.Div(
            [html.H1(id="headline"), html.P(id="caveat")],
            id="answer",
            **{"aria-live": "polite"},  # type: ignore[arg-type]
        )
        notes = html.Section([html.H2("Also keep in mind"), html.Ul(id="notes")], className="notes")
        results = [
            answer,
            html.Div(first, className="first"),
            html.Div([notes, *rest, html.Footer(id="sources")], className="rest"),
        ]
        return html.Div(
            [
                html.P(self.model.description, className="purpose"),
                html.Div(id="error", role="alert"),
                html.Div([self._sidebar(defaults), html.Main(results)], className="columns"),
            ],
            id="dashboard",
            **{"data-model": self.model.name, "data-slow": " ".join(self.model.slow_charts)},  # type: ignore[arg-type]
        )

    def _sidebar(self, defaults: Parameters) -> Component:
        groups = [
            html.Div(
                [html.H3(group), *(_preset_button(item.name, item.label, group) for item in items)],
                className="preset-group",
            )
            for group, items in groupby(self.model.presets(), lambda preset: preset.group)
        ]
        folds = [
            html.Details([html.Summary(title), *(control.render(defaults) for control in controls)])
            for title, controls in self.folded.items()
        ]
        reset = html.Button("Reset", id="reset", title="Go back to what happened")
        return html.Aside(
            [
                html.Section(
                    [
                        html.Div([html.H2("What if…"), reset], className="section-head"),
                        *(control.render(defaults, show_help=False) for control in self.main),
                    ],
                    className="main-controls",
                ),
                html.Div(
                    [
                        html.Div(
                            [control.render(defaults, show_help=False) for control in self.view],
                            className="view-controls",
                        ),
                        html.Section(
                            [html.H2("Or try one of these"), *groups], className="presets"
                        ),
                        html.Section([html.H2("More choices"), *folds]),
                    ],
                    className="more-controls",
                ),
            ]
        )


def _preset_button(name: str, label: str, group: str) -> Component:
    return html.Button(
        label,
        className="preset",
        **{"data-preset": name, "aria-label": f"{group}: {label}"},  # type: ignore[arg-type]
    )
