"""Calculation books for reinforced-concrete sections and columns."""
