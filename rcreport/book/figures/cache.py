"""Figures kept on disk by their content."""

import hashlib
import threading
import zlib
from collections.abc import Callable, Mapping
from functools import lru_cache, wraps
from typing import ParamSpec

import numpy as np
from pydantic_core import from_json, to_json

from rcreport import words
from rcreport.book import fonts
from rcreport.book.figures import svg
from rcreport.book.figures.canvas import Canvas
from rcreport.book.figures.figure import Box, Figure
from rcreport.book.store import kept
from rcreport.model.standards import Edition
from rcreport.results.steps import Step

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


def _key(*inputs: object) -> bytes:
    setting = fonts.typeface(fonts.text_fonts()[0]).digest, words.own_wording.get() or None
    return to_json([setting, inputs], fallback=_content)


def _packed(drawn: Figure) -> bytes:
    """A line of JSON, and the SVG."""
    return to_json([drawn.width_mm, drawn.height_mm, drawn.texts]) + b"\n" + zlib.compress(drawn.svg, 1)


@lru_cache(maxsize=64)
def _unpacked(entry: bytes) -> Figure:
    head, _, drawing = entry.partition(b"\n")
    width, height, texts = from_json(head)
    return Figure(zlib.decompress(drawing), width, height, tuple((text, Box(*box)) for text, box in texts))


def figure(draw: Callable[_Arguments, Canvas]) -> Callable[_Arguments, Figure]:
    """Make a function that draws a canvas return a `Figure`, drawn only once for equal arguments."""

    @wraps(draw)
    def cached(*args: _Arguments.args, **kwargs: _Arguments.kwargs) -> Figure:
        def drawn() -> bytes:
            with _drawing:
                return _packed(svg.render(draw(*args, **kwargs)))

        return _unpacked(kept("figures", _key(draw.__module__, draw.__qualname__, args, kwargs), drawn))

    return cached
