"""The claim of PDF/A-2b, only where it is true.

WeasyPrint writes the claim whatever the pages hold. The book's own templates keep to the standard, but a
project's pictures, font and templates can break it. These are the ways in which veraPDF has seen them do so.
"""

import io
from collections.abc import Iterator
from typing import Any
from xml.etree import ElementTree

from fontTools.ttLib import TTFont

from rcreport.printing import Obstacle

VARIANT = "pdf/a-2b"
_BLEND_MODES = {
    *("/Normal", "/Multiply", "/Screen", "/Overlay", "/Darken", "/Lighten", "/ColorDodge", "/ColorBurn"),
    *(
        "/HardLight",
        "/SoftLight",
        "/Difference",
        "/Exclusion",
        "/Hue",
        "/Saturation",
        "/Color",
        "/Luminosity",
    ),
}
_MOST_STATES, _MOST_BYTES, _MOST_INTEGER, _PAGE_SIDES = 28, 32_767, 2**31 - 1, (3, 14_400)
_SHAPES = bytes.maketrans(b"123456789\n-", b"000000000  ")


def _entries(key: str, value: Any) -> Iterator[tuple[str, Any]]:
    """Every value within a PDF object, with the key that it stands under."""
    yield key, value
    if isinstance(inner := getattr(value, "extra", value), dict):
        for name, each in inner.items():
            yield from _entries(name, each)
    elif isinstance(value, list):
        for each in value:
            yield from _entries("", each)


def _of_entry(key: str, value: Any) -> Obstacle | None:
    if value == "/DeviceCMYK" or (key == "BM" and value not in _BLEND_MODES):
        return "colour"
    if key == "AcroForm" or value == "/Filespec":
        return "form"
    if key == "MediaBox":
        least, most = _PAGE_SIDES
        return None if all(least <= value[at + 2] - value[at] <= most for at in (0, 1)) else "size"
    if isinstance(value, int | float) and abs(value) > _MOST_INTEGER:
        return "size"
    text = str(getattr(value, "string", ""))
    return "size" if (len(text) if text.isascii() else len(text.encode("utf-16"))) > _MOST_BYTES else None


def _of_drawing(operators: list[Any]) -> Iterator[Obstacle]:
    depth = deepest = 0
    for operator in operators:
        if operator == b"q":
            deepest = max(deepest, depth := depth + 1)
        elif operator == b"Q":
            depth -= 1
    text = b"\n".join(each if isinstance(each, bytes) else str(each).encode() for each in operators)
    # A figure of ours is one item, with one more state inside. Ten digits may be beyond an integer.
    if deepest + 1 > _MOST_STATES or b" 0000000000" in text.translate(_SHAPES):
        yield "size"
    if b"/DeviceCMYK" in text:
        yield "colour"


def _is_sound(font: Any) -> bool:
    """Whether the embedded file has outlines of a kind that PDF knows, under the numbers and with the widths
    that the pages use."""
    file = TTFont(io.BytesIO(font.file_content), fontNumber=0, lazy=True)
    if font.bitmap or not ("glyf" in file or "CFF " in file):
        return False
    names = file.getGlyphOrder()
    numbered = "CFF " in file and hasattr(file["CFF "].cff[0], "ROS")
    return all(
        0 < glyph < len(names)
        and not (numbered and names[glyph] != f"cid{glyph:05}")
        and abs(file["hmtx"][names[glyph]][0] * 1000 / font.upem - width) <= 1
        for glyph, width in font.widths.items()
    )


def _metadata(pdf: Any) -> Any:
    return pdf.objects[int(pdf.catalog["Metadata"].split()[0])]


def _obstacles(document: Any, pdf: Any) -> Iterator[Obstacle | None]:
    for font in document.fonts.values():
        yield "glyph" if font.missing else None if _is_sound(font) else "font"
    for item in (*pdf.objects, pdf.info):
        yield from (_of_entry(*entry) for entry in _entries("", item))
        if hasattr(item, "page_rectangle"):
            yield from _of_drawing(item.stream)
    if document.color_profiles.keys() != {"srgb"}:
        yield "colour"
    try:
        ElementTree.fromstring(b"".join(_metadata(pdf).stream))
    except ElementTree.ParseError:
        yield "metadata"


def settle(document: Any, pdf: Any) -> list[Obstacle]:
    """Mend what can be mended. If anything else stands in the way, take the claim out and say what."""
    for item in pdf.objects:
        getattr(item, "extra", {}).pop("Interpolate", None)  # PDF/A leaves smoothing to the viewer.
    found = sorted({each for each in _obstacles(document, pdf) if each})
    if found:
        _metadata(pdf).stream = []
        del pdf.catalog["Metadata"], pdf.catalog["OutputIntents"]
    return found
