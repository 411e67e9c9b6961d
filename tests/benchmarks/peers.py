"""The same section in each peer, behind one interface in rcreport's units. Only magnitudes are compared."""

import math

import numpy as np
import shapely


class Genkai:
    """Its N is tension-positive, and its bars carry compression only when confined."""

    name, package, solves, curves, deducts = "genkai", "genkai", 1000, 5, False

    def __init__(self, section):
        import genkai

        concrete = genkai.ConcreteMaterial.eurocode(section.concrete.fck, 1.0, section.concrete.k1)
        steel = genkai.SteelMaterial.eurocode(section.steel.fy, gamma_s=1.0).with_eps_ud(10.0)
        self.section = genkai.ConcreteSection([tuple(point) for point in section.shape.outline], concrete)
        for x, y, area in zip(section.bars.x, section.bars.y, section.bars.area, strict=True):
            self.section.add_bar(x, y, area, steel, confined=True)

    def ultimate(self, N, alpha):
        found = self.section.ultimate_bending(math.radians(alpha), -N * 1e3)
        return math.hypot(found.m_x, found.m_y) / 1e6

    def curve(self, N, points):
        found = self.section.moment_curvature(0.0, -N * 1e3, points)
        return np.abs(found.kappa), np.abs(found.moment) / 1e6


class StructuralCodes:
    """Without a rupture strain, its steel would stop at twice the yield strain."""

    name, package, solves, curves, deducts = "structuralcodes, marin", "structuralcodes", 10, 1, False
    integrator = "marin"

    def __init__(self, section):
        from structuralcodes.geometry import SurfaceGeometry, add_reinforcement
        from structuralcodes.materials.basic import GenericMaterial
        from structuralcodes.materials.constitutive_laws import ElasticPlastic, ParabolaRectangle
        from structuralcodes.sections import BeamSection

        concrete = GenericMaterial(2400, ParabolaRectangle(section.concrete.k1 * section.concrete.fck))
        steel = GenericMaterial(7850, ElasticPlastic(section.steel.Es, section.steel.fy, eps_su=1.0))
        geometry = SurfaceGeometry(shapely.Polygon(section.shape.outline), concrete, concrete=True)
        for x, y, area in zip(section.bars.x, section.bars.y, section.bars.area, strict=True):
            geometry = add_reinforcement(geometry, (x, y), math.sqrt(4 * area / math.pi), steel)
        self.calculator = BeamSection(geometry, integrator=self.integrator).section_calculator

    def ultimate(self, N, alpha):
        found = self.calculator.calculate_bending_strength(math.radians(alpha), -N * 1e3)
        return math.hypot(found.m_y, found.m_z) / 1e6

    def curve(self, N, points):
        half = points // 2
        found = self.calculator.calculate_moment_curvature(
            0, -N * 1e3, num_pre_yield=half, num_post_yield=half
        )
        return np.abs(found.chi_y), np.abs(found.m_y) / 1e6


class StructuralCodesFibres(StructuralCodes):
    name, solves, integrator = "structuralcodes, fiber", 30, "fiber"


class ConcreteProperties:
    """Its bars are holes in the concrete and its parabola is ten chords.

    Its M-φ chooses its own steps, and is left out.
    """

    name, package, solves, curves, deducts = "concreteproperties", "concreteproperties", 3, 0, True

    def __init__(self, section):
        import concreteproperties as peer
        from sectionproperties.pre.geometry import Geometry

        ours = section.concrete
        law = peer.EurocodeParabolicUltimate(ours.k1 * ours.fck, ours.eps0, ours.eps_cu, 2)
        concrete = peer.Concrete("C", 0, peer.ConcreteLinear(ours.Ec), "grey", law, ours.ft)
        steel = peer.SteelBar(
            "S", 0, peer.SteelElasticPlastic(section.steel.fy, section.steel.Es, 1), "black"
        )
        geometry = Geometry(shapely.Polygon(section.shape.outline), concrete)
        for x, y, area in zip(section.bars.x, section.bars.y, section.bars.area, strict=True):
            geometry = peer.add_bar(geometry, area, steel, x, y)
        self.section = peer.ConcreteSection(geometry, moment_centroid=section.reference)

    def ultimate(self, N, alpha):
        return (
            self.section.ultimate_bending_capacity(math.radians((alpha + 180) % 360 - 180), N * 1e3).m_xy
            / 1e6
        )


def installed(section):
    """The peers that can be imported, set up with the section; the others are named on the way."""
    for peer in (Genkai, StructuralCodesFibres, StructuralCodes, ConcreteProperties):
        try:
            yield peer(section)
        except ImportError:
            print(f'{peer.name} is left out: pip install ".[peers]"')
