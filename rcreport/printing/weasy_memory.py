"""WeasyPrint with a memory of what it has worked out.

A book sets the same symbols and numbers in the same few styles many thousand times, and WeasyPrint shapes
each anew: to size a fraction, to fill a line, and to draw it. Here its own functions give the first answer
and a dictionary the rest, so the PDF is the same to the byte. A test holds it to that.
"""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any

import tinycss2
from tinyhtml5 import inputstream
from weasyprint import css, draw
from weasyprint.css.properties import INHERITED
from weasyprint.formatting_structure import boxes
from weasyprint.layout import block, inline, percent, preferred, table
from weasyprint.text import line_break

_usual_text, _usual_attributes = draw.draw_text, css.find_style_attributes
_usual_styles, _usual_in_flow = css.StyleFor, boxes.Box.is_in_normal_flow
_OF_TYPE = [
    *sorted(name for name in INHERITED - {"font_variant"} if name.startswith(("font_", "hyphen", "word_"))),
    *("direction", "lang", "letter_spacing", "line_height", "overflow_wrap", "tab_size"),
    *("text_decoration_line", "visibility", "white_space"),
]
_SIDES = ("top", "right", "bottom", "left")
_LENGTHS = [
    *(limit + axis for limit in ("", "min_", "max_") for axis in ("width", "height")),
    *(f"{space}_{side}" for space in ("margin", "padding") for side in _SIDES),
]
_BORDERS = [f"border_{side}_width" for side in _SIDES]
_WRITING = {"set_font_size", "show_text", "set_text_rise"}
_PLAIN = {*_WRITING, "set_color", "begin_text", "set_text_matrix", "add_font", "end_text"}


class _Type:
    """What is known of text in all the styles that set it alike."""

    def __init__(self, style: Any) -> None:
        self.strut = line_break.strut(style)
        self.lines: dict[object, Any] = {}
        self.writing: dict[str, list[tuple[str, Any]]] = {}


def _type_of(style: Any) -> _Type:
    known: _Type | None = style.__dict__.get("known_type")
    if known is None:
        # The styles of a document share this cache.
        types, key = style.cache.setdefault("types", {}), repr([style[name] for name in _OF_TYPE])
        known = style.known_type = types.get(key) or types.setdefault(key, _Type(style))
    return known


def _strut(style: Any) -> Any:
    return _type_of(style).strut


def _first_line(
    text: str,
    style: Any,
    context: Any,
    room: float | None,
    spacing: float,
    is_line_start: bool = True,
    minimum: bool = False,
) -> Any:
    lines, split = _type_of(style).lines, line_break.split_first_line
    line = lines.get(text) or lines.setdefault(text, split(text, style, context, None, 0))
    _, _, resume, width, _, _ = line
    # With an em to spare, no rounding can break the line.
    if spacing or (room is not None and (resume is not None or width + style["font_size"] > room)):
        key = text, room, spacing, is_line_start, minimum
        line = lines.get(key) or lines.setdefault(key, split(text, style, context, *key[1:]))
    # An ellipsis needs the room, and changes the layout.
    layout = object.__new__(line_break.Layout)
    layout.__dict__.update(line[0].__dict__, max_width=room)
    return layout, *line[1:]


class _Recorder:
    """A page's stream that notes the calls of its methods."""

    def __init__(self, stream: Any) -> None:
        self._stream = stream
        self.calls: list[tuple[str, Any]] = []

    def __getattr__(self, name: str) -> Any:
        def noted(*arguments: Any, **options: Any) -> Any:
            self.calls.append((name, arguments))
            return member(*arguments, **options)

        return noted if callable(member := getattr(self._stream, name)) and name[-4:] != "rect" else member


