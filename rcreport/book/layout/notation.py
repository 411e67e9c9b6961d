"""Symbols in a line of text."""

from functools import lru_cache
from string import ascii_letters

from markupsafe import Markup, escape

from rcreport.book.figures.labels import symbol_runs
from rcreport.results.numbers import Number

ITALICS = frozenset(ascii_letters + "αβγδεζηθικλμνξοπρςστυφχψωϕ")
"""The font of a ``math`` span has these in italic. An element for each would cost a tenth of the time."""
_TAGS = {"italic": "{}", "sub": "<sub>{}</sub>", "sup": "<sup>{}</sup>"}


@lru_cache(maxsize=256)
def upright(text: str) -> Markup:
    """A word or a unit among symbols."""
    return escape(text) if ITALICS.isdisjoint(text) else Markup('<span class="word">{}</span>').format(text)


@lru_cache(maxsize=4096)
def symbols(notation: str) -> Markup:
    """The inside of a ``math`` span, for the notation of `blocks.Math`."""
    # The tail of an italic f would touch a dot before it.
    runs = symbol_runs(notation.replace("·f", "·\xa0f"))
    return Markup().join(
        upright(run.text) if run.style == "upright" else Markup(_TAGS[run.style]).format(run.text)
        for run in runs
    )


@lru_cache(maxsize=4096)
def math(notation: str) -> Markup:
    return Markup('<span class="math">{}</span>').format(symbols(notation))


def scaled(text: str, power: int) -> Markup:
    """From `Number.parts`."""
    return Markup(f"{text}×10<sup>{Number(power)}</sup>" if power else text)


def digits(number: Number) -> Markup:
    return scaled(*number.parts())
