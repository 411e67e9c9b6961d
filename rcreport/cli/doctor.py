"""``rcreport doctor``."""

import platform
import shutil
from collections.abc import Callable
from contextlib import suppress
from typing import Literal

from rcreport import __version__
from rcreport.cli.command import FAILED, OK, command
from rcreport.cli.console import Console, Message
from rcreport.errors import InputError, PdfUnavailable
from rcreport.words import phrase

Finding = tuple[Literal["OK", "NG", "--"], Message]
"""The dashes mark what is missing but not needed for a book."""


def _solver() -> Finding:
    import numba

    from rcreport.analyses.limits import ultimate
    from rcreport.model import shapes
    from rcreport.model.bars import BarGroup
    from rcreport.model.materials import Concrete, Steel
    from rcreport.model.section import Section

    steel = Steel("S", 378, 180_000)
    bars = BarGroup(tuple((x, y) for x in (-90.0, 90.0) for y in (-90.0, 90.0)), 484, steel)
    square = Section("S", shapes.rectangle(220, 220), Concrete.of("C", 30), steel, (bars,))
    # The value on which genkai and structuralcodes agree.
    found, known = float(ultimate(square).in_direction(500, 1, 1).Mx[0]), 53.3971
    if abs(found - known) < 1e-4:
        return "OK", phrase("doctor.solver_ok", numba=numba.__version__)
    return "NG", phrase("doctor.solver_wrong", found=found, known=known)


def _cache() -> Finding:
    from rcreport.kernel.cache import kernel_cache

    if (folder := kernel_cache()) is None:
        return "--", phrase("doctor.no_cache")
    size = 0
    for path in folder.parent.glob("kernel-*/**/*"):
        with suppress(OSError):  # Another run may be replacing it.
            size += path.stat().st_size
    return "OK", phrase("doctor.cache", folder=folder.parent, megabytes=size / 1e6)


def _fonts() -> Finding:
    from rcreport.book import fonts

    if missing := fonts.missing_characters("鉄筋コンクリートの照査 σφγ≤²·"):
        return "NG", phrase("doctor.glyphs_missing", characters=" ".join(missing))
    return "OK", ", ".join(path.name for path in fonts.text_fonts())


def _engines() -> dict[str, Finding]:
    """One of them is enough."""
    from rcreport.book import pdf
    from rcreport.printing import NAMES

    findings: dict[str, Finding] = {}
    for engine in NAMES:
        try:
            findings[engine] = "OK", pdf.described(engine)
        except PdfUnavailable as error:
            findings[engine] = "--", error.cause
    if all(state != "OK" for state, _ in findings.values()):
        return {engine: ("NG", detail) for engine, (_, detail) in findings.items()}
    return findings


def _git() -> Finding:
    path = shutil.which("git")
    return ("OK", path) if path else ("--", phrase("diff.no_git"))


def _examined(examine: Callable[[], Finding]) -> Finding:
    try:
        return examine()
    except (ImportError, OSError, InputError) as error:
        return "NG", phrase("doctor.broken", cause=error)


@command("cli.help.doctor")
def doctor(console: Console) -> int:
    items = {"solver": _solver, "cache": _cache, "fonts": _fonts}
    with console.progress() as step:
        step(phrase("doctor.examining"))
        findings = {name: _examined(examine) for name, examine in items.items()}
        findings |= {**_engines(), "git": _git()}
    console.print(f"rcreport {__version__}, Python {platform.python_version()}, {platform.platform()}")
    for name, (state, detail) in findings.items():
        line = f"{state}  {console.say(phrase(f'doctor.item.{name}'))}: {console.say(detail)}"
        console.print(line.replace("\n", "\n      "), "red" if state == "NG" else None)
    return FAILED if any(state == "NG" for state, _ in findings.values()) else OK
