"""A reply less what the page already holds. `assets/scripts/parts.js` is the other half.

The reply is cut into parts: each sentence, control, layout and trace. The page sends the digests of
those that it has, so the server keeps nothing and any worker can answer.
"""

from collections.abc import Collection, Iterator
from functools import lru_cache
from hashlib import blake2b
from typing import Any

import orjson

from callbacks.messages import encoded

CUTS: dict[str, Any] = {"controls": {}, "figures": {"*": {"data": {}}}}
"""Which of a reply's members are cut further."""
SHORT_BYTES = 500


def unheld(reply: dict[str, Any], held: Collection[str]) -> dict[str, Any]:
    """By path, each new part's `digest` and its `value`, or the `keys` or `length` that it has."""
    parts = {}
    for path, kind, content in _cut("", reply, CUTS):
        text = encoded(content)
        digest = (_short_digest if len(text) < SHORT_BYTES else _digest)(path, kind, text)
        if digest not in held:
            parts[path] = {"digest": digest, kind: orjson.Fragment(text)}
    return {"parts": parts}


def _digest(path: str, kind: str, text: bytes) -> str:
    return blake2b(f"{path} {kind} ".encode() + text, digest_size=6).hexdigest()


_short_digest = lru_cache(maxsize=1024)(_digest)
"""Most parts are controls, which seldom change."""


def _cut(path: str, whole: Any, cuts: dict[str, Any]) -> Iterator[tuple[str, str, Any]]:
    is_list = isinstance(whole, list)
    yield (path, "length", len(whole)) if is_list else (path, "keys", list(whole))
    for key, member in enumerate(whole) if is_list else whole.items():
        further = cuts.get(str(key), cuts.get("*")) if cuts else None
        if further is None or member is None:
            yield f"{path}/{key}", "value", member
        else:
            yield from _cut(f"{path}/{key}", member, further)
