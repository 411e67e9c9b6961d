"""For 断面諸元: the bars that count on each face, and the steps to bw and d where they are not plain."""

from collections.abc import Iterator

import numpy as np

from rcreport.book.blocks import Block, Column, Picture, Table
from rcreport.book.context import Context
from rcreport.book.figures.counted import counted_drawing
from rcreport.model.arrays import Bools, Floats
from rcreport.model.detailing import axis_of
from rcreport.model.formula import names_in
from rcreport.model.section import Section
from rcreport.model.surfaces import seen_from
from rcreport.model.terms import AS_MAIN, BW
from rcreport.model.webs import (
    DEPTH,
    EFFECTIVE_DEPTH,
    REACH,
    Web,
    between_voids,
    depth_towards,
    equivalent_rectangle,
    measured_web,
    outward_of,
    reach_of,
    tension_bars,
    web_rectangle,
)
from rcreport.results.numbers import Number
from rcreport.results.steps import Calculation, Math, Paragraph, Quantity, Step, Words
from rcreport.results.symbols import quantity
from rcreport.words import Phrase, phrase

_FEW_LEVELS, _MOST_LEVELS = 4, 90


def _face(web: Web) -> Phrase:
    return phrase(f"working.face.{web.face}")


def _levels(section: Section, web: Web) -> tuple[Floats, Floats, Floats]:
    """Of the main bars, from the outermost: each distance from mid-depth, the count there, and their area."""
    main = tension_bars(section, web.face)[1]
    inward, level = np.unique(np.round(-outward_of(section, web.face)[main], 3), return_inverse=True)
    return (
        0.0 - inward,
        np.bincount(level).astype(float),
        np.bincount(level, section.bars.area[main]).astype(float),
    )


def worked_out(section: Section, web: Web) -> bool:
    """Whether d needs steps of its own. Otherwise the depths of a few layers in the table give it."""
    levels = len(_levels(section, web)[0])
    return "d" not in web.given and (levels > _FEW_LEVELS or (levels > 0 and section.shape.radius > 0))


def _rectangle(section: Section, web: Web) -> Iterator[Step]:
    shape = section.shape
    formulas, values = equivalent_rectangle(shape, web.face)
    short, long = ("b", "h") if shape.width < shape.height else ("h", "b")
    known = {
        key: Quantity(symbol, values[key], "mm")
        for key, symbol in (("short", short), ("long", long), ("t", "t"))
    }
    if shape.width == shape.height:
        known["short"] = Quantity("D", values["short"], "mm", phrase("section.web.diameter"))
    for formula in formulas:
        known[formula.name] = quantity(formula, values[formula.name])
        if {"bw": "bw", "he": "d"}.get(formula.name) not in web.given:
            terms = {name: known[name] for name in names_in(formula.expression)}
            yield Step(known[formula.name], formula.expression, **terms)


def _voided(section: Section, web: Web) -> Iterator[Step]:
    whole, lost = between_voids(section.shape, web.face)
    if whole - lost <= web.bw:
        yield Step(
            quantity(BW, web.bw),
            "whole - lost",
            whole=Quantity("b_g", whole, "mm", phrase("section.web.whole"), 1),
            lost=Quantity("b_v", lost, "mm", phrase("section.web.lost"), 1),
        )


def _depth(section: Section, web: Web) -> Iterator[Step]:
    distance, _, area = _levels(section, web)
    reach = quantity(REACH, reach_of(section, web.face))
    moment = Quantity("G_m", float(distance @ area), "mm³", phrase("section.web.first_moment"), 0)
    if len(distance) > _MOST_LEVELS:
        yield Step(moment, "", phrase("section.web.from_coordinates"))
    if len(distance) > 1:
        yield Step(reach, "moment / area", moment=moment, area=quantity(AS_MAIN, float(area.sum())))
    else:
        yield Step(reach)
    depth = quantity(DEPTH, web_rectangle(section, web.face)[1])
    if not section.shape.radius:
        depth = Quantity(
            "h" if axis_of(web.face) == "y" else "b", depth_towards(section.shape, web.face), "mm"
        )
    yield Step(quantity(EFFECTIVE_DEPTH, web.d), EFFECTIVE_DEPTH.expression, he=depth, reach=reach)


