"""HTML in, PDF out. This package knows nothing of sections, and little of the book.

An engine is a module with two functions. ``version()`` raises ImportError or OSError where its library does
not load. ``write(html, tell)`` gives the same bytes each time and fetches nothing but ``data:`` addresses.
``tell`` hears each `Obstacle` that keeps an engine from its usual PDF/A.
`worker` runs an engine in a process of its own.

A link holds its page and place, not a name. Tools that merge PDFs drop names, or mix up those of two books.

Every engine reads the rules under ``@media pdf``, and knows two things that CSS lacks:

- ``--room-needed: 126mm`` on a heading begins a new page unless so much of this one is left.
- What a ``<template class="continued">`` just before a table holds is printed above it on each later page.
"""

from collections.abc import Callable
from typing import Literal

Engine = Literal["weasyprint", "plutoprint"]
Choice = Literal["auto"] | Engine
Obstacle = Literal["colour", "font", "form", "glyph", "metadata", "size"]
Listener = Callable[[Obstacle], None]

MODULES: dict[Engine, str] = {"weasyprint": "weasy", "plutoprint": "pluto"}
NAMES: dict[Engine, str] = {"weasyprint": "WeasyPrint", "plutoprint": "PlutoPrint"}
