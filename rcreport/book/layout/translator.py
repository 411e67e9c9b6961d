"""Words as markup, in the book's language or in both."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from html import unescape
from typing import Any, NamedTuple

from markupsafe import Markup, escape
from rich.cells import cell_len, set_cell_size

from rcreport.book.layout import notation
from rcreport.model.names import DirectionNames
from rcreport.results.numbers import MINUS, NOTHING, Number
from rcreport.results.steps import Anchor, Mark, Math, Paired, Ref, Styled, Words
from rcreport.words import BookLanguage as BookLanguage
from rcreport.words import Language, Phrase, Text, entry

NG = '<b class="ng">'
"""Begins the markup of an NG, and can stand in no user's text."""
_TAG = re.compile(r"<[^>]*>")
_SAID_ONCE = (str, Ref, Math, Number, Mark)
"""Even in a book in both languages."""
_STYLES = {
    **{tag: f"<{tag}>{{}}</{tag}>" for tag in ("strong", "em", "code")},
    "verbatim": '<code class="verbatim">{}</code>',
    "line": "<br>{}",
}
_SIGNED_WORD = re.compile(r"(?<!\S)\(?[+-][^\W\d]\S{0,15}(?!\S)")
_WORD = re.compile(rf"({_SIGNED_WORD.pattern}|[^\s\u2e80-\U0002ffff]{{8,}})")
_NARROW = re.compile(r"[a-ln-vx-z0-9!-$'-*,-/:;_]")
_LONG_WORD = 15
"""In narrow letters, of which any other counts as two. A longer word may be wider than its column."""


class Target(NamedTuple):
    id: str
    label: Words


class _Signed(float):
    """A float in a phrase, whose format the catalogue entry chooses."""

    def __format__(self, spec: str) -> str:
        text = format(float(self), spec)
        return text.replace("-", MINUS if text.strip("-0.") else "")


def plain(markup: str) -> str:
    return unescape(_TAG.sub("", markup))


def shortened(text: str, most: int = 56) -> str:
    """For a running head, which has one line. A wide character counts twice."""
    return text if cell_len(text) <= most else set_cell_size(text, most - 1).rstrip() + "…"


def together(versions: Sequence[Markup]) -> Markup:
    first, *second = versions
    return Markup(f'{first} <span class="en" lang="en">{second[0]}</span>') if second else first


def unbroken(html: str) -> str:
    return f'<span class="unbroken">{html}</span>'


@lru_cache(maxsize=8192)
def _typed(text: str) -> str:
    """The user's words. A long one is cut only where no line holds it, as is one that has a sign."""

    def word(said: str) -> str:
        whole = 2 * len(said) - len(_NARROW.findall(said)) > _LONG_WORD or _SIGNED_WORD.match(said)
        return unbroken(escape(said)) if whole else escape(said)

    return "".join(word(each) if at % 2 else escape(each) for at, each in enumerate(_WORD.split(text)))


@lru_cache(maxsize=8192)
def _template(text: str) -> str:
    """A catalogue entry as HTML, with its placeholders still in it."""
    pieces = text.split("$")
    return "".join(notation.math(piece) if at % 2 else escape(piece) for at, piece in enumerate(pieces))


@lru_cache(maxsize=8)
def _mark(verdict: str) -> Markup:
    return Markup('<b class="{}">{}</b>').format(verdict.lower(), verdict)


@dataclass
class Translator:
    lang: BookLanguage
    targets: Mapping[Anchor, Target]
    names: DirectionNames = field(default_factory=DirectionNames)
    """Those of the part that is being laid out."""

    @property
    def first(self) -> Language:
        return "en" if self.lang == "en" else "ja"

    def say(self, words: Words, language: Language) -> Markup:
        return Markup(self._html(words, language))

    def _html(self, words: Words, language: Language) -> str:
        """Text is escaped where it enters. What holds it is joined as plain strings, which is far quicker."""
        match words:
            case str():
                return _typed(str(words))
            case Phrase():
                text, values = self.names.template(words, language)
                if "{" not in text:
                    return _template(text)
                return _template(text).format_map({key: self._value(values[key], language) for key in values})
            case Math():
                return notation.math(words.notation)
            case tuple():
                return "".join([self._html(part, language) for part in words])
            case Text():
                return _typed(words.say(language))
            case Paired():
                return self._html(words.ja if language == "ja" else words.en, language)
            case Styled():
                return _STYLES[words.style].format(self._html(words.words, language))
            case Number():
                return f'<span class="math">{notation.digits(words)}</span>'
            case Mark():
                return _mark(words.verdict)
            case Ref():
                if (target := self.targets.get(words.anchor)) is None:
                    return NOTHING
                link = (
                    '<a class="page" href="#{}"><span>{}</span></a>' if words.page else '<a href="#{}">{}</a>'
                )
                return link.format(escape(target.id), self._html(target.label, language))
        return escape(str(words))

    def _value(self, value: Any, language: Language) -> object:
        if isinstance(value, float):
            return _Signed(value)
        return value if isinstance(value, int) else self._html(value, language)

    def _begun(self, words: Words, language: Language, capital: bool) -> Markup:
        said = str(self._html(words, language))
        ours = (
            capital and isinstance(words, Phrase) and _template(entry(words.key).say(language))[:1].islower()
        )
        return Markup(said[:1].upper() + said[1:] if ours and said[0].isascii() else said)

    def versions(self, words: Words, capital: bool = False) -> tuple[Markup, ...]:
        """One for each of the book's languages in which it reads differently."""
        first = self._begun(words, self.first, capital)
        if self.lang != "both" or isinstance(words, _SAID_ONCE):
            return (first,)
        second = self._begun(words, "en", capital)
        if second == first:
            return (first,)
        if isinstance(words, tuple) and (
            marks := [at for at, each in enumerate(words) if type(each) is Mark]
        ):
            second = Markup(
                self._html(words[: marks[0]], "en").removesuffix("<br>")
            )  # One verdict is enough.
        return first, second

    def __call__(self, words: Words, capital: bool = False) -> Markup:
        """The stylesheet decides where the English stands. ``capital`` makes a label of a meaning."""
        return together(self.versions(words, capital))

    def linked(self, html: Markup, anchors: Sequence[Anchor]) -> Markup:
        """A link to the first of the anchors that the book has, if it has one."""
        target = next(filter(None, map(self.targets.get, anchors)), None)
        return Markup(f'<a href="#{escape(target.id)}">{html}</a>') if target and html else html

    def text(self, words: Words) -> str:
        """Without markup, for bookmarks and metadata."""
        return " / ".join(plain(version) for version in self.versions(words))
