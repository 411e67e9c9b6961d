"""rcreport beside its peers, in one run: ``python -m tests.benchmarks``. No test times anything."""
