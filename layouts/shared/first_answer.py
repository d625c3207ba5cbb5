"""A reply, written into a page's first HTML as `words.js` and `controls.js` would write it."""

from collections.abc import Mapping
from typing import Any

from dash import html

from layouts.shared.prerender import Changes

CAVEATS = 2


def words(reply: Mapping[str, Any]) -> Changes:
    pending, notes = reply["range"] is None, reply["notes"]
    others = [html.A(text, href=href) if href else text for text, href in reply["others"]]
    texts = {
        "error": reply["error"],
        "headline": reply["headline"],
        "example": f"Try an example: {reply['offer']}" if reply["offer"] else "",
        "range": "Working out the range…" if pending else reply["range"],
        "others": others,
        "caveat": " ".join(notes[:CAVEATS]),
        "notes": [html.Li(note) for note in notes[CAVEATS:]],
        "sources": reply["sources"],
        "command": reply["command"],
    }
    return {
        **{name: {"children": text} for name, text in texts.items()},
        "answer": {"className": "provisional" if pending else None},
        "offer": {"hidden": not reply["offer"]},
        "more-notes": {"hidden": len(notes) <= CAVEATS},
        f"preset-{reply['preset']}": {"aria-pressed": "true"},
    }


def controls(states: Mapping[str, Mapping[str, Any]]) -> Changes:
    changes: dict[str, Mapping[str, Any]] = {}
    for name, state in states.items():
        props = state["props"]
        select = {"value": props["value"]}
        if "options" in props:
            select["children"] = [html.Option(text, value=key) for key, text in props["options"]]
        changes |= {f"tile-{code}": {"aria-pressed": "true"} for code in props.get("chosen", ())}
        changes |= {
            f"control-{name}": {"className": "control" if state["applies"] else "control unused"},
            f"readout-{name}": {"children": state["readout"]},
            f"select-{name}": select,
            f"input-{name}": props,
        }
    return changes


def preview(reply: Mapping[str, Any]) -> dict[str, str]:
    """What a pasted link shows. It says nothing of a bad link, whose answer is to another one."""
    if reply["error"]:
        return {}
    span = "The page gives the range." if reply["range"] is None else reply["range"]
    return {"headline": reply["headline"], "detail": " ".join([span, *reply["notes"][:1]]).strip()}
