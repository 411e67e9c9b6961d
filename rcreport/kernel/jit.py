"""How kernel functions are compiled.

No fastmath: every processor must do the same arithmetic in the same order. No Numba runtime either,
so nothing can allocate, and threads do not contend for the reference counts of shared arrays.
"""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

from rcreport.kernel.cache import kernel_cache

F = TypeVar("F", bound=Callable[..., Any])

_OPTIONS = {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True, "_nrt": False}


def inner(function: F) -> F:
    """For a function that only compiled code calls."""
    return cast(F, numba.njit(no_cpython_wrapper=True, **_OPTIONS)(function))


def inlined(function: F) -> F:
    """As `inner`, merged into its callers so that results they ignore are never computed."""
    return cast(F, numba.njit(no_cpython_wrapper=True, forceinline=True, **_OPTIONS)(function))


def entry(function: F) -> F:
    """For a function that Python calls: compiled on first use, and cached with all that it calls."""
    folder = kernel_cache()
    # Numba reads the folder when it decorates. Other code in the process keeps its own setting.
    before, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(folder or "")
    try:
        return cast(F, numba.njit(cache=folder is not None, **_OPTIONS)(function))
    finally:
        numba.config.CACHE_DIR = before
