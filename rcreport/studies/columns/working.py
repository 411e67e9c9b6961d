"""The workings of the `column` records that a book shows."""

from collections.abc import Generator, Iterator, Sequence
from typing import Literal

import numpy as np

from rcreport.analyses import diagrams
from rcreport.checks.running import run
from rcreport.model.columns import Column
from rcreport.model.formula import evaluate
from rcreport.model.loads import Load, Loads
from rcreport.model.project import Member
from rcreport.model.terms import MX, MY, N, load_decimals
from rcreport.results.cases import Case, Selection
from rcreport.results.columns import (
    AT_SECTION,
    AXES,
    HEIGHT,
    ColumnPath,
    ColumnWorking,
    ColumnWorkings,
    DeflectedShape,
    Interaction,
    Nodes,
    Peak,
    shape_anchor,
)
from rcreport.results.project import MemberResults
from rcreport.results.steps import Anchor, Judgement, Line, Math, Paragraph, Proof, Quantity, Ref, Step
from rcreport.results.symbols import force, quantity
from rcreport.results.workings import Listing, TopicWorkings, Working
from rcreport.standards import CHECKS
from rcreport.standards.common.settings import GAMMA_B, GAMMA_I
from rcreport.standards.common.states import strengths
from rcreport.standards.common.ultimate import ND, NUD
from rcreport.studies.columns.check import peaks_of, section_case
from rcreport.studies.columns.paths import compared_paths, path_of, proved_state
from rcreport.studies.columns.peaks import crushing_surface, end_forces
from rcreport.studies.columns.sections import shapes_of, solver_under
from rcreport.words import Phrase, phrase
from rcreport.workings.topics import working_of


def _as_section(case: Case, column: Column, logged: bool) -> ColumnWorking:
    """Of a load that is not compressive: the working of the section's record that stands in."""
    _, load, check = section_case(column, case.load)
    member = Member(column.section, Loads.of([load]))
    tables = run(CHECKS["ultimate"], column.section, next(member.loads.by_criteria()))
    record = next(each for each in MemberResults(member, tables).records_of(0) if each.check == check)
    worked = working_of(Case(member, 0, load, record, case.governing))
    said = Paragraph(phrase("book.working.remark", reason=case.record.reason), "alert")
    return ColumnWorking([said, *worked.lines], as_section=worked if logged else None)


def _interaction(column: Column, path: ColumnPath) -> Interaction:
    """In the plane of the moment at the peak; for a column that is straight until then, of the last one."""
    moments = path.moments[path.peak_point if path.peak_point is not None else -1]
    Mx, My = moments if moments.any() else path.moments[-1]
    theta = np.arctan2(My, Mx)
    direction = np.array([np.cos(theta), np.sin(theta)])
    curve = diagrams.interaction(crushing_surface(column.section, path.load.criteria), np.degrees(theta))
    capacity, along = np.column_stack([curve.Mx, curve.My]) @ direction, path.moments @ direction
    straight = design = None
    if (critical := path.peak.critical) and any(critical.eccentricity):
        straight = path.peak.N_section * (critical.eccentricity @ direction) / 1e3, path.peak.N_section
    if path.at_load:
        applied, rising = path.at_load.critical.forces.N, slice((path.peak_point or 0) + 1)
        design = float(np.interp(applied, path.N[rising], along[rising])), applied
    return Interaction(capacity, curve.N, along, straight, design)


def _said(name: str, axis: str = "") -> Phrase:
    return phrase(f"columns.symbol.{name}", axis=Math(axis))


def _first_order(column: Column, load: Load, axis: int, height: float) -> tuple[str, dict[str, Quantity]]:
    """The expression of the moment at that height with no deflection, and its terms."""
    about, (bottom, top) = AXES[axis][1], end_forces(load)[0, 1 + axis :: 2].tolist()
    terms = {
        "M": Quantity(f"M_({about},bot)", bottom, "kN·m", _said("M_bottom", about), load_decimals([bottom]))
    }
    if top == bottom:
        return "M", terms
    terms["Mt"] = Quantity(f"M_({about},top)", top, "kN·m", _said("M_top", about), load_decimals([top]))
    return "M + (Mt - M) * z // L", terms | {"z": quantity(HEIGHT, height), "L": _length(column)}


def _length(column: Column) -> Quantity:
    return Quantity("L", column.length, "mm", _said("L"))


