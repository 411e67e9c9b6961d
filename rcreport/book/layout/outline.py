"""Number the parts, tables and figures, then turn every block into a view."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import zip_longest
from string import ascii_uppercase

from markupsafe import Markup

from rcreport.book.blocks import Block, Facts, Items, Part, Picture, Symbols, Table
from rcreport.book.figures import Figure
from rcreport.book.layout import View, calculation, notation
from rcreport.book.layout.table import Tables
from rcreport.book.layout.translator import NG, BookLanguage, Target, Translator, plain, shortened
from rcreport.book.layout.typefaces import Typefaces
from rcreport.errors import ProofError
from rcreport.model.project import BookOptions
from rcreport.results.numbers import Number
from rcreport.results.steps import (
    Anchor,
    Calculation,
    Cell,
    Judgement,
    Mark,
    Paired,
    Paragraph,
    Quantity,
    Ref,
    Step,
    Words,
)
from rcreport.words import phrase

_NUMBERED_LEVELS = 3
_GLOSSARY_LEVEL = 2
"""Each part such as 3.4 explains its own symbols."""
_RETIRED = dict.fromkeys(("begins_tail", "closing", "has_tail", "runs_on"), False)
"""A project's copy of an earlier template may still ask for these."""
_LONG_TABLE = 45
"""Rows. A table that runs over pages has its notes above it, where they are read first."""
_LONG_PARAGRAPH = 10
"""Lines. A longer one may run over to the next page."""


@dataclass
class _Node:
    block: Block
    target: Target | None = None
    number: Words = ""
    children: list["_Node"] = field(default_factory=list)
    anchor: Anchor = ()
    """Of a part: its own, which sorts in the order of the book."""


def _is_empty(block: Block) -> bool:
    return isinstance(block, Part) and all(map(_is_empty, block.blocks))


def _lines(html: Markup) -> float:
    """Roughly, across the page."""
    return html.count("\n") + html.count("<br>") + len(plain(html).encode()) / 130


