"""A reply less what the page already holds. `assets/scripts/parts.js` is the other half.

The reply is cut into parts: each sentence, control, layout and trace. The page sends the digests of
those that it has, so the server keeps nothing and any worker can answer.
"""

from collections.abc import Collection, Iterator
from hashlib import blake2b
from typing import Any

import orjson

from callbacks.messages import encoded
from layouts.shared.kept import Kept

CUTS: dict[str, Any] = {"controls": {}, "figures": {"*": {"data": {}}}}
"""Which of a reply's members are cut further."""


def unheld(reply: dict[str, Any], held: Collection[str]) -> dict[str, Any]:
    """By path, each new part's `digest` and its `value`, or the `keys` or `length` that it has."""
    parts = {}
    for path, kind, content in _cut("", reply, CUTS):
        known = content.encoding if type(content) is Kept else None
        _, digest, text = known if known and known[0] == path else _encoding(path, kind, content)
        if digest not in held:
            parts[path] = {"digest": digest, kind: orjson.Fragment(text)}
    return {"parts": parts}


def _encoding(path: str, kind: str, content: Any) -> tuple[str, str, bytes]:
    text = encoded(content)
    digest = blake2b(f"{path} {kind} ".encode() + text, digest_size=6).hexdigest()
    if type(content) is Kept:
        content.encoding = path, digest, text
    return path, digest, text


def _cut(path: str, whole: Any, cuts: dict[str, Any]) -> Iterator[tuple[str, str, Any]]:
    is_list = isinstance(whole, list)
    yield (path, "length", len(whole)) if is_list else (path, "keys", list(whole))
    for key, member in enumerate(whole) if is_list else whole.items():
        further = cuts.get(str(key), cuts.get("*")) if cuts else None
        if further is None or member is None:
            yield f"{path}/{key}", "value", member
        else:
            yield from _cut(f"{path}/{key}", member, further)
