"""Symbols in a line of text."""

from functools import lru_cache

from markupsafe import Markup

from rcreport.book.figures.labels import symbol_runs
from rcreport.book.numbers import Number

_TAGS = {"italic": "<i>{}</i>", "upright": "{}", "sub": "<sub>{}</sub>", "sup": "<sup>{}</sup>"}


@lru_cache(maxsize=4096)
def symbols(notation: str) -> Markup:
    """The inside of a ``math`` span, for the notation of `blocks.Math`."""
    return Markup().join(Markup(_TAGS[run.style]).format(run.text) for run in symbol_runs(notation))


def math(notation: str) -> Markup:
    return Markup('<span class="math">{}</span>').format(symbols(notation))


def digits(number: Number) -> Markup:
    text, power = number.parts()
    return Markup(f"{text}×10<sup>{Number(power)}</sup>" if power else text)