def _level_table(section: Section, web: Web) -> Table:
    distance, count, area = _levels(section, web)
    columns = [
        Column(Math("y_(m,i)"), [*distance, phrase("book.total")], "mm", 3),
        Column(phrase("section.counted.count"), [*count, count.sum()], digits=0),
        Column(Math("A_(m,i)"), [*area, area.sum()], "mm²", 1),
        Column(Math("A_(m,i)·y_(m,i)"), [*(area * distance), float(distance @ area)], "mm³", 0),
    ]
    caption = phrase("section.counted.levels", face=_face(web))
    return Table(caption, columns, notes=[phrase("section.web.distance")], across=2)


def _working(section: Section, web: Web, head: Words) -> Iterator[Block]:
    steps: list[Step] = []
    if np.isnan(web_rectangle(section, web.face)[0]):
        if tension_bars(section, web.face)[1].any():
            bw, d = (Number(value, 1) for value in measured_web(section, web.face))
            yield Paragraph(phrase("section.web.measured", face=_face(web), bw=bw, d=d), "note")
        return
    if section.shape.radius and not {"bw", "d"} <= web.given:
        steps += _rectangle(section, web)
    elif section.shape.voids and "bw" not in web.given:
        steps += _voided(section, web)
    if worked_out(section, web):
        if 1 < len(_levels(section, web)[0]) <= _MOST_LEVELS:
            yield _level_table(section, web)
        steps += _depth(section, web)
    if steps:
        yield Calculation([head, *steps])


def _distinct(section: Section, webs: list[Web]) -> Iterator[tuple[Web, Phrase]]:
    """Opposite faces that mirror each other are shown once."""

    def form(web: Web) -> object:
        levels = np.round(_levels(section, web), 2).tolist()
        return axis_of(web.face), np.round([web.bw, web.d, web.As], 2).tolist(), levels, web.given

    forms = {web.face: form(web) for web in webs}
    for at, web in enumerate(webs):
        twins = [other for other in webs if other is not web and forms[other.face] == forms[web.face]]
        if not twins:
            yield web, phrase("section.counted.face", face=_face(web))
        elif twins[0] in webs[at:]:
            yield web, phrase("section.counted.faces", face=_face(web), other=_face(twins[0]))


def _beyond(section: Section, web: Web) -> Bools:
    bars, (x, y) = section.bars, section.shape.centroid
    return seen_from(web.face, bars.x - x, bars.y - y)[1] > 1e-3


def leaves_out_mats(section: Section, web: Web) -> bool:
    sideways = section.shape.named.kind in ("T", "I") and axis_of(web.face) == "x"
    side = tension_bars(section, web.face)[0]
    return bool(side.any() and not sideways and not side[_beyond(section, web)].all())


def _plain(section: Section, web: Web) -> bool:
    """A rectangle in which every bar beyond the centroid is a main bar, which the table says well enough."""
    main = tension_bars(section, web.face)[1]
    return section.shape.kind == "rectangle" and bool(main[_beyond(section, web)].all())


def blocks(context: Context, section: Section, webs: list[Web]) -> Iterator[Block]:
    shown = list(_distinct(section, webs))
    told = any(group.main is not None for group in section.groups)
    if told or not all(_plain(section, web) for web in webs):
        yield Picture(
            phrase("section.counted.figure"),
            [counted_drawing(section, web.face, context.lang) for web, _ in shown],
            labels=[head for _, head in shown],
            notes=[phrase("section.counted.by_user")] * told,
        )
    for web, head in shown:
        yield from _working(section, web, head)
