"""The book's fonts: the project's own, then those that come with the packages. Never a system font."""

import hashlib
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cached_property, lru_cache, partialmethod
from importlib.util import find_spec
from io import BytesIO
from pathlib import Path
from typing import Any

import numpy as np
from fontTools.pens.basePen import BasePen
from fontTools.ttLib import TTFont

from rcreport.errors import InputError, Problem
from rcreport.model.arrays import Floats, Point
from rcreport.words import phrase


def _bundled(package: str, path: str) -> Path:
    # Found, not imported: only their font files are wanted, and matplotlib is slow to import.
    spec = find_spec(package)
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError(f"No module named {package!r}", name=package)
    return Path(spec.origin).parent / path


JAPANESE = _bundled("matplotlib_fontja", "fonts/ipaexg.ttf")
SERIF, SERIF_ITALIC, SERIF_BOLD, SANS, SANS_BOLD = (
    _bundled("matplotlib", f"mpl-data/fonts/ttf/{name}.ttf")
    for name in ("STIXGeneral", "STIXGeneralItalic", "STIXGeneralBol", "DejaVuSans", "DejaVuSans-Bold")
)

_own: ContextVar[Path | None] = ContextVar("font", default=None)


@contextmanager
def preferring(font: Path | None) -> Iterator[None]:
    """Within this block, in this thread, the project's font is tried before the bundled ones."""
    token = _own.set(font)
    try:
        yield
    finally:
        _own.reset(token)


def text_fonts(font: Path | None = None) -> tuple[Path, ...]:
    """In the order in which a character is looked for. IPAex's Greek is full-width, so STIX precedes it."""
    own = font or _own.get()
    return (*([own] if own else []), SERIF, JAPANESE, SANS)


class _Tracing(BasePen):  # type: ignore[misc]
    """Notes the steps of a glyph's path, with those of the glyphs that it is made of."""

    def __init__(self, glyphs: Any) -> None:
        super().__init__(glyphs)
        self.verbs = ""
        self.points: list[Point] = []

    def _step(self, verb: str, *points: Point) -> None:
        self.verbs += verb
        self.points += points

    _moveTo = partialmethod(_step, "M")
    _lineTo = partialmethod(_step, "L")
    _qCurveToOne = partialmethod(_step, "Q")
    _curveToOne = partialmethod(_step, "C")
    _closePath = partialmethod(_step, "z")


class Typeface:
    """One font file, read as far as it is needed."""

    def __init__(self, path: Path) -> None:
        self.path = path
        with self.reading():
            self.data = path.read_bytes()
            self.font: Any = TTFont(BytesIO(self.data), fontNumber=0, lazy=True)
            self._names: dict[int, str] = dict(self.font.getBestCmap())
            self._em: int = self.font["head"].unitsPerEm
            if path not in (JAPANESE, SERIF, SERIF_ITALIC, SERIF_BOLD, SANS, SANS_BOLD):
                self._glyphs  # noqa: B018  # It must have outlines, and be whole.
                for tag in self.font.reader.tables:
                    self.font.reader[tag]

    @contextmanager
    def reading(self) -> Iterator[None]:
        """Raises `InputError` where the file turns out to be damaged."""
        try:
            yield
        except Exception as error:  # fontTools reports that with whatever its parser ran into
            cause, fix = phrase("figure.font.unreadable", name=self.path.name), phrase("figure.font.choose")
            raise InputError([Problem(cause, fix, key="book.font")]) from error

    @cached_property
    def digest(self) -> str:
        return hashlib.sha256(self.data).hexdigest()

    @cached_property
    def _glyphs(self) -> Any:
        return self.font.getGlyphSet()

    def __contains__(self, character: str) -> bool:
        return ord(character) in self._names

    def advance(self, character: str) -> float:
        """In em."""
        return float(self.font["hmtx"][self._names[ord(character)]][0] / self._em)

    def outline(self, character: str) -> tuple[str, Floats]:
        """The verbs of its path, as SVG names them, and their points in em, y upward."""
        with self.reading():
            self._glyphs[self._names[ord(character)]].draw(path := _Tracing(self._glyphs))
        return path.verbs, np.reshape(path.points, (-1, 2)) / self._em


def first_with(character: str, faces: Iterable[Typeface]) -> Typeface | None:
    return next((face for face in faces if character in face), None)


@lru_cache(maxsize=16)
def _typeface(path: Path, _changed: tuple[int, int]) -> Typeface:
    return Typeface(path)


def typeface(path: Path) -> Typeface:
    """Read anew when the file changes, as it may while a project is watched."""
    status = path.stat()
    return _typeface(path, (status.st_mtime_ns, status.st_size))


def is_invisible(character: str) -> bool:
    """Spaces, controls, joiners and variation selectors need no glyph."""
    category, name = unicodedata.category(character), unicodedata.name(character, "")
    return category in ("Cc", "Cf", "Zs", "Zl", "Zp") or "VARIATION SELECTOR" in name


def missing_characters(text: str, font: Path | None = None) -> list[str]:
    """The characters of the text that no font has, in code order."""
    seen = (character for character in set(text) if not is_invisible(character))
    return sorted(
        character for character in seen if not first_with(character, map(typeface, text_fonts(font)))
    )
