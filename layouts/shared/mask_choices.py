"""The evidence on masks, as buttons under the slider for their effect."""

from dash import html
from dash.development.base_component import Component

from layouts.shared.markup import attributes
from service import masks


def described() -> list[tuple[float, str, str]]:
    """Each choice's value, its button's text, and where it comes from."""
    return [
        (item.effect, f"{item.effect:.0%}", f"{item.label}. {item.source}.")
        for item in masks.choices()
    ]


def mask_choices(compact: bool) -> Component:
    """Among the main sliders, where room is short, the sources are folded away."""
    buttons = [
        html.Button(
            text,
            className="preset",
            title=source,
            **attributes(
                data_set=f"mask_effect={value}", aria_label=f"{text}: {source}", aria_pressed=False
            ),
        )
        for value, text, source in described()
    ]
    marks = [html.B(text) for _, text, _ in described()] if compact else buttons
    rows: list[Component] = [
        html.Div([mark, html.Span(source)], className="choice")
        for mark, (_, _, source) in zip(marks, described(), strict=True)
    ]
    rows.append(html.A("How sure is this?", href="evidence#masks"))
    return html.Div(
        [*buttons, html.Details([html.Summary("Sources"), *rows])] if compact else rows,
        className="choices compact" if compact else "choices",
        role="group",
        **attributes(aria_label="What the evidence says of masks"),
    )
