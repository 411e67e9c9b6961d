"""docs/verification.md."""

from functools import cache
from pathlib import Path

import numpy as np

from tests.verification import cases

PAGE = Path(__file__).parents[2] / "docs" / "verification.md"

_INTRO = """\
# Verification

Published values beside those that rcreport computes from a TOML project. This page is written by

```sh
python -m tests.verification
```

and a test fails if it is out of date or a difference exceeds its limit. The sections are in
[tests/verification/sections.toml](../tests/verification/sections.toml).

A line that stands for several values shows the one that differs most. Units are mm, kN, kN·m and N/mm².
Most limits are the rounding of the printed number. Slender columns have their comparisons on
[their own page](columns.md).
"""

_HEAD = "| quantity | values | reference | computed | worst difference | limit |\n|---|--:|--:|--:|--:|--:|"

EXAMPLES = {
    "Wall: working stresses": (
        [cases.wall],
        "1000 × 400 mm with two layers, under five loads. Printed in an unsigned report that solves\n"
        "the neutral axis by Cardano's formula, and matches its stresses with FORUM8's program.",
    ),
    "Slab: M-N by the workbook's method": (
        [cases.slab_strips],
        "1350 × 200 mm with equal and with unequal layers, by 50 strips and bisection. Printed in\n"
        "松原勝己・朴永軍「矩形RC断面のM-N相互作用図の作成」.",
    ),
    "Slab: M-N by exact integration": (
        [cases.slab_exact],
        "The same printed values against the default method. What differs is the error of the 50 strips.",
    ),
    "Square: biaxial bending": (
        [cases.square_rows, cases.square_points],
        "220 × 220 mm with four corner bars. Printed in 松原勝己「矩形RC断面の二軸曲げ耐力の算出」.\n"
        "mx = Mx/(b·h²·f'ck) and my = My/(b²·h·f'ck).",
    ),
    "Square: two other libraries": (
        [cases.square_peers],
        "Ultimate moments at N = 0 and 500 and α = 0°, 22.5° and 45°, on which genkai and\n"
        "structuralcodes agree.",
    ),
    "Samples of other programs": (
        [cases.programs],
        "Their published samples, quoted second-hand. The programs themselves were not run.",
    ),
    "A separate calculation": (
        [cases.independent],
        "These reference values are not published. A separate numerical calculation gave them, for cases\n"
        "that the reports leave out or show only as graphs. The pier is that of the biaxial report.",
    ),
}


@cache
def comparisons(title):
    return [comparison for case in EXAMPLES[title][0] for comparison in case()]


def _number(value, digits):
    return np.format_float_positional(value + 0.0, digits, fractional=False, trim="-").replace("-", "−")


def _line(comparison):
    # Coarsely, so that round-off can change neither which value is the worst nor a digit of the page.
    differences = np.round(comparison.differences / comparison.tolerance, 4) * comparison.tolerance
    worst = int(np.argmax(differences))
    scale, unit = (100, " %") if comparison.relative else (1, "")
    values = (_number(side[worst], 7) for side in (comparison.reference, comparison.computed))
    sizes = (_number(scale * size, 2) + unit for size in (differences[worst], comparison.tolerance))
    return "| " + " | ".join([comparison.what, str(len(differences)), *values, *sizes]) + " |"


def page():
    parts = [_INTRO]
    for title, (_, text) in EXAMPLES.items():
        parts.append("\n".join([f"## {title}\n\n{text}\n\n{_HEAD}", *map(_line, comparisons(title))]) + "\n")
    return "\n".join(parts)
