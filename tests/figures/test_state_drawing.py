from dataclasses import replace

import numpy as np
import pytest
import shapely

from rcreport.analyses.solver.section import SectionSolver
from rcreport.analyses.working import state_of
from rcreport.book.figures import concrete_curve, state_drawing, steel_curve
from rcreport.book.figures.figure import HALF
from rcreport.model import shapes as named
from rcreport.model.criteria import Criteria
from rcreport.model.laws import Laws
from rcreport.model.materials import Steel
from rcreport.model.names import DirectionNames
from rcreport.words import Text
from tests.support import sections
from tests.support.figures import assert_legible, box_of, paths, texts

OUTLINE, NEUTRAL_AXIS, HATCH = 0.35, 0.3, 0.11


def state(section, eps, curvature=0.0, alpha=0.0, laws=None):
    plane = eps, curvature * np.cos(np.radians(alpha)), curvature * np.sin(np.radians(alpha))
    return state_of(SectionSolver(section, laws or Laws.ultimate(section, Criteria())), plane)


def test_the_key_values_are_those_of_the_plane():
    """220 deep, 0.0035 at the top and x = 70: C = 17/21 × 25.5 × 220 × 70, and bars 20 from each face."""
    figure = state_drawing(state(sections.square(), -0.002, 0.0035 / 70), "en")
    expected = ["x = 70.0 mm", "α = 0.00°", "ε′c = 0.003500", "εs = 0.006500", "σc = 25.50 N/mm²"]
    expected += ["C = 317.9 kN", "σs = −378.0 N/mm²", "σs = 378.0 N/mm²"]
    assert set(expected) <= set(texts(figure))


@pytest.mark.parametrize("alpha", [-135, -61, -41, 41, 45, 59, 61, 95, 128, 180])
def test_no_arrow_runs_through_the_letter_alpha(alpha):
    figure = state_drawing(state(sections.square(), -0.0002, 5e-6, alpha), "en")
    letter = shapely.Point(box_of(figure, "α").middle)
    assert letter.distance(shapely.MultiLineString(paths(figure, stroke="#000000"))) > 1.2


def test_the_modulus_of_the_steel_keeps_off_the_axes():
    figure = steel_curve(Steel("SD345", 345), 1, "en")
    axes = shapely.MultiLineString(paths(figure, 0.15))
    assert len(axes.geoms) == 2 and not shapely.box(*box_of(figure, "Es = 200000 N/mm²")).intersects(axes)


@pytest.mark.parametrize("alpha", [0, 30, 90, 180, -75, -135])
def test_the_section_is_turned_not_mirrored_and_hatched_above_the_axis(alpha):
    corners = np.array([(0, 0), (900, 0), (0, 600)])
    section = sections.section(named.polygon(corners), [(500, [(100, 100), (600, 100), (100, 400)])])
    solved = state(section, -0.0002, 5e-6, alpha)
    figure = state_drawing(solved, "both")
    assert_legible(figure)
    (outline,) = paths(figure, OUTLINE)
    triangle = shapely.Polygon(outline)
    scale = np.sqrt(section.shape.area / triangle.area)
    assert f"1:{scale:.0f}" in " ".join(texts(figure))

    # Seen with the compressed side up, the section's x axis points α anticlockwise from the right.
    along_x = 900 / scale * np.array([np.cos(np.radians(alpha)), np.sin(np.radians(alpha))])
    assert np.abs(outline[:, None] - outline - along_x).max(axis=-1).min() < 0.05
    axis = max(paths(figure, NEUTRAL_AXIS), key=lambda line: np.ptp(line[:, 0]))
    assert outline[:, 1].max() - axis[:, 1] == pytest.approx(solved.x / scale, abs=0.03)
    hatch = np.vstack(paths(figure, HATCH))
    on_section = hatch[shapely.dwithin(triangle, shapely.points(hatch), 0.03)]
    assert on_section[:, 1].min() == pytest.approx(axis[0, 1], abs=0.03)


