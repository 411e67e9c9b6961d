"""An expression of `model.formula`, typeset with symbols or with numbers."""

import ast
import math
import re
from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

from rcreport.book.layout import notation
from rcreport.book.layout.translator import plain
from rcreport.model.formula import parsed
from rcreport.results.numbers import MINUS, Number

_NAMES = {"acos": "cos^(-1)", "atan": "tan^(-1)", "log": "ln"}
_SMALL = re.compile("<su[bp]>(.*?)</su[bp]>")

# How tightly a piece holds together.
SIGNED, SUM, PRODUCT, POWER, ATOM = range(5)


class Piece(NamedTuple):
    html: str
    width: float
    """Roughly, in em."""
    binding: int = ATOM
    tall: bool = False


def atom(html: str, binding: int = ATOM) -> Piece:
    small = sum(map(len, _SMALL.findall(html)))
    return Piece(str(html), 0.5 * len(plain(html)) - 0.16 * small, binding)


@lru_cache(maxsize=4096)
def symbol(text: str) -> Piece:
    binding = SUM if any(sign in text for sign in "+−") else PRODUCT if any(s in text for s in "·/") else ATOM
    return atom(notation.symbols(text), binding)


def numeral(number: Number, unit: str = "") -> Piece:
    html = str(notation.digits(number)) + ("°" if unit == "°" else "")
    return atom(html, SIGNED if html.startswith(MINUS) else PRODUCT if number.parts()[1] else ATOM)


@lru_cache(maxsize=1024, typed=True)
def _constant(value: float) -> Piece:
    power = math.log10(value) if value > 0 else 0
    if isinstance(value, float) and abs(power) >= 3 and power == round(power):
        return atom(f"10<sup>{Number(power)}</sup>", POWER)
    return atom(repr(value)) if "e" not in repr(value) else numeral(Number(value))


def _joined(pieces: list[Piece], between: str, binding: int) -> Piece:
    width = sum(piece.width for piece in pieces) + 0.33 * len(between) * (len(pieces) - 1)
    return Piece(between.join(piece.html for piece in pieces), width, binding, any(p.tall for p in pieces))


def _fenced(piece: Piece, left: str = "(", right: str = ")") -> Piece:
    style, inner = ("bars", piece.html) if left == "|" else ("parens", f"<span>{piece.html}</span>")
    if left == "|":  # Close beside a digit, it reads as a 1.
        left = right = '<span class="bar">|</span>'
    html = f'<span class="{style}">{inner}</span>' if piece.tall else left + piece.html + right
    return Piece(html, piece.width + 0.8, ATOM, piece.tall)


def _held(piece: Piece, binding: int) -> Piece:
    return piece if piece.binding >= binding else _fenced(piece)


@lru_cache(maxsize=4096)
def needs_stacking(formula: str) -> bool:
    """Whether it divides a sum, or by one. Quotients of products read as well with a slash."""
    quotients = (
        n for n in ast.walk(parsed(formula)) if isinstance(n, ast.BinOp) and isinstance(n.op, ast.Div)
    )
    return any(isinstance(inner, ast.Add | ast.Sub) for each in quotients for inner in ast.walk(each))


def typeset(formula: str, terms: Mapping[str, Piece], numbers: bool = False, flat: bool = False) -> Piece:
    """Lines may break before a sign. ``numbers`` multiplies with × instead of a dot.

    ``flat`` sets every quotient with a slash.
    """

    def binary(node: ast.BinOp, small: bool) -> Piece:
        left, right = walk(node.left, small), walk(node.right, small or isinstance(node.op, ast.Pow))
        match node.op:
            case ast.Add():
                return _joined([left, _held(right, SUM)], " +\xa0", min(left.binding, SUM))
            case ast.Sub():
                return _joined([left, _held(right, PRODUCT)], " −\xa0", min(left.binding, SUM))
            case ast.Pow():
                base = _held(left, ATOM)
                high = "high" if base.tall else "power"
                html = f'{base.html}<sup class="{high}">{right.html}</sup>'
                return Piece(html, base.width + 0.7 * right.width, POWER, base.tall)
            case ast.Div() if not small:
                html = f'<span class="frac"><span>{left.html}</span><span>{right.html}</span></span>'
                return Piece(html, max(left.width, right.width) + 0.5, POWER, tall=True)
        if isinstance(node.op, ast.Mult) and isinstance(node.left, ast.BinOp) and not left.tall:
            # a/b·c could be read as a/(b·c).
            left = _fenced(left) if isinstance(node.left.op, ast.Div | ast.FloorDiv) else left
        first = node.left
        while isinstance(first, ast.BinOp) and isinstance(first.op, ast.Mult):
            first = first.left
        negated = isinstance(first, ast.UnaryOp)
        left, binding = left if negated else _held(left, PRODUCT), SIGNED if negated else PRODUCT
        if not isinstance(node.op, ast.Mult):
            return _joined([left, _held(right, POWER)], "/", binding)
        crossed = numbers or plain(right.html)[0].isdigit()
        return _joined([left, _held(right, PRODUCT)], " ×\xa0" if crossed else "\xa0·\xa0", binding)

    def call(name: str, arguments: list[Piece]) -> Piece:
        inner = arguments[0] if len(arguments) == 1 else _joined(arguments, ", ", SUM)
        if name in ("sqrt", "cbrt"):
            index = '<sup class="index">3</sup>' if name == "cbrt" else ""
            html = f'{index}<span class="root"><span>{inner.html}</span></span>'
            return Piece(html, inner.width + 1, POWER, inner.tall)
        if name == "abs":
            return _fenced(inner, "|", "|")
        bare = name in ("sin", "cos", "tan") and inner.binding == ATOM
        return _joined(
            [atom(notation.symbols(_NAMES.get(name, name))), inner if bare else _fenced(inner)],
            "\xa0" * bare,
            POWER,
        )

    def walk(node: ast.expr, small: bool = False) -> Piece:
        match node:
            case ast.Constant(value=int() | float() as value):
                return _constant(value)
            case ast.Name(id=name):
                return symbol("π") if name == "pi" else terms[name]
            case ast.UnaryOp(op=ast.USub()):
                return _joined([atom(MINUS), _held(walk(node.operand, small), PRODUCT)], "", SIGNED)
            case ast.BinOp():
                return binary(node, small)
            case ast.Call(func=ast.Name(id=name)):
                return call(name, [walk(argument, small) for argument in node.args])
        raise SyntaxError(f"not part of a formula: {ast.unparse(node)}")

    return walk(parsed(formula), flat)
