"""Settings for every test: the same messages and the same random examples on every machine."""

import os

from hypothesis import settings

os.environ["RCREPORT_LANG"] = "en"

# No deadline, because a test's first example may have to compile the kernel.
settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")
