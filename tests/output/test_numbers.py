from decimal import ROUND_HALF_UP, Context, Decimal

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from rcreport.output.cells import numbers, spelled

SIX = Context(prec=6, rounding=ROUND_HALF_UP)


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (30000.0, "30000"),
        (50826.314, "50826.3"),
        (0.5902449, "0.590245"),
        (-0.0, "0"),
        (-1e-320, "0"),
        (100.0, "100"),
        (100.001, "100.001"),
        (-12.5, "-12.5"),
        (0.00012, "0.00012"),
        (0.0000123456789, "1.23457e-05"),
        (1_107_243.0, "1107240"),
        (999_999.6, "1000000"),
        (9.999996, "10"),
        (2.5e12, "2.5e+12"),
        (np.nan, "-"),
        (-np.inf, "-"),
        (None, "-"),
    ],
)
def test_spelling(value, text):
    assert spelled(value) == text


def test_every_magnitude_agrees_with_decimal_arithmetic():
    rng = np.random.default_rng(1)
    values = rng.normal(size=20_000) * 10.0 ** rng.integers(-12, 14, 20_000)
    short = rng.integers(1, 2000, 5000) * 10.0 ** rng.integers(-9, 12, 5000)
    powers = 10.0 ** np.arange(-280, 308)
    values = np.concatenate([values, short, powers, np.nextafter(powers, 0), np.nextafter(powers, np.inf)])
    texts = [cell.replace(b"\0", b"").decode() for cell in numbers(values, b"").tolist()]
    assert [Decimal(text) for text in texts] == [SIX.create_decimal(value) for value in values.tolist()]
    assert not any("." in text and text.partition("e")[0].endswith(("0", ".")) for text in texts)


@given(st.integers(100_000, 999_999), st.integers(-8, 4), st.integers(-40, 40))
def test_the_last_bits_of_a_half_do_not_decide(digits, power, bits):
    half = (digits + 0.5) * 10.0**power
    assert Decimal(spelled(half + bits * np.spacing(half))) == Decimal(digits + 1).scaleb(power)


def test_a_passing_ratio_never_reads_as_one():
    assert spelled(np.nextafter(1, 0), ratio=True) == spelled(0.9999996, ratio=True) == "0.999999"
    assert spelled(1.0, ratio=True) == spelled(1.0000001, ratio=True) == "1"
