"""Rows of a batch shared among threads. Rows are independent, so the split cannot change a result."""

import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor


def thread_count() -> int:
    """``RCREPORT_THREADS``, or else the processors that this process may use."""
    chosen = os.environ.get("RCREPORT_THREADS", "")
    if chosen.isdecimal() and int(chosen) > 0:
        return int(chosen)
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def in_chunks(work: Callable[[slice], object], rows: int, chunk: int = 8192) -> None:
    """Call ``work`` on slices that cover the rows. Short calls also let Ctrl-C through."""
    parts = [slice(start, start + chunk) for start in range(0, rows, chunk)]
    threads = min(thread_count(), len(parts))
    if threads <= 1:
        for part in parts:
            work(part)
        return
    pool = ThreadPoolExecutor(threads)
    try:
        list(pool.map(work, parts))
    finally:
        pool.shutdown(cancel_futures=True)
