"""Symbols in a line of text."""

import re
from functools import lru_cache

from markupsafe import Markup, escape

from rcreport.book.numbers import MINUS, Number

_SCRIPT = r"(?P<mark>[_^])(?:\((?P<long>[^()]*)\)|(?P<short>[A-Za-zα-ω0-9]+))"
_TOKEN = re.compile(rf"{_SCRIPT}|(?P<word>[A-Za-z]{{2,}})|(?P<letter>[A-Za-zα-ωϕ])|.", re.DOTALL)
_SIGNS = str.maketrans({"'": "′", "-": MINUS})


@lru_cache(maxsize=4096)
def symbols(notation: str) -> Markup:
    """The inside of a ``math`` span, for the notation of `blocks.Math`."""
    parts = []
    for token in _TOKEN.finditer(notation.translate(_SIGNS)):
        if token["mark"]:
            tag = "sub" if token["mark"] == "_" else "sup"
            parts.append(f"<{tag}>{escape(token['long'] or token['short'] or '')}</{tag}>")
        else:
            parts.append(f"<i>{token[0]}</i>" if token["letter"] else str(escape(token[0])))
    return Markup("".join(parts))


def math(notation: str) -> Markup:
    return Markup('<span class="math">{}</span>').format(symbols(notation))


def digits(number: Number) -> Markup:
    text, power = number.parts()
    return Markup(f"{text}×10<sup>{str(power).translate(_SIGNS)}</sup>" if power else text)
