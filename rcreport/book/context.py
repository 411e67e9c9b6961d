"""What every chapter is given: the results, the language, and which cases the book shows."""

from collections import Counter

from rcreport.book.layout.translator import BookLanguage
from rcreport.model.project import Member
from rcreport.model.section import Section
from rcreport.output.diff.changes import Changes
from rcreport.results.cases import Selection
from rcreport.results.project import Results
from rcreport.results.steps import Anchor, Words
from rcreport.words import phrase


def section_anchor(section: Section) -> Anchor:
    """Of the part that draws and describes the section."""
    return ("section", section.name)


class Context(Selection):
    def __init__(self, results: Results, lang: BookLanguage, changes: Changes | None = None) -> None:
        """``lang`` is for the figures; everything else is a phrase."""
        super().__init__(results.project)
        if results.workings is None:
            raise ValueError("a book needs the results of solve(project, workings=True)")
        self.results, self.workings, self.lang, self.changes = results, results.workings, lang, changes
        self._titles = Counter(each.member.title for each in results.checked)

    def name(self, of: Member | Section) -> Words:
        """Its title. Its name in the project serves where that is missing, or is another's too."""
        if of.title is None or self._titles[of.title] <= 1:
            return of.title or of.name
        return phrase("book.of", what=of.title, name=of.name)

    def heading(self, of: Member | Section) -> Words:
        if isinstance(of, Member) and of.column:
            # Also with its name, by which the summary lists what was not checked.
            name = phrase("columns.chapter", name=of.name)
            return name if of.title is None else phrase("book.of", what=of.title, name=name)
        return self.name(of) if of.title else phrase("book.section.chapter", name=of.name)
