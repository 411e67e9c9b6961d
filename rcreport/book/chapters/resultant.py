"""The state's own numbers, and the concrete's force in closed form where a calculator can give it."""

from collections.abc import Iterator

from rcreport.book.blocks import Quantity, Step, Words
from rcreport.book.chapters import symbols
from rcreport.book.chapters.proof import concrete_elements
from rcreport.results.states import SectionState
from rcreport.words import phrase


def _rectangle(state: SectionState, plateau: Quantity | None) -> Iterator[Step]:
    """Bent about an axis, with the neutral axis inside."""
    laws, shape, x = state.laws, state.section.shape, symbols.depth(state)
    b = Quantity("b", shape.height if state.alpha % 180 else shape.width, "mm", phrase("symbol.b"))
    force = sum(row.forces.N for row in concrete_elements(state) if row.forces.N > 0)
    C = symbols.force("C", force, "kN", phrase("symbol.C"))
    top = symbols.strain("ε'_c", state.eps_top, phrase("symbol.eps_top"))
    eps0 = Quantity("ε'_0", laws.eps0, "", phrase("symbol.eps0"))
    if plateau is None:
        stress = Quantity("σ_c", laws.Ec * state.eps_top, "N/mm²", phrase("symbol.sigma_c"))
        yield Step(C, "stress * b * x / (2 * 1e3)", stress=stress, b=b, x=x)
    elif laws.concrete == "block":
        beta = Quantity("β", laws.beta, "", phrase("symbol.beta"))
        yield Step(C, "f * b * beta * x / 1e3", f=plateau, b=b, beta=beta, x=x)
    else:
        fullness = "(1 - e0 / (3 * e))" if state.eps_top >= laws.eps0 else "(e / e0) * (1 - e / (3 * e0))"
        yield Step(C, f"(f * b * x / 1e3) * {fullness}", f=plateau, b=b, x=x, e=top, e0=eps0)


def _linear(state: SectionState) -> Iterator[Step]:
    """A linear stress has its mean at the centroid of the compressed zone, whatever its shape."""
    (zone,) = concrete_elements(state)
    assert zone.stress is not None and state.x is not None
    stress = state.laws.Ec * state.eps_top
    yield Step(
        symbols.force("C", zone.forces.N, "kN", phrase("symbol.C")),
        "stress * ((x - d) / x) * (A / 1e3)",
        stress=Quantity("σ_c", stress, "N/mm²", phrase("symbol.sigma_c")),
        x=symbols.depth(state),
        d=Quantity("d_c", zone.depth, "mm", phrase("symbol.dc"), 1),
        A=Quantity("A'_c", zone.area, "mm²", phrase("symbol.compressed_area")),
    )


def resultant_steps(state: SectionState, plateau: Quantity | None = None) -> Iterator[Step | Words]:
    """``plateau`` is k1·f'cd, for the laws that have one."""
    yield phrase("book.working.state")
    if state.x is not None:
        yield Step(symbols.depth(state))
        if state.alpha:
            yield Step(Quantity("α", state.alpha, "°", phrase("symbol.alpha")))
    yield Step(symbols.strain("ε'_c", state.eps_top, phrase("symbol.eps_top")))
    if state.x is None or state.x < 0.05 or not concrete_elements(state):
        return
    if state.section.shape.kind == "rectangle" and state.alpha % 90 == 0 and state.eps_bottom <= 0:
        yield from _rectangle(state, plateau)
    elif state.laws.concrete == "linear":
        yield from _linear(state)
