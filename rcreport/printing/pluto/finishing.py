"""What is added to PlutoPrint's PDF: bookmarks, direct links, and metadata that ignores the clock."""

import io
import re
from collections.abc import Mapping, Sequence
from html import unescape

import plutoprint
from pypdf import PdfWriter
from pypdf.generic import ArrayObject, Fit, FloatObject, IndirectObject, NameObject, TextStringObject

from rcreport.printing.pluto import source, styles
from rcreport.printing.pluto.layout import Place, Printed
from rcreport.printing.pluto.source import Block

_FACTS = {"author": "/Author", "description": "/Subject", "keywords": "/Keywords", "generator": "/Creator"}


def _add_bookmarks(writer: PdfWriter, html: str, headings: Sequence[tuple[Block, Place]]) -> None:
    parents: list[tuple[int, IndirectObject]] = []
    for block, place in headings:
        if (level := block.style.get("bookmark-level", "")).isdigit():
            parents = [parent for parent in parents if parent[0] < int(level)]
            item = writer.add_outline_item(
                title=styles.text_of(block.style.get("bookmark-label", "content()"), block, html),
                page_number=place.page,
                parent=parents[-1][1] if parents else None,
                fit=Fit.xyz(place.x, place.y, 0),
                is_open=block.style.get("bookmark-state") != "closed",
            )
            parents.append((int(level), item))


def _add_destinations(writer: PdfWriter, places: Mapping[str, Place]) -> None:
    names, views = writer.get_named_dest_root(), {}
    for name, (page, x, y) in sorted(places.items()):
        view = NameObject("/XYZ"), FloatObject(x), FloatObject(y), FloatObject(0)
        views[name] = ArrayObject([writer.pages[page].indirect_reference, *view])
        names += TextStringObject(name), views[name]
    for sheet in writer.pages:
        # In a merged file, these would be taken for keys of the other document's structure tree.
        sheet.pop("/StructParents", None)
        for link in (each.get_object() for each in sheet.get("/Annots", ())):
            link.pop("/StructParent", None)
            if (name := str(link.get("/Dest"))) in views:
                link[NameObject("/Dest")] = views[name]


def _metadata(html: str) -> dict[str, str]:
    head = source.head(html)
    tags = map(source.attributes, re.findall(rf"<meta{source.ATTRIBUTES}>", head))
    meta = {tag.get("name"): tag.get("content", "") for tag in tags}
    facts = {key: meta[name] for name, key in _FACTS.items() if name in meta}
    if title := re.search(r"(?s)<title>(.*?)</title>", head):
        facts["/Title"] = unescape(title[1])
    if day := meta.get("dcterms.created"):
        facts["/CreationDate"] = f"D:{day[:10].replace('-', '')}"
    return facts | {"/Producer": f"PlutoPrint {plutoprint.__version__}"}


def finished(printed: Printed, html: str, root: Block, headings: Sequence[tuple[Block, Place]]) -> bytes:
    # Cairo's structure tree holds nothing but the links, and its destinations have duplicates.
    for key in ("/StructTreeRoot", "/Names"):
        printed.reader.root_object.pop(key, None)
    writer = PdfWriter(clone_from=printed.reader, keep_initial_header=True)
    _add_destinations(writer, printed.places)
    _add_bookmarks(writer, html, headings)
    writer.metadata = _metadata(html)
    if language := root.get("lang"):
        writer.root_object[NameObject("/Lang")] = TextStringObject(language)
    writer.write(file := io.BytesIO())
    return file.getvalue()
