"""Where a sweep's batches run: in processes on this machine, or on a Dask cluster."""

import multiprocessing
import os
import pkgutil
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
from contextlib import contextmanager, suppress
from typing import Any

from service.scenario import InputError
from service.settings import whole_number

Submit = Callable[..., Callable[[], Any]]
"""Starts a call elsewhere, and returns what waits for its result."""


class PoolError(OSError):
    """The workers failed, through no fault of the scenarios."""


@contextmanager
def processes(workers: int) -> Iterator[Submit]:
    context = multiprocessing.get_context("spawn")
    lifeline, held = context.Pipe(duplex=False)
    with lifeline, ProcessPoolExecutor(workers, context, _follow, (lifeline,)) as pool, held:
        try:
            yield lambda *call: pool.submit(*call).result
        except BrokenExecutor as error:
            raise PoolError(
                "A worker process was killed, perhaps for lack of memory. Try fewer workers."
            ) from error
        pool.shutdown()


def _follow(lifeline: Any) -> None:
    """A worker ends as soon as its parent lets go of the line, even if that was killed."""

    def watch() -> None:
        with suppress(EOFError, OSError):
            lifeline.recv()
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)  # an interruption is the parent's to handle
    threading.Thread(target=watch, daemon=True).start()


@contextmanager
def tidy_on_sigterm() -> Iterator[None]:
    """Leave through the `finally` blocks, as on Ctrl-C."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    before = signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, before)


@contextmanager
def cluster(scheduler: str, report: Callable[[str], None]) -> Iterator[Submit]:
    try:
        from distributed import Client
    except ImportError as error:
        raise InputError("--scheduler needs Dask: pip install '.[dask]'.") from error
    patience = whole_number("LOCKDOWNLAB_DASK_WAIT_SECONDS", 30, 1, 1_000_000)
    try:
        client = Client(scheduler, timeout=10)
    except (OSError, ValueError) as error:
        raise InputError(f"Cannot reach a Dask scheduler at {scheduler}: {error}") from error

    def result(future: Any) -> Any:
        deserted = None
        while True:
            with suppress(TimeoutError):
                return future.result(timeout=1)
            if client.nthreads():
                deserted = None
            elif deserted is None:
                deserted = time.monotonic()
                report(f"The Dask cluster has no workers. Waiting up to {patience} s for one.")
            elif time.monotonic() - deserted > patience:
                raise PoolError(
                    "The Dask cluster still has no workers. Start one, or set "
                    "LOCKDOWNLAB_DASK_WAIT_SECONDS to wait longer."
                )

    def submit(*call: Any) -> Callable[[], Any]:
        future = _explained(client.submit, *call)
        return lambda: _explained(result, future)

    with client:
        for where, ask in (("scheduler", client.run_on_scheduler), ("workers", client.run)):
            try:  # with a function that every Python has
                ask(pkgutil.resolve_name, "service.decide.sweep:BATCH_ROWS")
            except Exception as error:
                raise InputError(
                    f"The Dask {where} cannot import Lockdown Lab ({error}). "
                    "Install the same version on the scheduler and on every worker."
                ) from error
        yield submit


def _explained(action: Callable[..., Any], *arguments: Any) -> Any:
    try:
        return action(*arguments)
    except (InputError, PoolError):
        raise
    except Exception as error:  # whatever a lost scheduler or a worker raises
        cause = str(error).strip().partition("\n")[0]
        raise PoolError(f"The Dask cluster failed: {type(error).__name__}: {cause}") from error
