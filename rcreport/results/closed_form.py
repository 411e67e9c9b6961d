"""The working stresses of a rectangle by formula, with every value on the way."""

from typing import Literal, NamedTuple

from rcreport.model.bars import Face

StressState = Literal["cracked", "compression", "tension", "unloaded"]


class Rectangle(NamedTuple):
    """A rectangle and its load, turned so that the more compressed face is on top. Depths start there."""

    face: Face
    b: float
    h: float
    d1: float
    As1: float
    d2: float
    As2: float
    """Zero where there is one layer."""
    n: float
    yc: float
    """The depth at which N acts."""
    N: float
    M: float
    """Positive where it compresses ``face``."""
    net: tuple[bool, bool] = (False, False)
    """The layers whose area has been multiplied by (n − 1)/n, because they displace compressed concrete."""

    @property
    def p1(self) -> float:
        return self.As1 / (self.b * self.d1)

    @property
    def p2(self) -> float:
        return self.As2 / (self.b * self.d1)

    @property
    def gamma(self) -> float:
        return self.d2 / self.d1


class Cubic(NamedTuple):
    """k³ + A·k² + B·k + C = 0 by Cardano's method."""

    e: float
    delta: float
    A: float
    B: float
    C: float
    P: float
    Q: float
    D: float
    r1: float
    r2: float
    """With three real roots, both are r."""
    theta: float | None
    """None with one real root."""
    roots: tuple[float, ...]


class Uncracked(NamedTuple):
    """The transformed section: all of it in full compression, the bars alone in full tension."""

    Ag: float
    Ig: float
    yg: float
    """The depth of its centroid."""
    Mg: float
    """The moment about that centroid."""
    sigma_top: float
    sigma_bottom: float
    """In full tension these two are the bars' stress line over n, and no concrete stress."""


class ClosedForm(NamedTuple):
    """The working stresses of a rectangle with one or two layers, without iteration."""

    given: Rectangle
    state: StressState
    sigma_c: float
    sigma_s: float
    sigma_s2: float | None
    """Of the layer nearer the compressed face, tension-positive like ``sigma_s``."""
    k: float | None = None
    cubic: Cubic | None = None
    """None in a cracked section without axial force, whose equation is a quadratic."""
    by_moment: bool = False
    """σc comes from the balance of moments, because that of forces is a small difference of large terms."""
    factor: float | None = None
    """That force over σc·b·d1, or that moment about the far layer over σc·b·d1²."""
    uncracked: Uncracked | None = None
