"""The lines that open and close the working of a record."""

from rcreport.book.blocks import Block, Math, Paragraph, Ref, Words
from rcreport.book.chapters import appendix, symbols
from rcreport.book.context import Case, Context
from rcreport.model.loads import Load
from rcreport.words import phrase


def load_line(load: Load) -> Paragraph:
    """N = …, Mx = …, My = …"""
    said: list[Words] = []
    for force in symbols.forces(load):
        said += [",\u2003" * bool(said), Math(force.symbol), "\xa0=\xa0", force.number, "\xa0" + force.unit]
    return Paragraph(tuple(said), "lead")


def log_note(context: Context, *cases: Case) -> list[Block]:
    """Where the log of these records' one solve is printed, if it is."""
    if not any(appendix.log_of(context, case) for case in cases):
        return []
    anchor = appendix.log_anchor(cases[0])
    return [Paragraph(phrase("book.working.log", table=Ref(anchor)), "note")]
