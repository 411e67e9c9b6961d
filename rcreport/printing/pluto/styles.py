"""The rules of paged media that PlutoPrint lacks: read from the stylesheet, or put in terms that it has."""

import re
from collections.abc import Iterator
from html import unescape
from typing import Any

import cssselect2
import tinycss2

from rcreport.printing.pluto.source import Block

TARGET_PAGE = "data-target-page"
"""The attribute of a link that holds the number of the page that it leads to."""

_STYLE = re.compile(r"(<style\b[^>]*>)(.*?)(?=</style>)", re.DOTALL | re.IGNORECASE)
_MEDIA = {"pdf": "print", "print": "screen"}
_READ = ("break-", "bookmark-", "string-set", "--room-needed", "display", "margin")
_DEFAULTS = "[hidden] { display: none }" + "".join(
    f"h{level} {{ bookmark-level: {level}; bookmark-label: content(); break-after: avoid }}"
    for level in range(1, 7)
)
_FIRST_PAGE = re.compile(r"@page\s*:first\s*\{[^{}]*?counter-(?:reset|set|increment)\s*:\s*page\s+(-?\d+)")
_TEXT = re.compile(r"""attr\(\s*([\w-]+)\s*\)|(content)\([^)]*\)|"((?:[^"\\]|\\.)*)\"""")


def _strictly_broken(html: str) -> str:
    """No line is to begin with ー or a small kana. PlutoPrint lacks ``line-break``, but asks the locale."""
    japanese = re.search(r'<html[^>]* lang="ja"', html[:1000])
    return html.replace("<body", '<body lang="ja-u-lb-strict"', 1) if japanese else html


def translated(html: str) -> str:
    """The page with its medium "pdf" as PlutoPrint's "print", and with a page's ``string(name)`` as
    ``var(--string-name)`` or, for the value at its start, ``var(--start-name)``.

    WeasyPrint leaves the rules for "print" to browsers, and so does this.
    """

    def media(match: re.Match[str]) -> str:
        return re.sub(r"\b(pdf|print)\b", lambda medium: _MEDIA[medium[0]], match[0])

    def sheet(match: re.Match[str]) -> str:
        css = re.sub(r"@media[^{]*", media, match[2])
        css = re.sub(r"target-counter\(\s*attr\(\s*href[^)]*\)\s*,\s*page\s*\)", f"attr({TARGET_PAGE})", css)
        css = re.sub(r"counter\(\s*pages\s*\)", 'var(--pages, "888")', css)
        css = re.sub(r"string\(\s*([\w-]+)\s*,\s*start\s*\)", r'var(--start-\1, "")', css)
        return match[1] + re.sub(r"string\(\s*([\w-]+)[^)]*\)", r'var(--string-\1, "")', css)

    return _strictly_broken(_STYLE.sub(sheet, html))


def stylesheet(html: str) -> str:
    """Without its fonts and images."""
    return re.sub(r"base64,[\w+/=]+", "", "\n".join(match[2] for match in _STYLE.finditer(html)))


def first_page(css: str) -> int:
    return int([1, *_FIRST_PAGE.findall(css)][-1])


def numbered_from(number: int) -> str:
    rules = f"counter-reset: page {number}", "counter-set: none", "counter-increment: none"
    return f"@page :first {{ {' '.join(f'{rule} !important;' for rule in rules)} }}"


def _rules(css: Any) -> Iterator[Any]:
    for rule in tinycss2.parse_rule_list(css, skip_comments=True, skip_whitespace=True):
        if rule.type == "qualified-rule":
            yield rule
        elif rule.type == "at-rule" and rule.lower_at_keyword == "media":
            media = re.findall(r"\w+", tinycss2.serialize(rule.prelude))
            yield from _rules(rule.content or ()) if {"print", "all"} & {*media} else ()


def _declared(css: Any) -> dict[str, str]:
    declared: dict[str, str] = {}
    for item in tinycss2.parse_blocks_contents(css):
        if item.type == "declaration" and (name := item.lower_name.removeprefix("page-")).startswith(_READ):
            value = tinycss2.serialize(item.value).strip()
            if name == "margin" and (sides := value.split()):
                declared |= {"margin-top": sides[0], "margin-bottom": sides[2 if len(sides) > 2 else 0]}
            else:
                declared[name] = value
    return declared


def apply(css: str, root: Block) -> None:
    """Give each block the ``style`` that bears on breaks, bookmarks and running heads. Hidden blocks go."""
    matcher = cssselect2.Matcher()
    for rule in (*_rules(_DEFAULTS), *_rules(css)):
        if declared := _declared(rule.content):
            try:
                selectors = cssselect2.compile_selector_list(rule.prelude)
            except cssselect2.SelectorError:
                continue
            for selector in selectors:
                if selector.pseudo_element is None:
                    matcher.add_selector(selector, declared)
    for element in cssselect2.ElementWrapper.from_html_root(root).iter_subtree():
        block = element.etree_element
        for *_, declared in matcher.match(element):
            block.style |= declared
        if any(name in block.attrib.get("style", "") for name in _READ):
            block.style |= _declared(block.attrib["style"])
    for block in (root, *root.descendants()):
        block.children = [child for child in block.children if child.style.get("display") != "none"]


def text_of(value: str, block: Block, html: str) -> str:
    """What a list of strings, ``attr()`` and ``content()`` says."""
    pieces: list[str] = []
    for attribute, content, string in _TEXT.findall(value):
        own = unescape(re.sub(r"<[^>]*>", "", html[block.inner : block.end])) if content else ""
        pieces += (
            block.attrib.get(attribute, ""),
            own,
            string and tinycss2.parse_one_component_value(f'"{string}"').value,
        )
    return "".join(pieces).strip()


def quoted(text: str) -> str:
    """As a CSS string that holds no character with a meaning of its own."""
    return '"' + "".join(f"\\{ord(character):06x}" for character in text) + '"'
