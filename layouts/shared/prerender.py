"""A tree of Dash's components as HTML, and the sliders that Dash is to run inside it.

The HTML shows before any script has come, and is never drawn again. Dash's store then holds a few
dozen components rather than a thousand, each of which it would wake at every move of a slider.
"""

from collections.abc import Iterator, Mapping
from html import escape
from typing import Any, NamedTuple

from dash import dcc
from dash.development.base_component import Component

Changes = Mapping[str, Mapping[str, Any]]
"""Props to put over those of the components with these ids."""
RENAMED = {"className": "class", "htmlFor": "for"}
VOID = ("br", "hr", "img", "input", "col", "wbr")


class Prerendered(NamedTuple):
    html: str
    sliders: list[dict[str, Any]]
    """Each inside a `Slot` of `assets/slot.js`, which draws it in its place in the HTML."""


def prerender(root: Component, changes: Changes | None = None) -> Prerendered:
    sliders: list[dict[str, Any]] = []

    def write(node: Any, chosen: object = None) -> Iterator[str]:
        if isinstance(node, list | tuple):
            for child in node:
                yield from write(child, chosen)
        elif isinstance(node, Component):
            yield from element(node, chosen)
        elif node is not None:
            yield escape(str(node))

    def element(node: Any, chosen: object) -> Iterator[str]:
        described = node.to_plotly_json()
        tag, props = described["type"].lower(), described["props"]
        props |= (changes or {}).get(props.get("id"), {})
        if isinstance(node, dcc.Slider):
            slot = {"into": f"slot-{props['id']}", "children": described}
            sliders.append({"namespace": "lockdownlab", "type": "Slot", "props": slot})
            share = (props["value"] - props["min"]) / (props["max"] - props["min"])
            place = {"--at": round(min(max(share, 0), 1), 4)}
            step = {"data-step": props["step"]}
            tag, props = "div", {"id": slot["into"], "className": "slot", "style": place, **step}
        elif described["namespace"] != "dash_html_components" and tag != "input":
            raise TypeError(f"A page cannot hold a {described['type']}.")
        elif tag == "select":
            chosen = props.pop("value", None)
        elif tag == "option":
            props["selected"] = props["value"] == chosen
        children = props.pop("children", None)
        yield f"<{tag}{''.join(_attribute(*pair) for pair in props.items())}>"
        if tag not in VOID:
            yield from write(children, chosen)
            yield f"</{tag}>"

    return Prerendered("".join(write(root)), sliders)


def _attribute(name: str, value: object) -> str:
    if value is None or value is False:
        return ""
    if isinstance(value, dict):  # a style, whose names are React's
        rules = (f"{_hyphenated(key)}:{setting}" for key, setting in value.items())
        value = ";".join(rules)
    return f' {RENAMED.get(name, name.lower())}="{"" if value is True else escape(str(value))}"'


def _hyphenated(name: str) -> str:
    return "".join(f"-{letter.lower()}" if letter.isupper() else letter for letter in name)
