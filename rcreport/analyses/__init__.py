"""Analyses: from the model to results, on the kernel."""