@pytest.mark.parametrize(
    ("eps", "curvature", "present", "absent"),
    [
        (0.002, 0, ["Uniform strain", "Compressed zone"], ["Neutral axis"]),
        (-0.002, 0, ["Uniform strain", "C = 0.0 kN"], ["Compressed zone"]),
        (0, 0, ["Uniform strain", "σs = 0.0 N/mm²"], ["Compressed zone"]),
        (0.002, 1e-5, ["x = 310.0 mm", "Axis outside the section", "Compressed zone"], ["Neutral axis"]),
        (-0.002, 1e-5, ["x = −90.0 mm", "Axis outside the section"], ["Compressed zone"]),
    ],
)
def test_states_without_an_axis_in_the_section(eps, curvature, present, absent):
    figure = state_drawing(state(sections.square(), eps, curvature), "en")
    assert_legible(figure)
    assert set(present) <= set(texts(figure)) and not set(absent) & set(texts(figure))


def test_a_flat_section_says_that_its_depth_is_enlarged():
    figure = state_drawing(state(sections.slab(1), -0.001, 2e-5), "en")
    assert "Scale 1:25,  in depth 1:8" in texts(figure)
    assert np.ptp(paths(figure, OUTLINE)[0], axis=0) == pytest.approx([1350 / 25, 200 / 8], abs=0.02)
    assert "σct = −2.46 N/mm²" in texts(figure)


def test_huge_numbers_are_written_whole():
    section = sections.wall()
    figure = state_drawing(state(section, 1.0, 1.0, laws=Laws.linear(section)), "both")
    assert_legible(figure)
    assert "σs = −16200000.0 N/mm²" in texts(figure)


@pytest.mark.parametrize("seed", range(16))
def test_random_states(seed):
    rng = np.random.default_rng(seed)
    section = sections.random_section(rng, concrete_tension=bool(seed % 2))
    section = replace(
        section, concrete=replace(section.concrete, law="block" if seed % 4 == 0 else "parabola")
    )
    solved = state(section, rng.uniform(-0.003, 0.002), 10 ** rng.uniform(-7, -5), rng.uniform(-180, 180))
    assert_legible(state_drawing(solved, ("ja", "en", "both")[seed % 3]))


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, ["ε′0 = 0.002", "ε′cu = 0.0035", "k1·f′cd = 25.50 N/mm²"]),
        ({"ft": 2.2}, ["ft = 2.20 N/mm²"]),
        ({"concrete": "block"}, ["(1 − β)·ε′cu = 0.0007"]),
        ({"concrete": "linear"}, ["Ec = 28000 N/mm²"]),
        ({"concrete": "linear", "ft": np.inf}, ["Ec = 28000 N/mm²"]),
        ({"eps0": 0.0035}, ["ε′cu = 0.0035"]),
    ],
)
def test_concrete_curves(changes, expected):
    figure = concrete_curve(replace(Laws.ultimate(sections.square(), Criteria()), **changes), "both")
    assert_legible(figure, HALF)
    assert set(expected) <= set(texts(figure))


def test_the_steel_curve_is_that_of_the_design_strength():
    figure = steel_curve(Steel("SD345", 345), 1.15, "ja")
    assert_legible(figure, HALF)
    assert {"fyd = 300.0 N/mm²", "εy = 0.0015", "Es = 200000 N/mm²"} <= set(texts(figure))


@pytest.mark.parametrize(
    ("alpha", "up", "down"), [(0, "top", "bottom"), (180, "bottom", "top"), (-90, "left", "right")]
)
def test_the_compressed_face_is_named_above_the_turned_section(alpha, up, down):
    faces = {face: Text(face, face) for face in ("top", "bottom", "left", "right")}
    section = replace(sections.square(), names=DirectionNames({"y": Text("along", "along")}, faces))
    figure = state_drawing(state(section, -0.002, 0.0035 / 70, alpha), "both")
    assert_legible(figure)
    assert box_of(figure, up).bottom > box_of(figure, down).top and "y: along" in texts(figure)
