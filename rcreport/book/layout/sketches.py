"""Japanese text in a project's own SVG. A machine without a Japanese font would print it as empty boxes."""

import base64
import re
from collections.abc import Sequence
from xml.etree import ElementTree

from rcreport.book import fonts
from rcreport.book.layout.typefaces import font_rule

_SVG = "data:image/svg+xml;base64,"
_OUR_FIGURE = '<img class="drawing" src="'
_JAPANESE = re.compile(r"[\u2e80-\uffef]")
_STYLE = '<style>{} text, tspan {{ font-family: "rcreport sketch" !important }}</style></svg>'


def _characters(address: str) -> set[str]:
    """Those of its text, if any of that is Japanese."""
    try:
        root = ElementTree.fromstring(base64.b64decode(address.removeprefix(_SVG)))
    except (ElementTree.ParseError, ValueError, LookupError):
        return set()
    text = "".join(piece for each in root.iterfind(".//{*}text") for piece in each.itertext())
    return set(text) if _JAPANESE.search(text) else set()


def lettered(pieces: Sequence[str]) -> tuple[list[str], str]:
    """The pieces with the bundled font in each such SVG, and a rule for the page, where WeasyPrint looks."""
    result, used = list(pieces), set[str]()
    for at, piece in enumerate(pieces):
        own = piece.startswith(_SVG) and not pieces[at - 1].endswith(_OUR_FIGURE)
        if own and (characters := _characters(piece)):
            svg, end, rest = base64.b64decode(piece.removeprefix(_SVG)).rpartition(b"</svg>")
            if end:
                used |= characters
                style = _STYLE.format(font_rule("sketch", fonts.JAPANESE, frozenset(characters)))
                result[at] = _SVG + base64.b64encode(svg + style.encode() + rest).decode()
    return result, "\n" + font_rule("sketch", fonts.JAPANESE, frozenset(used)) if used else ""
