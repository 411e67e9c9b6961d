import errno
import os
import signal
import threading
from pathlib import Path

import pytest

from rcreport.errors import Failure
from rcreport.output.folder import MANIFEST, holds, written_tables
from rcreport.output.publish import locked, publish
from tests.support.cli import tree

OLD = {"build/book.pdf": b"pdf", "results/checks.json": b"old", "results/sheets/gone/t.csv": b"stale"}
NEW = {"results/checks.json": b"new", "results/sheets/come/t.csv": b"table", "build/book.pdf": b"PDF"}
STALE = ["results/sheets/gone/t.csv"]
LOCK = {"build/.lock": b""}


def contents(files):
    return {path: lambda data=data: [data] for path, data in files.items()}


def replace(folder, files, stale=()):
    with locked(folder, lambda: None):
        publish(folder, files, stale)


def state(folder):
    folders = [path.relative_to(folder).as_posix() for path in sorted(folder.rglob("*")) if path.is_dir()]
    return tree(folder) | LOCK, folders


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "project").mkdir()
    replace(tmp_path / "project", contents(OLD))
    return tmp_path / "project"


def test_stale_files_and_their_folders_go(folder):
    replace(folder, contents(NEW), STALE)
    assert state(folder) == (NEW | LOCK, ["build", "results", "results/sheets", "results/sheets/come"])


def test_an_unchanged_file_is_not_touched(folder):
    before = (folder / "results/checks.json").stat()
    replace(folder, contents(OLD))
    assert os.path.samestat(before, (folder / "results/checks.json").stat())


@pytest.mark.parametrize(
    ("stop", "raised", "said"),
    [
        (OSError(errno.ENOSPC, "full"), Failure, "the disk is full"),
        (KeyboardInterrupt(), KeyboardInterrupt, None),
    ],
)
def test_stopping_while_writing_changes_nothing(folder, stop, raised, said):
    def half():
        yield b"half"
        raise stop

    before = state(folder)
    with pytest.raises(raised, match=said):
        replace(folder, contents(NEW) | {"results/last.csv": half}, STALE)
    assert state(folder) == before


@pytest.mark.parametrize("links", [True, False])
@pytest.mark.parametrize("held", [*NEW, *STALE])
def test_a_file_held_open_undoes_the_other_renames(folder, held, links, monkeypatch):
    """Windows refuses to rename or replace a file that a viewer has open."""
    rename, before = Path.replace, state(folder)

    def refusing(source, target):
        if folder / held in (source, target):
            raise PermissionError(errno.EACCES, "in use")
        return rename(source, target)

    def unsupported(*_, **__):
        raise NotImplementedError

    monkeypatch.setattr(Path, "replace", refusing)
    if not links:
        monkeypatch.setattr(os, "link", unsupported)
    with pytest.raises(Failure, match="open in another program") as failure:
        replace(folder, contents(NEW), STALE)
    assert Path(held).name in str(failure.value)
    assert state(folder) == before


def test_ctrl_c_among_the_renames_lets_them_finish(folder, monkeypatch):
    rename, handler = Path.replace, signal.getsignal(signal.SIGINT)

    def interrupted(source, target):
        signal.raise_signal(signal.SIGINT)
        return rename(source, target)

    monkeypatch.setattr(Path, "replace", interrupted)
    replace(folder, contents(NEW), STALE)
    assert tree(folder) | LOCK == NEW | LOCK
    assert signal.getsignal(signal.SIGINT) is handler


def test_a_folder_in_a_files_place_is_kept(folder):
    (folder / "results/sheets/come/t.csv").mkdir(parents=True)
    (folder / "results/sheets/come/t.csv/mine.txt").write_text("mine")
    before = state(folder)
    with pytest.raises(Failure, match=r"t\.csv"):
        replace(folder, contents(NEW), STALE)
    assert state(folder) == before


def test_what_a_killed_build_left_is_cleared(folder):
    (folder / "build/.incomplete").mkdir()
    (folder / "build/.incomplete/old0").write_text("left")
    replace(folder, contents(NEW), STALE)
    assert tree(folder) | LOCK == NEW | LOCK


def test_a_second_build_waits_for_the_first(folder):
    waiting = threading.Event()

    def second():
        with locked(folder, waiting.set):
            publish(folder, contents(NEW), STALE)

    thread = threading.Thread(target=second)
    with locked(folder, lambda: None):
        thread.start()
        assert waiting.wait(30)
        assert tree(folder) | LOCK == OLD | LOCK
    thread.join()
    assert tree(folder) | LOCK == NEW | LOCK


@pytest.mark.parametrize("link", ["build", "results", "results/sheets", "results/sheets/come"])
def test_nothing_is_written_through_a_linked_folder(tmp_path, link):
    project, outside = tmp_path / "project", tmp_path / "outside"
    outside.mkdir()
    (project / link).parent.mkdir(parents=True)
    (project / link).symlink_to(outside)
    with pytest.raises(Failure, match="link"):
        replace(project, contents(NEW))
    assert not list(outside.iterdir())


def test_a_linked_file_is_replaced_and_its_target_kept(folder):
    outside = folder.parent / "outside.txt"
    outside.write_text("mine")
    (folder / "results/checks.json").unlink()
    (folder / "results/checks.json").symlink_to(outside)
    replace(folder, contents(NEW))
    assert (outside.read_text(), (folder / "results/checks.json").read_text()) == ("mine", "new")


def test_a_project_may_itself_be_reached_through_a_link(folder):
    (folder.parent / "shortcut").symlink_to(folder)
    replace(folder.parent / "shortcut", contents(NEW), STALE)
    assert tree(folder) | LOCK == NEW | LOCK


def test_the_list_of_tables_names_nothing_else(folder):
    results, outside = folder / "results", folder.parent / "a/b/mine.csv"
    outside.parent.mkdir(parents=True)
    for path in (outside, folder / "loads.csv", results / "notes.txt"):
        path.write_text("mine")
    (results / "sheets/linked").symlink_to(outside.parent)
    lines = ["../loads.csv", "sheets/../../loads.csv", "../../a/b/mine.csv", str(outside), "notes.txt"]
    lines += [
        "sheets/linked/mine.csv",
        "<<<<<<< HEAD",
        "sheets/\0/t.csv",
        "sheets/gone/t.csv",
        "sheets/gone/t.csv",
    ]
    (results / MANIFEST).write_bytes("\r\n".join(lines).encode() + b"\r\n\xff")
    assert written_tables(results) == ["sheets/gone/t.csv"]


@pytest.mark.parametrize(
    ("stored", "same"),
    [("照\nb\n", True), ("照\r\nb\r\n", True), ("照\nb", False), ("照\nb\nc", False), ("查\nb\n", False)],
)
def test_comparing_with_a_file(tmp_path, stored, same):
    (tmp_path / "file").write_bytes(stored.encode())
    assert holds(tmp_path / "file", lambda: ["照\n".encode(), b"b\n"]) is same