def _offsets(column: Column, nodes: Nodes, axis: int) -> Generator[Line, None, dict[str, Quantity]]:
    """The steps to the imperfection and the deflection along one axis; it returns these two."""
    shape, (_, about, along), arms = nodes.shape, AXES[axis], {}
    node, L = int(np.abs(shape.z - nodes.height).argmin()), _length(column)
    if crooked := shape.crookedness[node, axis]:
        wave = "90 * (1 - z / L)" if column.cantilever else "180 * z / L"
        terms = {"z": quantity(HEIGHT, nodes.height), "L": L}
        phase = Quantity("ξ", evaluate(wave, {"z": nodes.height, "L": column.length}), "°", _said("xi"))
        theta = Quantity("θ_0", shape.angle, "°", _said("theta_a"))
        if not shape.crookedness[node, :axis].any():
            yield Step(
                theta, "", phrase("columns.working.worst") if column.crookedness_angle is None else None
            )
            yield Step(phase, wave, **terms)
        arms["a"] = Quantity(f"δ_(0{along})", crooked, "mm", _said("a_along", along), 2)
        size = Quantity("δ_0", column.crookedness, "mm", _said("a"))
        yield Step(arms["a"], f"a * sin(xi) * {('cos', 'sin')[axis]}(t)", a=size, xi=phase, t=theta)
    arms["d"] = Quantity(f"δ_{along}", shape.deflection[node, axis], "mm", _said("delta", along), 2)
    if shape.method == "cosine" and arms["d"].value and nodes.height == column.crest * column.length:
        terms = {
            "phi": Quantity(
                f"φ_{about}", shape.curvature[node, axis], "1/mm", _said("phi", about), scientific=True
            )
        }
        wave = "phi * (2 * L / pi) ** 2" if column.cantilever else "phi * (L / pi) ** 2"
        if shape.turn is not None and shape.turn[axis]:
            terms["M"] = force(f"M_({about},K)", shape.moments[0, axis], "kN·m", _said("M_spring", about))
            terms["K"] = Quantity(f"K_{about}", column.springs[axis], "kN·m/rad", _said("K", about))
            wave += " + (M / K) * L"
        yield Step(arms["d"], wave, L=L, **terms)
    else:
        yield Step(arms["d"], "", Ref(nodes.anchor))
    return arms


def _peak_moments(column: Column, load: Load, nodes: Nodes, Nu: Quantity) -> Iterator[Line]:
    """N times each lever arm gives the moments that the table of internal forces adds up to."""
    critical = nodes.shape.critical
    yield Step(quantity(HEIGHT, critical.z))
    for axis, about, along in AXES:
        if critical.forces[1 + axis] or critical.eccentricity[axis]:
            yield phrase("columns.working.about", axis=Math(about))
            e = Quantity(f"e_(0{along})", critical.eccentricity[axis], "mm", _said("e", along), 2)
            moment, terms = _first_order(column, load, axis, critical.z)
            yield Step(e, f"({moment}) * 1e3 / N", N=quantity(N, load.N), **terms)
            arms = {"e": e} | (yield from _offsets(column, nodes, axis))
            M = force(f"M_({about}u)", critical.forces[1 + axis], "kN·m", _said("Mu", about))
            yield Step(M, f"N * ({' + '.join(arms)}) / 1e3", N=Nu, **arms)


def _section_moments(column: Column, case: Case, nodes: Nodes | None) -> Iterator[Line]:
    """From the load to the moments of the section that a record was found at."""
    load, height = case.member.loads[case.row], case.record.fields[HEIGHT.name]
    yield Paragraph(phrase(f"columns.working.section.{nodes.state if nodes else 'first_order'}"), "lead")
    yield Step(quantity(HEIGHT, height))
    for axis, total in enumerate((case.load.Mx, case.load.My)):
        moment, terms = _first_order(column, load, axis, height)
        if nodes and case.record.fields[f"offset_{AXES[axis][2]}"]:
            arms = yield from _offsets(column, nodes, axis)
            moment += f" + N * ({' + '.join(arms)}) / 1e3"
            terms |= {**arms, "N": quantity(N, load.N)}
        if total or moment != "M":
            yield Step(quantity((MX, MY)[axis], total), moment, **terms)


