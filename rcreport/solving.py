"""Run everything that a project asks for."""

from dataclasses import replace

from rcreport.checks import coverage
from rcreport.checks.running import joined
from rcreport.model.project import Member, Project
from rcreport.results.checks import CheckTable, Gap
from rcreport.results.doubts import refuse_doubtful
from rcreport.results.project import MemberResults, Results
from rcreport.standards import CHECKS, RECORDS
from rcreport.studies import solve_studies


def check_member(member: Member) -> MemberResults:
    tables: list[CheckTable] = []
    gaps: list[Gap] = []
    for batch in member.loads.by_criteria():
        if unknown := set(batch.criteria.checks) - CHECKS.keys():
            raise ValueError(f"no such checks: {sorted(unknown)}")
        if member.column:
            from rcreport.studies.columns.sections import check_loads  # Only where needed: `check` is short.

            records, missed = check_loads(member, batch)
        else:
            records, missed = coverage.checked(member.section, batch, CHECKS)
        tables += records
        gaps += missed
    return MemberResults(member, joined(tables, [*RECORDS, "column"]), coverage.merged(gaps))


def solve(project: Project, studies: bool = True, workings: bool = False) -> Results:
    """Check every load and, unless ``studies`` is false, compute the sheets and curves as well.

    With ``workings``, the results hold all that the book prints.
    """
    members = tuple(check_member(member) for member in project.members)
    refuse_doubtful(project.doubts, members, check_member)
    solved = tuple(solve_studies(project, studies, workings))
    if not workings:
        return Results(project, members, solved)
    from rcreport.results.cases import Selection
    from rcreport.studies.columns.working import column_workings
    from rcreport.workings import workings_of

    selection, shown = Selection(project), workings_of(project, members)
    loaded = (each for each in members if each.member.column)
    columns = {each.member: column_workings(selection, each, shown.topics[each.member]) for each in loaded}
    return Results(project, members, solved, replace(shown, columns=columns))
