"""The book's figures. Each function returns a `Figure`: an SVG, and the size in mm to print it at.

``lang`` is "ja", "en" or "both". Lettering is drawn as outlines, so a figure needs no font; draw inside
``with fonts.preferring(project.book.font):`` to letter it in the project's own. Figures are cached by their
content.

Plots are ``FULL`` or ``HALF`` the width of the text.

A `Label` is a ``str`` or `Text` (printed as it is), a `Phrase` (``$M_x$`` in its catalogue entry is set as a
symbol; its values are printed as they are), a `symbol`, or a tuple of labels set one after another.

For a new kind of drawing, decorate a function that returns a `canvas.Canvas` with `cache.figure`.
"""

from rcreport.book.figures.capacity import contour_plot, interaction_plot
from rcreport.book.figures.figure import FULL, HALF, Figure
from rcreport.book.figures.labels import Label, Lang, number, quantity, symbol
from rcreport.book.figures.materials import concrete_curve, steel_curve
from rcreport.book.figures.plot import line_plot
from rcreport.book.figures.section import section_drawing
from rcreport.book.figures.series import Line, LoadPoints, Note
from rcreport.book.figures.signs import sign_convention
from rcreport.book.figures.state import state_drawing
from rcreport.book.figures.surface import surface_plot

__all__ = [
    "FULL",
    "HALF",
    "Figure",
    "Label",
    "Lang",
    "Line",
    "LoadPoints",
    "Note",
    "concrete_curve",
    "contour_plot",
    "interaction_plot",
    "line_plot",
    "number",
    "quantity",
    "section_drawing",
    "sign_convention",
    "state_drawing",
    "steel_curve",
    "surface_plot",
    "symbol",
]
