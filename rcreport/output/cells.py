"""Whole columns of text at once, so that a million records cost no Python object each.

A *cell* is a fixed-width byte string in which NUL bytes, wherever they stand, are padding.
"""

from collections.abc import Iterator, Sequence
from functools import cache

import numpy as np
from numpy.typing import NDArray

from rcreport.model.arrays import Floats, Ints
from rcreport.results.checks import passes

Cells = NDArray[np.bytes_]


_LEAST, _GREATEST = -290, 308
_PLAIN = range(-4, 10)
"""Powers of ten that are written without an exponent."""
_TIE = 1e-6
"""Of the last digit. A value this close to a half rounds up, so its last bits cannot decide the text."""
_CHUNK_BYTES = 1 << 21
_NUMBER = np.dtype([("prefix", "S8"), ("head", "S4"), ("tail", "S4"), ("suffix", "S8")])


def _triples(plain: list[str], whole: int) -> list[str]:
    """Three digits, ``whole`` of them before the decimal point: −1 where the point came earlier. Then the
    same where they end a number."""
    if whole == 3:
        return plain * 2
    texts = plain if whole < 0 else [f"{digits[:whole]}.{digits[whole:]}" for digits in plain]
    return texts + [text.rstrip("0").rstrip(".") for text in texts]


def _affixes(power: int) -> tuple[str, str]:
    if power not in _PLAIN:
        return "", f"e{power:+03d}"
    return "0." + "0" * (-power - 1) if power < -1 else "0" * (power == -1), "0" * (power - 5)


@cache
def _tables() -> tuple[Floats, Ints, Cells, Cells, Cells]:
    """A number is a prefix such as "-0.0", two triples of digits, and a suffix such as "00" or "e-07"."""
    powers = range(_LEAST, _GREATEST + 1)
    scale = np.array([float(f"1e{5 - power}") for power in powers])
    point = np.array([power + 1 if power in _PLAIN else 1 for power in powers])
    prefixes, suffixes = zip(*map(_affixes, powers), strict=True)
    signed = [sign + prefix for prefix in prefixes for sign in ("", "-")]
    plain = [f"{number:03d}" for number in range(1000)]
    triples = [text for whole in range(-1, 4) for text in _triples(plain, whole)]
    return scale, point, np.array(signed, "S8"), np.array(triples, "S4"), np.array(suffixes, "S8")


def true_to_verdict(ratios: Floats, one_is_ok: bool = False) -> Floats:
    """No ratio is written as 1 where that would contradict its verdict."""
    if one_is_ok:
        return np.where(passes(ratios, True), ratios, np.maximum(ratios, 1.00001))
    return np.where(passes(ratios), np.minimum(ratios, 0.999999), ratios)


def numbers(values: Floats, missing: bytes, ratio: bool = False) -> Cells:
    """Six significant digits, rounded half up, with no −0. ``missing`` stands for NaN and infinity."""
    scale, point, prefixes, triples, suffixes = _tables()
    if ratio:
        values = true_to_verdict(values)
    size = np.abs(values)
    finite = np.isfinite(size)
    ordinary = finite & (size > 10.0 ** (_LEAST + 1))
    size = np.where(ordinary, size, 1.0)
    power = np.floor(np.log10(size)).astype(np.intp) - _LEAST
    digits = (size * scale[power] + (0.5 + _TIE)).astype(np.int32)
    carried = digits == 1_000_000
    power += carried
    digits[carried] = 100_000
    head = digits // 1000
    tail, whole = digits - 1000 * head, point[power]
    text = np.empty(len(values), _NUMBER)
    text["prefix"] = prefixes[2 * power + (values < 0)]
    text["head"] = triples[2000 * (whole.clip(-1, 3) + 1) + 1000 * (tail == 0) + head]
    text["tail"] = triples[2000 * ((whole - 3).clip(-1, 3) + 1) + 1000 + tail]
    text["suffix"] = suffixes[power]
    cells = text.view("S24")
    cells[~ordinary] = b"0"
    cells[~finite] = missing
    return cells


def strings(texts: Sequence[str]) -> Cells:
    return np.array([text.encode(errors="backslashreplace") for text in texts], np.bytes_)


def side_by_side(parts: Sequence[Cells | bytes], rows: int) -> Cells:
    """One cell for each row, made of the parts in order. A part in bytes is the same in every row."""
    arrays = [np.asarray(part) for part in parts]
    table = np.empty(rows, [(f"f{number}", array.dtype) for number, array in enumerate(arrays)])
    for number, array in enumerate(arrays):
        table[f"f{number}"] = array
    return table.view(f"S{table.itemsize}")


def text_of(cells: Cells) -> bytes:
    return cells.tobytes().translate(None, b"\0")


def chunks(rows: int, width: int) -> Iterator[slice]:
    """Runs of rows, each some ``width`` bytes wide, small enough for the processor's cache."""
    step = max(_CHUNK_BYTES // width, 1)
    return (slice(start, min(start + step, rows)) for start in range(0, rows, step))


def spelled(value: float | None, ratio: bool = False) -> str:
    """One number as ``results/`` has it, or "-" for none."""
    return text_of(numbers(np.array([value], np.float64), b"-", ratio)).decode()
