"""N-M and Mx-My diagrams of a section, with its loads."""

from collections.abc import Iterator, Sequence
from typing import Any

from rcreport.book.blocks import Block, Picture
from rcreport.book.context import Context
from rcreport.book.figures import HALF, Line, LoadPoints, contour_plot, interaction_plot
from rcreport.model.names import DirectionNames
from rcreport.results.numbers import Number
from rcreport.results.steps import Math, Words
from rcreport.results.workings import Diagram, Plot
from rcreport.words import phrase


def _drawn(plot: Plot) -> tuple[list[Line], LoadPoints]:
    points = LoadPoints(plot.x, plot.y, plot.names, plot.ok, range(len(plot.names)))
    return [Line(*limit) for limit in plot.limits], points


def _size(plots: Sequence[Plot], full: bool, square: bool = False) -> dict[str, Any]:
    """A wide, low frame would leave a contour small in its middle."""
    if len(plots) > 1 or (square and not full):
        return {"width": HALF, "height": 68.0 if full else 60.0}
    return {"width": 130.0, "height": 84.0 if full else 58.0}


def diagram_blocks(
    context: Context, diagrams: Sequence[Diagram], names: DirectionNames | None
) -> Iterator[Block]:
    for factors, planes, levels, cap in diagrams:

        def name(caption: Words, factors: Words = factors) -> Words:
            return phrase("book.of", what=caption, name=factors) if len(diagrams) > 1 else caption

        if planes:
            moments = [{0.0: "M_x", 90.0: "M_y"}.get(plot.at, "M") for plot in planes]
            angles = [(Math("θ"), " = ", Number(round(plot.at, 2)), "°") for plot in planes]
            yield Picture(
                name(phrase("book.diagram.interaction")),
                [
                    interaction_plot(
                        *_drawn(plot),
                        context.lang,
                        moment=moment,
                        cap=cap,
                        names=names,
                        **_size(planes, context.full),
                    )
                    for plot, moment in zip(planes, moments, strict=True)
                ],
                labels=angles if len(planes) > 1 or moments == ["M"] else (),
                notes=[phrase("book.diagram.in_plane")]
                if len(planes) > 1 or moments == ["M"]
                else [phrase("book.diagram.about_axis")] * bool(levels),
            )
        for pair in (levels[at : at + 2] for at in range(0, len(levels), 2)):
            yield Picture(
                name(phrase("book.diagram.contour")),
                [
                    contour_plot(
                        *_drawn(plot), context.lang, names=names, **_size(levels, context.full, square=True)
                    )
                    for plot in pair
                ],
                labels=[(Math("N"), " = ", Number(plot.at, 1), " kN") for plot in pair],
                notes=[phrase("book.diagram.at_level")],
            )
