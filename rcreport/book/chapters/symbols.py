"""記号: the one list of all symbols that the book's steps and tables use."""

import math
import re
from collections.abc import Iterable, Iterator
from itertools import groupby

from rcreport.book.blocks import Block, Facts, Part, Symbols, Table, within
from rcreport.results.steps import Calculation, Quantity
from rcreport.words import Phrase, phrase

_LONGEST = 24


def _quantities(block: Block) -> Iterable[Quantity]:
    match block:
        case Calculation():
            return block.quantities()
        case Table():
            return block.symbols
        case Facts():
            return (item for item in block.items if isinstance(item, Quantity))
    return ()


def _said(each: Quantity) -> object:
    """Two entries of the catalogue may say the same."""
    return each.meaning.say("ja") if isinstance(each.meaning, Phrase) else each.meaning, each.unit


def meanings(parts: Iterable[Block]) -> dict[str, list[Quantity]]:
    """Each symbol with every meaning that it has in these parts, which should be one."""
    found: dict[str, list[Quantity]] = {}
    for each in (each for block in within(parts) for each in _quantities(block) if each.meaning):
        known = found.setdefault(each.symbol, [])
        repeated = any((each.meaning, each.unit) == (other.meaning, other.unit) for other in known)
        if not repeated and _said(each) not in map(_said, known):
            known.append(each)
    return found


def _order(symbol: str) -> tuple[int, str, str]:
    """Capitals, small letters, then Greek; a prime or a sum stands with its letter."""
    letters = re.sub(r"[^\w]|_|^Σ|\d+(?=[A-Za-z])(?<!_\d)", "", symbol)
    return 2 if not letters[:1].isascii() else int(letters[:1].islower()), letters.casefold(), symbol


def _lists(parts: Iterable[Block]) -> Iterator[Symbols]:
    found = meanings(parts)
    for _, alphabet in groupby(sorted(found, key=_order), lambda symbol: _order(symbol)[0]):
        # Each list reads down and then across, so it must stay on one page.
        items = [each for symbol in alphabet for each in found[symbol]]
        size = 2 * math.ceil(len(items) / math.ceil(len(items) / _LONGEST) / 2)
        yield from (Symbols(items[at : at + size]) for at in range(0, len(items), size))


def part(parts: Iterable[Block]) -> Part:
    return Part(phrase("book.symbols.title"), list(_lists(parts)))
