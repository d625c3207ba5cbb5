"""A worker's requests compute one at a time, first come first served.

Threads share one interpreter anyway. Left to race for it, a search would queue again after each
of its thousands of kernel calls, and never finish beside a busy slider.
"""

import threading
import time
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager

SLICE_SECONDS = 0.02
PATIENCE_SECONDS = 0.25
"""A request that has waited this long goes ahead, so none can stall the rest."""

_line: deque[int] = deque()
_moved = threading.Condition()
_mine = threading.local()


def take() -> None:
    me = threading.get_ident()
    with _moved:
        _line.append(me)
        _moved.wait_for(lambda: _line[0] == me, PATIENCE_SECONDS)
    _mine.since = time.monotonic()


def leave() -> bool:
    """Whether this thread was in line."""
    with _moved:
        if (me := threading.get_ident()) not in _line:
            return False
        _line.remove(me)
        _moved.notify_all()
    _mine.since = None
    return True


@contextmanager
def stepping_aside() -> Iterator[None]:
    """For waiting on something else."""
    was_in_line = leave()
    try:
        yield
    finally:
        if was_in_line:
            take()


def give_way() -> None:
    """Long work calls this often. It goes to the back of the line once it has had its slice."""
    since = getattr(_mine, "since", None)
    if len(_line) > 1 and since and time.monotonic() - since > SLICE_SECONDS:
        leave()
        take()
