"""The templates, the project's own first, in a sandbox that reaches no file but theirs."""

import base64
import traceback
from collections.abc import Callable
from itertools import groupby
from pathlib import Path, PurePosixPath
from typing import Any

from jinja2 import BaseLoader, Environment, StrictUndefined, TemplateNotFound, TemplateSyntaxError
from jinja2.bccache import Bucket, BytecodeCache
from jinja2.runtime import LoopContext
from jinja2.sandbox import ImmutableSandboxedEnvironment

from rcreport.book.layout import View
from rcreport.errors import InputError, Problem
from rcreport.words import Phrase, phrase

_PACKAGE = Path(__file__).parents[1]
BUNDLED = _PACKAGE / "templates" if (_PACKAGE / "templates").is_dir() else _PACKAGE.parent / "templates"
"""Inside the package in a wheel, and beside it in a checkout."""

_ORIGINAL = "rcreport/"
"""Before a template's name, asks for the bundled one: ``{% extends "rcreport/cover.html" %}``."""
_IMAGES = {".png": "png", ".jpg": "jpeg", ".jpeg": "jpeg", ".svg": "svg+xml"}
_HARMLESS = ("builtins", "datetime", "jinja2", "markupsafe", "rcreport")
_OF_DICT = frozenset(dir(dict))


class _Compiled(BytecodeCache):
    """For as long as a project is watched. Jinja itself sees whether a template's text has changed."""

    def __init__(self) -> None:
        self._code: dict[str, bytes] = {}

    def load_bytecode(self, bucket: Bucket) -> None:
        bucket.bytecode_from_string(self._code.get(bucket.key, b""))

    def dump_bytecode(self, bucket: Bucket) -> None:
        self._code[bucket.key] = bucket.bytecode_to_string()


_COMPILED = _Compiled()


class _Sandbox(ImmutableSandboxedEnvironment):
    def getattr(self, obj: Any, attribute: str) -> Any:
        # Jinja comes to the same answers, but only after an exception or a long list of tests.
        if type(obj) is dict and attribute not in _OF_DICT:
            return obj[attribute] if attribute in obj else self.undefined(obj=obj, name=attribute)
        if type(obj) is LoopContext and attribute in ("first", "last", "index0"):
            return getattr(obj, attribute)
        return super().getattr(obj, attribute)

    def is_safe_attribute(self, obj: object, attr: str, value: object) -> bool:
        """The results hold paths and arrays, whose methods read and write files."""
        home = type(obj).__module__.partition(".")[0]
        harmless = home in _HARMLESS or (home == "numpy" and attr in ("tolist", "size"))
        return harmless and super().is_safe_attribute(obj, attr, value)


def is_picture(piece: str) -> bool:
    return piece.startswith("data:image/") and piece.isascii()


class Templates(BaseLoader):
    def __init__(self, project: Path) -> None:
        self._project = project.resolve()
        self._own: dict[str, tuple[str, list[str]]] = {}
        """The name and lines of each of the project's templates that was loaded, by its path."""
        self._environment = _Sandbox(
            loader=self, autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
        )
        self._environment.auto_reload, self._environment.bytecode_cache = False, _COMPILED
        self._environment.globals["image"] = self._image
        # Chance would make two builds differ.
        del self._environment.globals["lipsum"], self._environment.filters["random"]

    def _find(self, root: Path, within: Path, name: str) -> Path | None:
        path = (root / name).resolve()
        return path if path.is_relative_to(within) and path.is_file() else None

    def _own_file(self, name: str) -> Path | None:
        return self._find(self._project / "templates", self._project, name)

    def _image(self, name: str) -> str:
        """A picture in the project's ``templates/``, as the address of an ``<img>``."""
        kind, path = _IMAGES.get(PurePosixPath(name).suffix.lower()), self._own_file(name)
        if not (kind and path):
            raise TemplateNotFound(name)
        return f"data:image/{kind};base64,{base64.b64encode(path.read_bytes()).decode()}"

    def get_source(
        self, environment: Environment, template: str
    ) -> tuple[str, str, Callable[[], bool] | None]:
        if not template.startswith(_ORIGINAL) and (path := self._own_file(template)):
            name = f"templates/{template}"
            try:
                source = path.read_text(encoding="utf-8-sig")
            except (UnicodeDecodeError, OSError):
                raise InputError([Problem(phrase("book.template.unreadable"), file=name)]) from None
            self._own[str(path)] = name, source.splitlines()
            return source, str(path), None
        if path := self._find(BUNDLED, BUNDLED.resolve(), template.removeprefix(_ORIGINAL)):
            return path.read_text(encoding="utf-8"), str(path), None
        raise TemplateNotFound(template)

    def render(self, name: str, values: View) -> list[str]:
        """In pieces: each picture is one. Raises `InputError` for a fault in a project's template."""
        try:
            runs = groupby(self._environment.get_template(name).generate(values), is_picture)
            return [piece for picture, run in runs for piece in (run if picture else ["".join(run)])]
        except InputError:
            raise
        except Exception as error:  # A template can raise whatever Python can.
            if (problem := self._blame(error)) is None:
                raise
            raise InputError([problem]) from None

    def _blame(self, error: Exception) -> Problem | None:
        places = [(frame.filename, frame.lineno) for frame in traceback.extract_tb(error.__traceback__)]
        if isinstance(error, TemplateSyntaxError):
            places.append((error.filename or "", error.lineno))
        for path, line in reversed(places):
            if path in self._own and line:
                name, lines = self._own[path]
                cause = (
                    phrase("book.template.missing", name=error.name)
                    if isinstance(error, TemplateNotFound)
                    else phrase("book.template.fault", message=str(error).partition("\n")[0])
                )
                source = "".join(lines[line - 1 : line]).strip()[:200]
                return Problem(cause, phrase("book.template.fix"), name, line, source=source)
        return None

    def unused(self) -> list[Phrase]:
        """A warning for each of the project's templates that has no bundled twin and was never included."""
        folder = self._project / "templates"
        return [
            phrase("book.warning.template", name=path.relative_to(self._project).as_posix())
            for path in sorted(folder.rglob("*"))
            if path.suffix in (".html", ".css")
            and str(path.resolve()) not in self._own
            and not (BUNDLED / path.relative_to(folder)).is_file()
        ]
