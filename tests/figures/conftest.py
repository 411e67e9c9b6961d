from pathlib import Path

import pytest

from rcreport import load_project
from rcreport.book import store


@pytest.fixture(autouse=True)
def cache_folder(tmp_path, monkeypatch):
    """Every test draws afresh, and leaves the user's cache alone."""
    folder = tmp_path / "figures"
    folder.mkdir()
    monkeypatch.setattr(store, "cache_folder", lambda name: folder)
    return folder


@pytest.fixture(scope="session")
def shapes():
    root = Path(__file__).parent
    return {**load_project(root / "shapes").sections, **load_project(root / "../../projects/pier1").sections}