class Outline:
    """``chapters`` holds a view of each chapter and appendix. Raises `ProofError` for a wrong step."""

    def __init__(
        self,
        chapters: Sequence[Part],
        appendices: Sequence[Part],
        lang: BookLanguage,
        typefaces: Typefaces,
        options: BookOptions,
    ) -> None:
        self._full = options.detail == "full"
        self._targets: dict[Anchor, Target] = {}
        self._counts: Counter[tuple[str, str]] = Counter()
        self.translator = Translator(lang, self._targets)
        self._tables = Tables(
            self.translator, typefaces, f"{options.page_prefix}{(options.first_page or 0) + 500}"
        )
        self._glossary = calculation.Glossary()
        nodes = []
        for at, part in enumerate((part for part in chapters if not _is_empty(part)), options.first_chapter):
            nodes.append(self._part(part, [str(at)], phrase("book.chapter", number=at)))
        for at, part in enumerate(part for part in appendices if not _is_empty(part)):
            letter = ascii_uppercase[at % 26] * (at // 26 + 1)
            nodes.append(self._part(part, [letter], phrase("book.appendix", letter=letter)))
        self.chapters = [self._view(node, 1, node) for node in nodes]

    def loose(self, block: Block) -> View:
        """A block that stands outside the chapters, and has no number."""
        return self._view(node := _Node(block), 1, node)

    def _part(self, part: Part, path: list[str], number: Words) -> _Node:
        deep = len(path) > _NUMBERED_LEVELS
        label = (".".join(path[:_NUMBERED_LEVELS]), *(f"({n})" for n in path[_NUMBERED_LEVELS:]))
        node = _Node(part, Target("s" + "-".join(path), label if deep else number), number)
        node.anchor = ("part", len(self._targets))
        self._mark(node, node.anchor, *part.anchors)
        parts = 0
        for block in part.blocks:
            if isinstance(block, Part):
                if not _is_empty(block):
                    parts += 1
                    inner = [*path, str(parts)]
                    own = ".".join(inner) if len(inner) <= _NUMBERED_LEVELS else f"({parts})"
                    node.children.append(self._part(block, inner, f"{parts})" if deep else own))
            elif isinstance(block, Table | Picture) and block.caption is not None:
                node.children.append(self._captioned(block, path[0]))
            else:
                node.children.append(_Node(block))
            for anchor in block.row_anchors if isinstance(block, Table) else ():
                self._targets.setdefault(anchor, Target(f"r{len(self._targets)}", node.children[-1].number))
        return node

    def _captioned(self, block: Table | Picture, chapter: str) -> _Node:
        key, prefix = ("book.table", "t") if isinstance(block, Table) else ("book.figure", "f")
        self._counts[key, chapter] += 1
        count = self._counts[key, chapter]
        number = phrase(key, number=f"{chapter}.{count}")
        node = _Node(block, Target(f"{prefix}{chapter}-{count}", number), number)
        self._mark(node, *([block.anchor] if block.anchor else []))
        return node

    def _mark(self, node: _Node, *anchors: Anchor) -> None:
        assert node.target
        for anchor in anchors:
            self._targets.setdefault(anchor, node.target)

    def _view(self, node: _Node, level: int, parent: _Node) -> View:
        translator, block = self.translator, node.block
        view: View = _RETIRED | {
            "ng": False,
            "id": node.target and node.target.id,
            "number": translator.say(node.number, translator.first),
        }
        match block:
            case Part():
                if level <= _GLOSSARY_LEVEL:
                    self._glossary = calculation.Glossary()
                outer = translator.names
                translator.names = block.section.names if block.section else outer
                title, text = translator(block.title), translator.text(block.title)
                blocks = [self._view(child, level + 1, node) for child in node.children]
                translator.names = outer
                return view | {
                    "kind": "part",
                    "ng": any(inner["ng"] for inner in blocks),
                    "subject": block.subject,
                    "level": level,
                    "title": title,
                    "text": f"{view['number']} {text}",
                    "head": shortened(
                        f"{view['number']} {plain(translator.say(block.title, translator.first))}"
                    ),
                    "blocks": blocks,
                    "parts": [inner for inner in blocks if inner["kind"] == "part"],
                }
            case Paragraph():
                said = translator(block.text)
                return view | {
                    "kind": "paragraph",
                    "ng": block.mark == Mark("NG") or (block.style == "alert" and NG in said),
                    "style": block.style,
                    "text": said,
                    "long": _lines(said) > _LONG_PARAGRAPH,
                    "mark": block.mark and translator(block.mark),
                }
            case Items():
                return view | {
                    "kind": "items",
                    "numbered": block.numbered,
                    "start": block.start,
                    "entries": self._entries(block),
                }
            case Facts():
                style = "values" if any(isinstance(item, Quantity) for item in block.items) else "prose"
                return view | {
                    "kind": "facts",
                    "style": style,
                    "rows": [self._fact(item) for item in block.items],
                }
            case Symbols():
                return view | {"kind": "symbols", "symbols": calculation.listed(block.items, translator)}
            case Calculation():
                for step in block.steps:
                    if isinstance(step, Step) and not calculation.holds(step):
                        raise ProofError(phrase("proof.formula", symbol=step.result.symbol))
                symbols, earlier = self._glossary.sort(block, Ref(parent.anchor)) if self._full else ([], [])
                view["ng"] = any(
                    isinstance(step, Judgement) and step.record.verdict == "NG" for step in block.steps
                )
                return (
                    view
                    | {"kind": "calculation"}
                    | calculation.view(block, translator, symbols, earlier, self._full)
                )
        view["caption"] = None
        if block.caption is not None:
            caption = node.number, "\u2003", block.caption
            view["caption"] = translator(caption)
            if isinstance(block, Table):
                view["continued"] = translator((*caption, Paired("", " "), phrase("book.continued")))
        view["notes"] = [translator(note) for note in block.notes]
        if isinstance(block, Table):
            grids = self._tables.grids(block)
            long = sum(map(len, grids[0]["bodies"])) > _LONG_TABLE
            return view | {
                "kind": "table",
                "grids": grids,
                "notes_first": long,
                "ng": any(grid["ng"] for grid in grids),
            }
        return view | {
            "kind": "picture",
            "images": list(_images(block, translator)),
            "text": translator.text(block.caption or ""),
        }

    def _entries(self, block: Items) -> list[Markup]:
        entries: list[Markup] = []
        for item in block.items:
            if isinstance(item, Items):
                inner = Markup().join(Markup("<li>{}</li>").format(each) for each in self._entries(item))
                entries[-1] += Markup('<ol class="items{}">{}</ol>').format(
                    " numbered" * item.numbered, inner
                )
            else:
                entries.append(self.translator(item))
        return entries

    def _fact(self, item: Quantity | tuple[Words, Cell]) -> View:
        if isinstance(item, Quantity):
            key, symbol = self.translator(item.meaning or "", capital=True), notation.math(item.symbol)
            return {"key": key, "symbol": symbol, "value": self.translator(item.number), "unit": item.unit}
        label, cell = item
        value = Number(cell) if isinstance(cell, int | float | None) else cell
        return {"key": self.translator(label, capital=True), "symbol": None, "value": self.translator(value)}


def _images(picture: Picture, translator: Translator) -> Iterator[View]:
    figures = [picture.figures] if isinstance(picture.figures, Figure) else picture.figures
    for figure, label in zip_longest(figures, picture.labels):
        yield {
            "source": Markup(figure.data_uri),
            "style": "drawing" if isinstance(figure, Figure) else "photo",
            "width": round(figure.width_mm, 2),
            "height": round(figure.height_mm, 2),
            "label": None if label is None else translator(label),
        }