def _draw_text(stream: Any, box: Any, offset: float, overflow: str, ellipsis: Any = "none") -> None:
    known = _type_of(box.style).writing
    if (overflow, ellipsis) != ("clip", "none") or box.justification_spacing or not box.text.strip():
        _usual_text(stream, box, offset, overflow, ellipsis)
    elif writing := known.get(box.pango_layout.text):
        stream.set_color(box.style["color"])
        stream.begin_text()
        stream.set_text_matrix(1, 0, 0, -1, box.position_x, box.position_y + box.baseline)
        for name, arguments in writing:
            getattr(stream, name)(*arguments)
        stream.end_text()
    else:
        _usual_text(recorder := _Recorder(stream), box, offset, overflow, ellipsis)
        if all(name in _PLAIN for name, _ in recorder.calls):  # with no underline and no emoji
            known[box.pango_layout.text] = [call for call in recorder.calls if call[0] in _WRITING]


def _is_absolute(style: Any) -> bool:
    return style["border_collapse"] != "collapse" and all(
        style[name] == "auto" or getattr(style[name], "unit", None) == "px" for name in _LENGTHS
    )


def _resolve_lengths(box: Any, containing_block: Any) -> None:
    # Flex and grid layout rewrite the styles of their items.
    settled = isinstance(box, boxes.Box) and not (box.is_flex_item or box.is_grid_item)
    lengths = box.style.__dict__.get("known_lengths") if settled else {}
    if lengths:
        vars(box).update(lengths)
        return
    percent.resolve_percentages(box, containing_block)
    if lengths is None:
        names = _LENGTHS + _BORDERS if _is_absolute(box.style) else []
        box.style.known_lengths = {name: getattr(box, name) for name in names}


def _is_in_flow(box: Any) -> bool:
    return bool((box.style["float"] == "none" and box.style["position"] == "static") or _usual_in_flow(box))


def _has_plain_id(element: Any) -> bool:
    return bool(re.fullmatch(r"[\w.-]+", element.get("id", ""))) and "name" not in element.attrib


def _style_attributes(*arguments: Any) -> Iterator[Any]:
    """Two elements share a computed style only if their parents do, and their attributes give the very same
    objects. So equal ones are made the same here, and `_styles` adds the ids afterwards."""
    known: dict[object, Any] = {}
    for weight, element, rules, base in _usual_attributes(*arguments):
        text = tinycss2.serialize(rules)
        if not (text.startswith("-weasy-anchor") and _has_plain_id(element)):
            key = text, *(item for item in element.items() if item[0] not in ("id", "href", "src"))
            yield weight, element, rules if element.get("name") else known.setdefault(key, rules), base


def _styles(html: Any, sheets: Any, hints: bool, fonts: Any, targets: Any) -> Any:
    styles = _usual_styles(html, sheets, hints, fonts, targets)
    computed = styles.get_computed_styles()
    for element in filter(_has_plain_id, html.etree_element.iter()):
        own = computed[element, None] = computed[element, None].copy()
        own["anchor"] = element.get("id")
        targets.collect_anchor(own["anchor"])
    return styles


class _Patterns(dict[Any, Any]):
    """tinyhtml5 files each of its patterns under the wrong key, and so builds it again for every word."""

    def __missing__(self, key: Any) -> Any:
        characters, wanted = key
        self[key] = re.compile(f"[{'' if wanted else '^'}{re.escape(''.join(characters))}]+")
        return self[key]


@contextmanager
def applied() -> Iterator[None]:
    can_break = cache(line_break.can_break_text)
    changes = [
        (css, "find_style_attributes", _style_attributes),
        (css, "StyleFor", _styles),
        (boxes.Box, "is_in_normal_flow", _is_in_flow),
        (inputstream, "characters_until_regex", _Patterns()),
        (draw, "draw_text", _draw_text),
        (inline, "strut", _strut),
        *((module, "can_break_text", can_break) for module in (inline, preferred)),
        *((module, "split_first_line", _first_line) for module in (inline, preferred)),
        *((module, "resolve_percentages", _resolve_lengths) for module in (block, inline, table)),
    ]
    usual = [(module, name, getattr(module, name, None)) for module, name, _ in changes]
    try:
        for change in changes:
            setattr(*change)
        yield
    finally:
        for change in usual:
            setattr(*change)