def _nodes_of(column: Column, case: Case, peak: Peak | None) -> Nodes | None:
    """The state of the column behind a section's record; none for first-order moments."""
    fields, load = case.record.fields, case.member.loads[case.row]
    offset = np.array([fields["offset_y"], fields["offset_x"]])
    if peak is None or not offset.any():
        return None
    check = next(
        each for each in CHECKS.values() if any(kind.name == case.record.check for kind in each.records)
    )
    state: Literal["service", "design"] = "service" if check.service else "design"
    solver = solver_under(column, load.criteria, check.service)
    height = fields[HEIGHT.name]

    def misfit(shape: DeflectedShape) -> float:
        node = np.abs(shape.z - height).argmin()
        return float(np.abs(shape.crookedness[node] + shape.deflection[node] - offset).max())

    shape = min(shapes_of(solver, end_forces(load)[0], load.criteria.gamma_i, peak), key=misfit)
    return Nodes(shape_anchor(case, state, height, f"{shape.angle}"), load.name, state, shape, height)


def _on_the_column(listing: Listing) -> Listing:
    """With the height and the moments of each record; side by side, those of the first kind."""
    cases, own = listing.verdicts[0].cases, [each for each in listing.columns if each[0] not in (MX, MY)]
    where = [(term, [case.record.fields[term.name] for case in cases]) for term in AT_SECTION[:3]]
    notes = [*listing.notes, phrase("columns.table.worst_section")]
    if any(
        a.record.fields[HEIGHT.name] != b.record.fields[HEIGHT.name]
        for each in listing.verdicts[1:]
        for a, b in zip(cases, each.cases, strict=True)
    ):
        notes.append(phrase("columns.table.first_kind"))
    return listing._replace(
        columns=[where[0], *(each for each in where[1:] if any(each[1])), *own], notes=notes
    )


def _lines(case: Case, column: Column, path: ColumnPath, nodes: Nodes) -> Iterator[Line]:
    load, record, critical, state = case.load, case.record, nodes.shape.critical, proved_state(column, path)
    assert state
    yield Paragraph(phrase("columns.working.critical", table=Ref(shape_anchor(case))), "lead")
    yield from (*strengths(case.section, load.criteria), Proof(state, load.name, critical.forces))
    Nu = force("N_u", critical.forces.N, "kN", phrase("symbol.Nu"))
    yield phrase("columns.working.peak")
    yield Step(Nu, "F", F=force("ΣF", critical.forces.N, "kN", phrase("symbol.sum_N")))
    yield from _peak_moments(column, load, nodes, Nu)
    demand, resisted = quantity(ND, record.demand), quantity(NUD, record.capacity)
    yield phrase("book.working.check")
    yield Step(demand, ND.expression, gamma_i=quantity(GAMMA_I, load.criteria.gamma_i), N=quantity(N, load.N))
    yield Step(resisted, NUD.expression, N_limit=Nu, gamma_b=quantity(GAMMA_B, load.criteria.gamma_b))
    yield Judgement(record, demand, resisted)


def column_workings(
    selection: Selection, results: MemberResults, topics: Sequence[TopicWorkings]
) -> ColumnWorkings:
    loads, column = results.member.loads, results.member.column
    assert column
    peaks = {row: peak for batch in loads.by_criteria() for row, peak in peaks_of(column, batch).items()}
    cases = [
        case
        for table in results.tables
        if table.check == "column"
        for case in selection.cases(results, table)
    ]
    # A load in tension has a capacity of another kind, so the worst of them is always worked.
    uplift = max(
        (c for c in cases if c.row not in peaks), key=lambda c: c.record.ratio or np.inf, default=None
    )
    worked, logs, tables = [], [], dict[Anchor, Nodes]()
    for case in cases:
        works = selection.works(case) or case is uplift
        if case.row not in peaks:
            worked += [(case, _as_section(case, column, selection.logs(case)))] if works else []
        elif works or selection.logs(case):
            path, lines = path_of(column, case.load, peaks[case.row]), list[Line]()
            logs += [(case, path.log)] if selection.logs(case) else []
            if works and (shape := path.at_peak):
                tables[shape_anchor(case)] = at = Nodes(
                    shape_anchor(case), case.load.name, "peak", shape, shape.critical.z
                )
                lines += _lines(case, column, path, at)
            if works:
                diagram = _interaction(column, path) if len(path.N) > 1 else None
                worked.append(
                    (
                        case,
                        ColumnWorking(lines, (path, *compared_paths(column, case.load, path.peak)), diagram),
                    )
                )

    def led(working: Working) -> Working:
        case = working.cases[0]
        if nodes := _nodes_of(column, case, peaks.get(case.row)):
            tables[nodes.anchor] = nodes
        return working._replace(lines=[*_section_moments(column, case, nodes), *working.lines])

    topics = [
        each._replace(listings=[*map(_on_the_column, each.listings)], workings=[*map(led, each.workings)])
        for each in topics
    ]
    return ColumnWorkings(worked, logs, [*tables.values()], topics)
