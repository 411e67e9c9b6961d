"""Replace a project's outputs all together, or not at all."""

import errno
import filecmp
import os
import shutil
import signal
import threading
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path, PurePosixPath

from filelock import FileLock, Timeout

from rcreport.errors import Failure
from rcreport.output.folder import Content, is_plain
from rcreport.words import phrase

BUILD = "build"
_LOCK = f"{BUILD}/.lock"
_STAGE = f"{BUILD}/.incomplete"


@contextmanager
def writing(path: Path) -> Iterator[None]:
    """Say what went wrong with this file in the user's terms."""
    try:
        yield
    except OSError as error:
        if error.errno in (errno.ENOSPC, errno.EDQUOT):
            cause = phrase("output.disk_full", path=path)
        elif isinstance(error, PermissionError) or error.errno in (errno.EBUSY, errno.ETXTBSY):
            cause = phrase("output.in_use", path=path)
        else:
            cause = phrase("output.cannot_write", path=path, cause=error.strerror or error)
        raise Failure(cause) from error


def _refuse_links(folder: Path, path: str) -> None:
    if not is_plain(folder, path):
        raise Failure(phrase("output.link", path=folder / path))


@contextmanager
def locked(folder: Path, waiting: Callable[[], None]) -> Iterator[None]:
    """One build of a project at a time. The system drops the lock if the process dies."""
    _refuse_links(folder, _LOCK)
    lock = FileLock(folder / _LOCK)
    with writing(folder / BUILD):
        (folder / BUILD).mkdir(exist_ok=True)
        try:
            lock.acquire(timeout=0)
        except Timeout:
            waiting()
            lock.acquire()
    try:
        yield
    finally:
        lock.release()


@contextmanager
def _uninterrupted() -> Iterator[None]:
    """Ignore Ctrl-C and a polite kill: the few renames that remain end the work anyway."""
    with ExitStack() as restore:
        if threading.current_thread() is threading.main_thread():
            for number in (signal.SIGINT, signal.SIGTERM):
                if (before := signal.getsignal(number)) is not None:
                    signal.signal(number, signal.SIG_IGN)
                    restore.callback(signal.signal, number, before)
        yield


def _write(path: Path, content: Content) -> None:
    with path.open("wb") as file:
        file.writelines(content())
        file.flush()
        # A network drive may report a full disk only now.
        os.fsync(file.fileno())


def make_folder(folder: Path, undo: ExitStack) -> None:
    if not folder.is_dir():
        make_folder(folder.parent, undo)
        folder.mkdir()
        undo.callback(folder.rmdir)


def _remove(target: Path, kept: Path, root: Path, undo: ExitStack) -> None:
    target.replace(kept)
    undo.callback(os.renames, kept, target)
    with suppress(OSError):  # the first folder that still holds something stays
        for parent in target.relative_to(root).parents[:-2]:
            (root / parent).rmdir()


def _linked(target: Path, kept: Path) -> bool:
    """Give the old file a second name, so that no reader ever finds it missing."""
    if os.name == "nt":  # where that name could not be removed while a viewer holds the file
        return False
    try:
        os.link(target, kept, follow_symlinks=False)
    except (OSError, NotImplementedError):
        return False
    return True


def _replace(target: Path, new: Path, kept: Path, undo: ExitStack) -> None:
    if target.is_dir() and not target.is_symlink():
        raise IsADirectoryError(errno.EISDIR, os.strerror(errno.EISDIR))
    if not os.path.lexists(target):
        make_folder(target.parent, undo)
        new.replace(target)
        undo.callback(target.unlink)
    elif target.is_symlink() or not filecmp.cmp(target, new, shallow=False):
        if _linked(target, kept):
            new.replace(target)
            undo.callback(kept.replace, target)
        else:
            target.replace(kept)
            undo.callback(kept.replace, target)
            new.replace(target)


def publish(folder: Path, files: Mapping[str, Content], stale: Iterable[str] = ()) -> None:
    """Write the files and remove the stale ones, by their paths in the project. Call it while `locked`.

    Everything is first written aside, then renamed into place; if a rename fails, the others are undone.
    """
    stage = folder / _STAGE
    for parent in {_STAGE, *(str(PurePosixPath(path).parent) for path in files)}:
        _refuse_links(folder, parent)
    shutil.rmtree(stage, ignore_errors=True)  # what a killed build left
    try:
        for number, (path, content) in enumerate(files.items()):
            with writing(folder / path):
                stage.mkdir(exist_ok=True)
                _write(stage / f"new{number}", content)
        with _uninterrupted(), ExitStack() as undo:
            # Stale files go first: where case is ignored, a renamed section's are also its new ones.
            for number, path in enumerate(stale):
                with writing(folder / path):
                    _remove(folder / path, stage / f"stale{number}", folder, undo)
            for number, path in enumerate(files):
                with writing(folder / path):
                    _replace(folder / path, stage / f"new{number}", stage / f"old{number}", undo)
            undo.pop_all()
    finally:
        shutil.rmtree(stage, ignore_errors=True)
