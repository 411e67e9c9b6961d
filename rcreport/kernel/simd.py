"""Eight numbers handled as one, for the loops over bars and edges, or over queries.

LLVM vectorises a floating-point sum only if it may reorder it, and the order would then depend on the
processor. Explicit lanes fix the order, and still map to SSE2, AVX or NEON as available. In compiled
code, lanes take + − × ÷, abs, ceil, sqrt and the functions below; a float stands for itself in every lane.
"""

import math
import operator
from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import lower_builtin, models, register_model, type_callable

WIDTH = 8
Simd = Any
_VECTOR = ir.VectorType(ir.DoubleType(), WIDTH)


class SimdType(types.Type):  # type: ignore[misc]
    """Numba's name for the vector."""


_SIMD = SimdType("lanes")
register_model(SimdType)(lambda manager, kind: models.PrimitiveModel(manager, kind, _VECTOR))


def _pick(builder: Any, lanes: Any, indices: Any) -> Any:
    mask = ir.Constant(ir.VectorType(ir.IntType(32), len(indices)), list(indices))
    return builder.shuffle_vector(lanes, lanes, mask)


def _widened(builder: Any, value: Any) -> Any:
    if value.type == _VECTOR:
        return value
    first = builder.insert_element(ir.Constant(_VECTOR, None), value, ir.IntType(32)(0))
    return _pick(builder, first, [0] * WIDTH)


def _define(function: Any, emit: Callable[..., Any], result: Any = _SIMD) -> None:
    """Compile calls of ``function`` on lanes as ``emit(builder, *vectors)``."""

    def typed(*kinds: Any) -> Any:
        return result if _SIMD in kinds and set(kinds) <= {_SIMD, types.float64} else None

    def lowered(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return emit(builder, *(_widened(builder, value) for value in values))

    count = emit.__code__.co_argcount - 1
    typer = [lambda a: typed(a), lambda a, b: typed(a, b), lambda a, b, c, d: typed(a, b, c, d)][count // 2]
    type_callable(function)(lambda context: typer)
    for first in range(count):
        lower_builtin(function, *[types.Float] * first, SimdType, *[types.Any] * (count - first - 1))(lowered)


def load(array: Any, start: int) -> Simd:
    """Eight values of a contiguous array."""
    raise NotImplementedError("only in compiled code")


def load_column(table: Any, row: int, column: int) -> Simd:
    """Of eight rows from ``row`` on. The table's last row stands in for those beyond it."""
    raise NotImplementedError("only in compiled code")


def store_column(table: Any, row: int, column: int, lanes: Simd) -> None:
    """The reverse of `load_column`."""
    raise NotImplementedError("only in compiled code")


def in_lanes(value: float) -> Simd:
    """The same value in every lane."""
    raise NotImplementedError("only in compiled code")


def total(lanes: Simd) -> float:
    """Their sum, pairwise."""
    raise NotImplementedError("only in compiled code")


def lesser(a: Simd, b: Simd) -> Simd:
    raise NotImplementedError("only in compiled code")


def greater(a: Simd, b: Simd) -> Simd:
    raise NotImplementedError("only in compiled code")


def where_equal(a: Simd, b: Simd, then: Simd, otherwise: Simd) -> Simd:
    raise NotImplementedError("only in compiled code")


def where_less(a: Simd, b: Simd, then: Simd, otherwise: Simd) -> Simd:
    raise NotImplementedError("only in compiled code")


def _load(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    array = context.make_array(signature.args[0])(context, builder, values[0])
    return builder.load(builder.bitcast(builder.gep(array.data, [values[1]]), _VECTOR.as_pointer()), align=8)


def _cells(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    """Each lane's number, and the address of its cell."""
    assert signature.args[0].layout == "C"
    table, (_, row, column, *_) = context.make_array(signature.args[0])(context, builder, values[0]), values
    rows, columns = (builder.extract_value(table.shape, axis) for axis in (0, 1))
    last = builder.sub(rows, rows.type(1))
    for lane in range(WIDTH):
        at = builder.add(row, row.type(lane))
        at = builder.select(builder.icmp_signed("<", at, last), at, last)
        yield ir.IntType(32)(lane), builder.gep(table.data, [builder.add(builder.mul(at, columns), column)])


def _load_column(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    lanes = ir.Constant(_VECTOR, None)
    for lane, cell in _cells(context, builder, signature, values):
        lanes = builder.insert_element(lanes, builder.load(cell), lane)
    return lanes


def _store_column(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    for lane, cell in _cells(context, builder, signature, values):
        builder.store(builder.extract_element(values[3], lane), cell)
    return context.get_dummy_value()


def _intrinsic(builder: Any, name: str, lanes: Any) -> Any:
    kind = ir.FunctionType(_VECTOR, [_VECTOR])
    return builder.call(
        cgutils.get_or_insert_function(builder.module, kind, f"llvm.{name}.v{WIDTH}f64"), [lanes]
    )


def _total(builder: Any, lanes: Any) -> Any:
    for half in (4, 2, 1):
        lanes = builder.fadd(_pick(builder, lanes, range(half)), _pick(builder, lanes, range(half, 2 * half)))
    return builder.extract_element(lanes, ir.IntType(32)(0))


type_callable(load)(lambda context: lambda array, start: _SIMD)
lower_builtin(load, types.Array, types.Integer)(_load)
type_callable(load_column)(lambda context: lambda table, row, column: _SIMD)
lower_builtin(load_column, types.Array, types.Integer, types.Integer)(_load_column)
type_callable(store_column)(lambda context: lambda table, row, column, lanes: types.none)
lower_builtin(store_column, types.Array, types.Integer, types.Integer, SimdType)(_store_column)
type_callable(in_lanes)(lambda context: lambda value: _SIMD)
lower_builtin(in_lanes, types.Float)(lambda context, code, signature, values: _widened(code, *values))
_define(total, _total, types.float64)
_define(lesser, lambda code, a, b: code.select(code.fcmp_ordered("<", a, b), a, b))
_define(greater, lambda code, a, b: code.select(code.fcmp_ordered(">", a, b), a, b))
_define(where_equal, lambda code, a, b, c, d: code.select(code.fcmp_ordered("==", a, b), c, d))
_define(where_less, lambda code, a, b, c, d: code.select(code.fcmp_ordered("<", a, b), c, d))
_define(abs, lambda code, a: _intrinsic(code, "fabs", a))
_define(math.ceil, lambda code, a: _intrinsic(code, "ceil", a))
_define(math.sqrt, lambda code, a: _intrinsic(code, "sqrt", a))
_define(operator.neg, lambda code, a: code.fneg(a))
_define(operator.add, lambda code, a, b: code.fadd(a, b))
_define(operator.sub, lambda code, a, b: code.fsub(a, b))
_define(operator.mul, lambda code, a, b: code.fmul(a, b))
_define(operator.truediv, lambda code, a, b: code.fdiv(a, b))
