"""Eight numbers handled as one, for the loop over bars.

LLVM vectorises a floating-point sum only if it may reorder it, and the order would then depend on the
processor. Explicit lanes fix the order, and still map to SSE2, AVX or NEON as available.
"""

from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import intrinsic, models, register_model

WIDTH = 8
_VECTOR = ir.VectorType(ir.DoubleType(), WIDTH)


class LanesType(types.Type):  # type: ignore[misc]
    """Numba's name for the vector."""


_LANES = LanesType("lanes")
register_model(LanesType)(lambda manager, kind: models.PrimitiveModel(manager, kind, _VECTOR))


def _operation(result: Any, emit: Callable[..., Any]) -> Any:
    """An intrinsic of one to three arguments, whose code ``emit(builder, *values)`` writes."""

    def typed(*kinds: Any) -> tuple[Any, Any]:
        return result(*kinds), lambda context, builder, signature, values: emit(builder, *values)

    return intrinsic(
        {
            2: lambda typing, a: typed(a),
            3: lambda typing, a, b: typed(a, b),
            4: lambda typing, a, b, c: typed(a, b, c),
        }[emit.__code__.co_argcount]
    )


def _indices(values: Any) -> Any:
    values = list(values)
    return ir.Constant(ir.VectorType(ir.IntType(32), len(values)), values)


def _spread(builder: Any, value: Any) -> Any:
    first = builder.insert_element(ir.Constant(_VECTOR, None), value, ir.IntType(32)(0))
    return builder.shuffle_vector(first, first, _indices([0] * WIDTH))


def _total(builder: Any, lanes: Any) -> Any:
    width = WIDTH
    while width > 1:
        low = builder.shuffle_vector(lanes, lanes, _indices(range(width // 2)))
        high = builder.shuffle_vector(lanes, lanes, _indices(range(width // 2, width)))
        lanes, width = builder.fadd(low, high), width // 2
    return builder.extract_element(lanes, ir.IntType(32)(0))


def _clip(builder: Any, value: Any, bound: Any) -> Any:
    value = builder.select(builder.fcmp_ordered("<", value, bound), value, bound)
    low = builder.fneg(bound)
    return builder.select(builder.fcmp_ordered(">", value, low), value, low)


def _where_equal(builder: Any, a: Any, b: Any, value: Any) -> Any:
    return builder.select(builder.fcmp_ordered("==", a, b), value, ir.Constant(_VECTOR, None))


def _load(typing: Any, array: Any, start: Any) -> tuple[Any, Any]:
    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        first = builder.gep(context.make_array(array)(context, builder, values[0]).data, [values[1]])
        return builder.load(builder.bitcast(first, _VECTOR.as_pointer()), align=8)

    return _LANES(array, types.intp), emit


load = intrinsic(_load)
"""``load(array, start)``: eight values of a contiguous array."""
spread = _operation(_LANES, _spread)
"""``spread(value)``: the value in every lane."""
total = _operation(types.float64, _total)
"""``total(lanes)``: their sum, pairwise."""
clip = _operation(_LANES, _clip)
"""``clip(value, bound)``: the value, held within ±bound."""
where_equal = _operation(_LANES, _where_equal)
"""``where_equal(a, b, value)``: the value where a = b, otherwise 0."""


add = _operation(_LANES, lambda builder, a, b: builder.fadd(a, b))
mul = _operation(_LANES, lambda builder, a, b: builder.fmul(a, b))
add_product = _operation(_LANES, lambda builder, a, b, c: builder.fadd(a, builder.fmul(b, c)))
"""``add_product(a, b, c)``: a + b·c, rounded twice on every processor."""
