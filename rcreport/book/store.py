"""Figures and fonts, kept on disk by all that they are made from. An unusable cache only costs time."""

import hashlib
import itertools
import os
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache
from importlib.metadata import version
from pathlib import Path

from rcreport.cache import cache_folder, read_entry, source_hash, write_entry

DISK_BYTES = 32_000_000
"""Of each kind."""
_PRUNED_EVERY = 100
_writes: defaultdict[str, Iterator[int]] = defaultdict(itertools.count)


@cache
def _program() -> str:
    """The package's code, its words and the libraries."""
    package = Path(__file__).parents[1]
    said = hashlib.sha256(b"".join(path.read_bytes() for path in sorted(package.rglob("*.toml"))))
    libraries = map(version, ("matplotlib", "matplotlib-fontja", "fonttools", "shapely"))
    return " ".join([source_hash(package), said.hexdigest(), *libraries])


def _prune(folder: Path) -> None:
    """Remove the least recently used entries beyond `DISK_BYTES`."""
    total = 0
    for entry in sorted(os.scandir(folder), key=lambda entry: -entry.stat().st_mtime_ns):
        if (total := total + entry.stat().st_size) > DISK_BYTES:
            Path(entry).unlink(missing_ok=True)


def kept(kind: str, inputs: bytes, make: Callable[[], bytes]) -> bytes:
    """What ``make`` gives. It may depend on nothing but ``inputs`` and the program."""
    if (folder := cache_folder(kind)) is None:
        return make()
    path = folder / hashlib.sha256(_program().encode() + b"\0" + inputs).hexdigest()[:40]
    if (content := read_entry(path)) is not None:
        with suppress(OSError):
            os.utime(path)
        return content
    content = make()
    with suppress(OSError):
        folder.mkdir(parents=True, exist_ok=True)
        write_entry(path, content)
        if next(_writes[kind]) % _PRUNED_EVERY == 0:
            _prune(folder)
    return content
