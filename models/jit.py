"""The one way kernels are compiled."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

Function = TypeVar("Function", bound=Callable[..., Any])


def kernel(function: Function) -> Function:
    """Compile serially and without the GIL, caching on disk where a folder is writable.

    Serial, because a parallel kernel run before gunicorn forks kills the workers. Numba's cache
    does not notice edits in other files, so a kernel may only call kernels of its own file,
    unless that file holds a tested checksum of the other, as `econ_sir.kernel` does.
    Kernels cannot allocate: counting references to arrays cost as much as the arithmetic.
    """
    options: dict[str, Any] = {
        "nogil": True,
        "error_model": "numpy",
        "fastmath": {"contract"},
        "forceinline": True,
        "_nrt": False,
    }
    try:
        return cast(Function, numba.njit(cache=True, **options)(function))
    except RuntimeError:  # no writable folder for the cache
        return cast(Function, numba.njit(**options)(function))
