"""Keeping a server's processes small."""

import ctypes
import multiprocessing
import sys
import threading
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from typing import TypeVar

T = TypeVar("T")


def give_back() -> None:
    """glibc keeps what each thread has freed, so uploads on different threads would add up."""
    if sys.platform == "linux" and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None)):
        trim(0)


def without_keeping_pandas(work: Callable[[], T]) -> T:
    """Do `work` in a passing copy of this process, where one can safely be made.

    Serving needs pandas only to read files at the start, and every worker would carry it.
    """
    if "pandas" in sys.modules or sys.platform != "linux" or threading.active_count() > 1:
        return work()
    try:
        with ProcessPoolExecutor(1, multiprocessing.get_context("fork")) as copy:
            return copy.submit(work).result()
    except (OSError, NotImplementedError):  # a system without semaphores
        return work()
