"""What every model's page is made of."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import groupby
from typing import Any

from dash import html
from dash.development.base_component import Component

from layouts.shared import comparison, differences, takeaway, uncertainty
from layouts.shared.controls import Control
from layouts.shared.markup import attributes
from layouts.shared.panel import Panel
from models.parameters import Parameters
from service.model import Model, Preset
from service.result import Value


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
    """What the navigation and the front door open, so that they open on an answer."""
    follow_up: Callable[[str, Any], dict[str, Any]] = field(default=lambda name, parameters: {})
    """What else should change once the named control has been moved."""
    shortcuts: Mapping[str, str] = field(default_factory=dict)
    """Sections of its own to jump to: each one's id and label."""
    baseline: str = "Baseline"
    """What a chart of differences calls its zero."""
    published: bool = True
    """Whether the API serves its model."""
    said_together: Mapping[str, tuple[Collection[str], Callable[[Any], str]]] = field(
        default_factory=dict
    )
    """By label, parameters that the brief gives in one phrase, and that phrase."""

    @cached_property
    def all_panels(self) -> list[Panel]:
        ranges = uncertainty.panels(self.model.uncertainty) if self.model.uncertainty else []
        views = {p.difference.name: p.difference for p in self._arranged if p.difference}
        return [*self.panels, *views.values(), *ranges]

    @cached_property
    def _arranged(self) -> list[Panel]:
        return differences.offered(self.model, self.panels, self.baseline)

    @cached_property
    def controls(self) -> dict[str, Control]:
        folded = (control for group in self.folded.values() for control in group)
        return {control.name: control for control in (*self.main, *self.view, *folded)}

    @cached_property
    def preset_policies(self) -> list[tuple[Preset, dict[str, Any]]]:
        changes = self.model.parameters.changes_among
        return [(item, self.policy(changes(item.parameters))) for item in self.model.presets()]

    def policy(self, values: Mapping[str, Any]) -> dict[str, Any]:
        """The values less those that say only what is counted."""
        view = {*self.model.context, *(control.name for control in self.view)}
        return {name: value for name, value in values.items() if name not in view}

    def render(self) -> Component:
        defaults = self.model.parameters()
        first, rest = self.arrange({panel.name: panel for panel in self._arranged})
        ranges = [uncertainty.section(self.model.uncertainty)] if self.model.uncertainty else []
        words = [
            html.H1(id="headline"),
            html.P(html.Button(id="example", className="primary"), id="offer", hidden=True),
            *[html.P(id="range")] * len(ranges),
            html.P(id="others"),
            html.P(id="caveat"),
        ]
        notes = html.Section(
            [html.H2("Also keep in mind"), html.Ul(id="notes")], id="more-notes", className="notes"
        )
        pins = comparison.section(self.model.toll, self.model.compared.values())
        shared = [pins, takeaway.section(self.published)]
        results = [
            html.Div(words, id="answer", **attributes(aria_live="polite")),
            html.Div(first, className="first"),
            html.Div([notes, *rest, *ranges, *shared, html.Footer(id="sources")], className="rest"),
        ]
        shortcuts = [
            html.Button(label, **attributes(data_jump=target))
            for target, label in {**self.shortcuts, "pins": "Compare", "takeaway": "Export"}.items()
        ]
        purpose = [html.P(self.model.description), html.Div(shortcuts, className="shortcuts")]
        return html.Div(
            [
                html.Div(purpose, className="purpose"),
                html.Div(id="error", role="alert"),
                html.Div([self._sidebar(defaults), html.Main(results)], className="columns"),
            ],
            id="dashboard",
            **attributes(data_model=self.model.name),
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
        reset = html.Button("Reset", id="reset", title="Go back to where every scenario starts")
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
        id=f"preset-{name}",
        className="preset",
        **attributes(data_preset=name, aria_label=f"{group}: {label}"),
    )
