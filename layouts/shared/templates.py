"""Pages that are plain HTML, and the header that every page shares."""

from collections.abc import Mapping, Sequence
from importlib import metadata
from pathlib import Path
from typing import Any, NamedTuple

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markdown_it import MarkdownIt
from markupsafe import Markup

from layouts.shared import plotly_script, scripts

PLOTLY_SCRIPT = f"plotly-{metadata.version('plotly')}.min.js"
"""The address of the whole script. Pages load a part of it."""
TEMPLATES = Environment(
    loader=FileSystemLoader(Path(__file__).parent.parent),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
)
TEMPLATES.globals |= {"plotly": plotly_script.ADDRESS, "scripts": scripts.ADDRESS}
MARKDOWN = MarkdownIt("js-default")
"""Tables, and no raw HTML."""


class Entry(NamedTuple):
    """A page, as the navigation shows it."""

    name: str
    title: str
    href: str
    blurb: str


Menu = Mapping[str, Sequence[Entry]]


def render(template: str, **values: Any) -> str:
    return TEMPLATES.get_template(template).render(**values)


def from_markdown(text: str) -> Markup:
    """A table that scrolls must be reachable by keyboard."""
    return Markup(MARKDOWN.render(text).replace("<table>", '<table tabindex="0">'))
