"""What is wrong on the printed pages, read from the PDF so that every engine is held to the same."""

import ctypes

import numpy as np
import pypdfium2
from pypdfium2 import raw

from rcreport.book import pdf
from rcreport.printing import NAMES

MM = 72 / 25.4
LEFT, RIGHT, FOOT, TOP = 23 * MM, 193 * MM, 21 * MM, 273 * MM
_HEADING = (1, 2, 3)
_HEADINGS = ", ".join(f"{name}, {name} *" for name in ("h1", "h2", "h3", "h4", "h5", "thead", ".caption"))
# PlutoPrint would shrink a page that is too wide, or else clip it at the margin.
_REVEALING = f"""<style>{_HEADINGS} {{ color: rgb{_HEADING} !important }}
@page {{ margin-right: 0; -pluto-page-scale: 1 }} html {{ width: 170mm }}</style>"""


def _letters(text):
    """The index and the box (left, bottom, right, top) of each, but for the running heads and the number."""
    inked = [at for at in range(text.count_chars()) if not chr(raw.FPDFText_GetUnicode(text, at)).isspace()]
    boxes = np.array([text.get_charbox(at) for at in inked]).reshape(-1, 4)
    body = (boxes[:, 1] < TOP + 3 * MM) & (boxes[:, 3] > FOOT - 6 * MM)
    return np.array(inked)[body].tolist(), boxes[body]


def _colour(text, at):
    parts = [ctypes.c_uint() for _ in range(4)]
    raw.FPDFText_GetFillColor(text, at, *parts)
    return tuple(part.value for part in parts[:3])


def _has_lone_rule(page, below):
    """By its ink, because the shape of a border may be its whole box."""
    strip = page.render(crop=(0, min(FOOT, below - 4), 0, page.get_height() - below), grayscale=True)
    return 0 < (strip.to_numpy() < 230).any(axis=1).sum() <= 3


def _page_faults(page):
    text = page.get_textpage()
    indices, letters = _letters(text)
    kinds = (raw.FPDF_PAGEOBJ_PATH, raw.FPDF_PAGEOBJ_IMAGE, raw.FPDF_PAGEOBJ_FORM)
    shapes = np.array([shape.get_bounds() for shape in page.get_objects(kinds, max_depth=1)]).reshape(-1, 4)
    left, bottom, right, top = letters.T[:, :, None]
    width, middle = right - left, (bottom + top) / 2

    # A cell's sides are the sides of a shape that is taller than the letter. An italic f overhangs a little.
    beside = (shapes[:, 1] < bottom - 1) & (top + 1 < shapes[:, 3])
    cut = sum(beside & (left + 1.6 < side) & (side < right - 1.6) for side in shapes.T[[0, 2]]).any(axis=1)
    shared = np.minimum(right, right.T) - np.maximum(left, left.T)
    level = np.abs(middle - middle.T) < 0.3 * np.minimum(top - bottom, (top - bottom).T)
    over = np.triu(level & (shared > 1.5) & (shared > 0.6 * np.minimum(width, width.T)), 1).any(axis=1)
    for fault, found in (
        ("leaves its box", cut | over | (left[:, 0] < LEFT - 1.5) | (right[:, 0] > RIGHT + 1.5)),
        ("is off the page", (bottom[:, 0] < FOOT - 2 * MM) | (top[:, 0] > TOP + MM)),
    ):
        if found.any():
            start = indices[found.argmax()]
            yield f": {text.get_text_range(start, min(20, text.count_chars() - start))!r} {fault}"

    lowest = min([TOP, *letters[:, 1]])
    if (shapes[:, 1] < lowest - 6 * MM).any() and _has_lone_rule(page, lowest - 6 * MM):
        yield " has a rule below a table's last row"
    elif (
        indices
        and _colour(text, indices[letters[:, 1].argmin()]) == _HEADING
        and not (shapes[:, 3] < lowest - 6 * MM).any()
    ):
        yield " ends with a heading"
    if TOP - min([lowest, *shapes[:, 1]]) < 30 * MM:
        yield " is nearly empty"


def links_of(reader):
    """For each page, where its links lead: the page from 0, and the height on it."""
    numbers = {page.indirect_reference.idnum: number for number, page in enumerate(reader.pages)}
    places = ([link.get_object()["/Dest"] for link in page.get("/Annots", ())] for page in reader.pages)
    return [[(numbers[place[0].idnum], float(place[3])) for place in page] for page in places]


def layout_faults(html, engines=tuple(NAMES)):
    """Text outside its cell or the page, a heading that ends a page, a stray rule, a nearly empty page."""
    tinted = html.replace("</head>", _REVEALING + "</head>", 1)
    return [
        f"{engine}, page {number}{fault}"
        for engine in engines
        for number, page in enumerate(pypdfium2.PdfDocument(pdf.write(tinted, engine)), 1)
        for fault in _page_faults(page)
    ]
