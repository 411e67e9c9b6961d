"""The rules for page breaks that CSS lacks, added to WeasyPrint's layout of a block."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from weasyprint.layout import block
from weasyprint.layout.background import layout_box_backgrounds

STYLE = "template.continued { display: block; break-after: avoid }"
_PIXELS = 96 / 25.4
_HEADINGS = ("h1", "h2", "h3", "h4", "h5", "h6")
_usual = block.block_level_layout


def _lacks_room(context: Any, box: Any, reserved: float) -> bool:
    lengths = [token for token in box.style["__room_needed"] or () if token.type == "dimension"]
    return bool(lengths and context.overflows_page(reserved, box.position_y + lengths[0].value * _PIXELS))


def _caption(context: Any, table: Any, parent: Any) -> Any:
    """Lay out the caption of a table that resumes, where the table would begin, and move that down."""
    template = next((child for child in parent.children if child.element_tag == "template"), None)
    if template is None:
        return None
    template.position_x, template.position_y = table.position_x, table.position_y
    caption, _, _, margins, *_ = _usual(context, template, -math.inf, None, parent, True, [], [], [])
    table.position_y += caption.height + max(margins, default=0)
    return caption


def _is_band(row: Any) -> bool:
    return "band" in row.element.get("class", "").split()


def _with_band(wrapper: Any, resume: Any) -> Any:
    """A table that resumes below a band has that as the last row of its head."""
    ((index, groups),) = resume.items()
    table = wrapper.children[index]
    if not (groups and table is wrapper.get_wrapped_table() and table.children[0].is_header):
        return wrapper
    ((group, rows),) = groups.items()
    *above, first = table.children[group].children[: min(rows or [0]) + 1]
    band = next(filter(_is_band, reversed(above)), None)
    if band is None or _is_band(first):
        return wrapper
    head, *bodies = table.children
    table = table.copy_with_children([head.copy_with_children([*head.children, band.deepcopy()]), *bodies])
    return wrapper.copy_with_children([*wrapper.children[:index], table, *wrapper.children[index + 1 :]])


def _laid_out(
    context: Any,
    box: Any,
    bottom_space: float,
    skip_stack: Any,
    containing_block: Any,
    page_is_empty: bool = True,
    *rest: Any,
    **named: Any,
) -> Any:
    """With WeasyPrint's names, by which its grid and flex layouts call it."""
    reserved, resume, parent, at_top = bottom_space, skip_stack, containing_block, page_is_empty
    if box.element_tag in _HEADINGS and not at_top and _lacks_room(context, box, reserved):
        return None, None, {"break": "any", "page": None}, [], False, None
    if box.element_tag == "template":
        box = box.copy_with_children(())
    caption = None
    if box.is_table_wrapper and resume:
        box = _with_band(box, resume)
        caption = _caption(context, box, parent)
    result = _usual(context, box, reserved, resume, parent, at_top, *rest, **named)
    if result[0] is not None and caption is not None:
        # Not yet as a child, which WeasyPrint would take for a place to break.
        result[0].continued = caption
    return result


@contextmanager
def applied() -> Iterator[None]:
    block.block_level_layout = _laid_out
    try:
        yield
    finally:
        block.block_level_layout = _usual


def add_captions(page: Any, box: Any) -> None:
    """Once the pages are final."""
    if hasattr(box, "continued"):
        layout_box_backgrounds(page, box.continued, lambda **_: None)
        box.children = [box.continued, *box.children]
    elif not box.is_table_wrapper:
        for child in getattr(box, "children", ()):
            add_captions(page, child)
