"""An engine in a process of its own.

A crash, or the system's killing it for its memory, then costs only the PDF. Its temporary files can be
removed, which Windows refuses while a library holds them. What its libraries print stays off the terminal.
"""

import gc
import os
import subprocess
import sys
from collections.abc import Sequence
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory

from rcreport.printing import MODULES, Engine, pictures

_INPUT, _OUTPUT, _OBSTACLES = "input", "output", "obstacles"
_NOT_INSTALLED, _NOT_LOADED = 71, 72
_START = "import sys; sys.path[:] = sys.argv[3:]; from rcreport.printing.worker import main; main()"


class EngineError(Exception):
    """The engine made no PDF. The message is one line."""


class NotLoaded(EngineError):
    """A system library that the engine needs is missing."""


class NotInstalled(NotLoaded):
    """A Python package is missing."""


def write(engine: Engine, html: Sequence[str]) -> tuple[bytes, list[str]]:
    """The PDF of a page in pieces, and each `Obstacle` that the engine told of."""
    return _run(engine, html)


def version(engine: Engine) -> str:
    return _run(engine, None)[0].decode()


def _run(engine: Engine, html: Sequence[str] | None) -> tuple[bytes, list[str]]:
    try:
        with TemporaryDirectory(prefix="rcreport-", ignore_cleanup_errors=True) as name:
            folder = Path(name)
            if html is not None:
                with (folder / _INPUT).open("wb") as file:
                    file.writelines(map(str.encode, html))
            # Font files are stamped with the time.
            settings = {"SOURCE_DATE_EPOCH": "0", "TMPDIR": name, "PYTHONIOENCODING": "utf-8"}
            command = [sys.executable, "-c", _START, engine, name, *map(str, sys.path)]
            with subprocess.Popen(
                command,
                env=os.environ | settings,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
            ) as process:
                try:
                    said = process.communicate()[0].decode(errors="replace")
                finally:
                    process.kill()
                    process.wait()
            if process.returncode == 0:
                return (folder / _OUTPUT).read_bytes(), (folder / _OBSTACLES).read_text("ascii").split()
    except (OSError, MemoryError) as error:
        raise EngineError(_summary(error)) from error
    if process.returncode in (1, _NOT_INSTALLED, _NOT_LOADED) and said.strip():
        kind = {_NOT_INSTALLED: NotInstalled, _NOT_LOADED: NotLoaded}.get(process.returncode, EngineError)
        raise kind(said.strip().splitlines()[-1][:160])
    code = process.returncode
    raise EngineError(f"signal {-code}" if code < 0 else f"exit code {code:#x}")


def _summary(error: BaseException) -> str:
    return str(error).partition("\n")[0] or type(error).__name__


def main() -> None:
    gc.disable()  # Layout makes millions of objects and frees few.
    engine, folder = dict[str, str](MODULES.items())[sys.argv[1]], Path(sys.argv[2])
    try:
        module = import_module(f"rcreport.printing.{engine}")
        output = module.version().encode()
    except (ImportError, OSError) as error:
        print(f"\n{_summary(error)}", flush=True)
        os._exit(_NOT_INSTALLED if isinstance(error, ModuleNotFoundError) else _NOT_LOADED)
    obstacles: list[str] = []
    if (folder / _INPUT).exists():
        output = module.write(pictures.plain((folder / _INPUT).read_bytes().decode()), obstacles.append)
    (folder / _OBSTACLES).write_text(" ".join(obstacles), "ascii")
    (folder / _OUTPUT).write_bytes(output)
    os._exit(0)  # without taking the pages apart
