"""A part of a reply that is made once and sent many times."""

from typing import Any, NoReturn


class Kept(dict[str, Any]):
    """It is shared between requests, and its encoding is remembered, so nothing in it may change.

    `kept | changes` gives an ordinary dict.
    """

    encoding: tuple[str, str, bytes] | None = None
    """Its last path in a reply, its digest there, and its JSON. See `callbacks.parts`."""

    def _refuse(self, *_: Any, **__: Any) -> NoReturn:
        raise TypeError("This part is shared between requests. Change a copy of it.")

    __setitem__ = __delitem__ = __ior__ = _refuse
    clear = pop = popitem = setdefault = update = _refuse

    def __reduce__(self) -> tuple[Any, ...]:
        """Copies are ordinary dicts."""
        return dict, (dict(self),)
