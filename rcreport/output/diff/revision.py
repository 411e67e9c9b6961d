"""A project folder as git has it at some revision. The work tree and the index are never touched."""

import subprocess
from collections.abc import Callable
from pathlib import Path, PurePosixPath, PureWindowsPath

from rcreport.errors import Failure, InputError, Problem
from rcreport.words import phrase


def _git(folder: Path, *arguments: str, given: bytes = b"") -> bytes:
    try:
        return subprocess.run(
            ["git", "-C", str(folder), *arguments], input=given, capture_output=True, check=True
        ).stdout
    except FileNotFoundError:
        raise Failure(phrase("diff.no_git")) from None


def _said(error: subprocess.CalledProcessError) -> str:
    return str(error.stderr.decode(errors="replace").strip())


def commit_of(folder: Path, revision: str) -> str:
    try:
        _git(folder, "rev-parse", "--show-toplevel")
    except subprocess.CalledProcessError as error:
        cause = phrase("diff.no_repository", cause=_said(error))
        raise InputError([Problem(cause, phrase("diff.two_folders"), file=str(folder))]) from None
    try:
        found = _git(folder, "rev-parse", "--verify", "--end-of-options", f"{revision}^{{commit}}")
    except subprocess.CalledProcessError:
        cause = phrase("diff.no_revision", revision=revision)
        raise InputError([Problem(cause, phrase("diff.name_revision"), file=str(folder))]) from None
    return found.decode().strip()


def _files(folder: Path, commit: str) -> dict[str, bytes]:
    """The object of each ordinary file, by its path from the folder."""
    files = {}
    for entry in filter(None, _git(folder, "ls-tree", "-r", "-z", commit).split(b"\0")):
        facts, _, name = entry.partition(b"\t")
        mode, _, identity = facts.split()
        path = name.decode(errors="replace")
        on_windows = PureWindowsPath(path)
        if mode.startswith(b"100") and not on_windows.anchor and ".." not in on_windows.parts:
            files[path] = identity
    return files


def export(folder: Path, commit: str, to: Path, wanted: Callable[[PurePosixPath], bool]) -> None:
    """Copy the wanted files of the folder, which may lie anywhere in its repository."""
    try:
        files = {path: name for path, name in _files(folder, commit).items() if wanted(PurePosixPath(path))}
        stream = _git(folder, "cat-file", "--batch", given=b"".join(name + b"\n" for name in files.values()))
    except subprocess.CalledProcessError as error:
        raise Failure(phrase("diff.git_failed", cause=_said(error))) from None
    start = 0
    for path in files:
        body = stream.index(b"\n", start) + 1
        head = stream[start:body].decode().split()
        if head[1] != "blob":
            raise Failure(phrase("diff.git_failed", cause=f"{path}: {head[1]}"))
        (to / path).parent.mkdir(parents=True, exist_ok=True)
        (to / path).write_bytes(stream[body : body + int(head[2])])
        start = body + int(head[2]) + 1
