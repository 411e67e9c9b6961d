"""Figures kept on disk by their content. A cache that cannot be used only costs time."""

import hashlib
import itertools
import json
import os
import threading
import zlib
from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import cache, wraps
from importlib.metadata import version
from pathlib import Path
from typing import ParamSpec

import numpy as np
from pydantic_core import to_json

from rcreport import words
from rcreport.book import fonts
from rcreport.book.figures import svg
from rcreport.book.figures.canvas import Canvas
from rcreport.book.figures.figure import Box, Figure
from rcreport.cache import read_entry, source_hash, writable_cache, write_entry
from rcreport.model.standards import Edition
from rcreport.results.steps import Step

DISK_BYTES = 32_000_000
_PRUNED_EVERY, _writes = 100, itertools.count()

_drawing = threading.RLock()
"""Fonts are read as they are needed, which two threads must not do at once."""
_Arguments = ParamSpec("_Arguments")


def _content(value: object) -> object:
    """What JSON cannot say by itself."""
    if isinstance(value, Edition):  # It shapes a figure only through its section's values.
        return value.id
    if isinstance(value, Mapping):
        return list(value.items())
    if isinstance(value, Step):
        return vars(value)
    if (array := np.asarray(value)).dtype == object:
        return array.tolist()
    return str(array.dtype), array.shape, hashlib.sha256(array.tobytes()).hexdigest()


@cache
def _program() -> list[object]:
    """All that shapes a figure besides its arguments: the package's code, its words and the libraries."""
    package = Path(words.__file__).parents[1]
    said = hashlib.sha256(b"".join(path.read_bytes() for path in sorted(package.rglob("*.toml"))))
    libraries = map(version, ("matplotlib", "matplotlib-fontja", "fonttools", "shapely"))
    return [source_hash(package), said.hexdigest(), *libraries]


def _key(*inputs: object) -> str:
    setting = _program(), fonts.typeface(fonts.text_fonts()[0]).digest, words.own_wording.get() or None
    return hashlib.sha256(to_json([setting, inputs], fallback=_content)).hexdigest()[:40]


def _read(path: Path) -> Figure | None:
    if (content := read_entry(path)) is None:
        return None
    drawing, width, height, texts = json.loads(zlib.decompress(content))
    with suppress(OSError):
        os.utime(path)
    return Figure(drawing.encode(), width, height, tuple((text, Box(*box)) for text, box in texts))


def _write(path: Path, drawn: Figure) -> None:
    entry = [drawn.svg.decode(), drawn.width_mm, drawn.height_mm, drawn.texts]
    write_entry(path, zlib.compress(json.dumps(entry).encode(), 1))
    if next(_writes) % _PRUNED_EVERY == 0:
        with suppress(OSError):
            _prune(path.parent)


def _prune(folder: Path) -> None:
    """Remove the least recently used entries beyond `DISK_BYTES`."""
    total = 0
    for entry in sorted(os.scandir(folder), key=lambda entry: -entry.stat().st_mtime_ns):
        if (total := total + entry.stat().st_size) > DISK_BYTES:
            Path(entry).unlink(missing_ok=True)


def figure(draw: Callable[_Arguments, Canvas]) -> Callable[_Arguments, Figure]:
    """Make a function that draws a canvas return a `Figure`, drawn only once for equal arguments."""

    @wraps(draw)
    def cached(*args: _Arguments.args, **kwargs: _Arguments.kwargs) -> Figure:
        key = _key(draw.__module__, draw.__qualname__, args, kwargs)
        if (folder := writable_cache("figures")) and (found := _read(folder / key)):
            return found
        with _drawing:
            drawn = svg.render(draw(*args, **kwargs))
        if folder:
            _write(folder / key, drawn)
        return drawn

    return cached
