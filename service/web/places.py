"""A few places, given out in the order in which they were asked for."""

import threading
from collections import deque


class Places:
    """With a semaphore, a newcomer can take the place that a waiter was woken for. That waiter
    goes to the back, and in a full room one answer in ten takes twice as long as the rest."""

    def __init__(self, count: int) -> None:
        self._free = count
        self._waiting: deque[threading.Event] = deque()
        self._lock = threading.Lock()

    def __enter__(self) -> None:
        with self._lock:
            if self._free:
                self._free -= 1
                return
            self._waiting.append(given := threading.Event())
        given.wait()

    def __exit__(self, *_: object) -> None:
        with self._lock:
            if self._waiting:
                self._waiting.popleft().set()
            else:
                self._free += 1
