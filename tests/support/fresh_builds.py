"""`python -m tests.support.fresh_builds FOLDER LANG ...`: build each book with nothing kept from another."""

import sys
from multiprocessing import Pool

import rcreport.analyses.working
import rcreport.solving  # noqa: F401
from rcreport import build
from rcreport.book import store


def _build(folder, lang):
    store.cache_folder = lambda kind: None
    build(folder, lang, pdf=False)


if __name__ == "__main__":
    # A process for each. Where they are forked, they share the imports, and no book has been made yet.
    with Pool(2, maxtasksperchild=1) as pool:
        pool.starmap(_build, zip(sys.argv[1::2], sys.argv[2::2], strict=True), chunksize=1)
