"""The user's cache folder, which holds compiled code, figures and subsets of fonts."""

import hashlib
import os
import sys
import tempfile
from contextlib import suppress
from pathlib import Path

_SEAL_BYTES = hashlib.sha256().digest_size


def _user_cache() -> Path | None:
    if chosen := os.environ.get("RCREPORT_CACHE"):
        return Path(chosen)
    try:
        if sys.platform == "win32":
            return Path(os.environ.get("LOCALAPPDATA") or Path.home() / "AppData/Local") / "rcreport/cache"
        if sys.platform == "darwin":
            return Path.home() / "Library/Caches/rcreport"
        return Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "rcreport"
    except RuntimeError:  # no home folder
        return None


def cache_folder(name: str) -> Path | None:
    """A folder of that name in the user's cache, which need not exist."""
    return None if (root := _user_cache()) is None else root / name


def writable_cache(name: str) -> Path | None:
    """The same folder, made if need be, or None where it cannot be written."""
    if (folder := cache_folder(name)) is None:
        return None
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return None
    return folder


def source_hash(package: Path) -> str:
    """Changes with any Python file of the package."""
    digest = hashlib.sha256()
    for path in sorted(package.rglob("*.py")):
        digest.update(path.relative_to(package).as_posix().encode() + b"\0" + path.read_bytes())
    return digest.hexdigest()[:16]


def _seal(name: str, content: bytes) -> bytes:
    return hashlib.sha256(name.encode() + b"\0" + content).digest()


def read_entry(path: Path) -> bytes | None:
    """What `write_entry` put under this name; None if it is missing, unreadable or damaged in any byte."""
    try:
        data = path.read_bytes()
    except OSError:
        return None
    seal, content = data[:_SEAL_BYTES], data[_SEAL_BYTES:]
    return content if seal == _seal(path.name, content) else None


def write_entry(path: Path, content: bytes) -> None:
    """Replace the entry in one step. Where that fails, as on a full disk, it only costs the next run time."""
    with suppress(OSError):
        handle, name = tempfile.mkstemp(dir=path.parent)
        try:
            with os.fdopen(handle, "wb") as file:
                file.write(_seal(path.name, content) + content)
            Path(name).replace(path)
        finally:
            Path(name).unlink(missing_ok=True)
