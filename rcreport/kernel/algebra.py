"""Three-component vectors and symmetric 3 × 3 matrices, as tuples so that they live in registers."""

from rcreport.kernel.data import Tangent, Vector
from rcreport.kernel.jit import inlined


@inlined
def dot(a: Vector, b: Vector) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


@inlined
def moved(a: Vector, t: float, b: Vector) -> Vector:
    """a + t·b."""
    return a[0] + t * b[0], a[1] + t * b[1], a[2] + t * b[2]


@inlined
def blended(a: Tangent, t: float, b: Tangent) -> Tangent:
    """a + t·b."""
    return (
        a[0] + t * b[0],
        a[1] + t * b[1],
        a[2] + t * b[2],
        a[3] + t * b[3],
        a[4] + t * b[4],
        a[5] + t * b[5],
    )


@inlined
def times(k: Tangent, v: Vector) -> Vector:
    return (
        k[0] * v[0] + k[1] * v[1] + k[2] * v[2],
        k[1] * v[0] + k[3] * v[1] + k[4] * v[2],
        k[2] * v[0] + k[4] * v[1] + k[5] * v[2],
    )


@inlined
def bending(k: Tangent) -> Vector:
    """The flexural stiffness at constant N: ∂Mx/∂φx, ∂Mx/∂φy and ∂My/∂φy."""
    return k[3] - k[1] * k[1] / k[0], k[4] - k[1] * k[2] / k[0], k[5] - k[2] * k[2] / k[0]


@inlined
def solved(k: Tangent, f: Vector) -> Vector:
    """k⁻¹·f; not finite where k is singular."""
    xx, xy, yy = bending(k)
    mx, my = f[1] - k[1] * f[0] / k[0], f[2] - k[2] * f[0] / k[0]
    determinant = xx * yy - xy * xy
    phi_x, phi_y = (yy * mx - xy * my) / determinant, (xx * my - xy * mx) / determinant
    return (f[0] - k[1] * phi_x - k[2] * phi_y) / k[0], phi_x, phi_y
