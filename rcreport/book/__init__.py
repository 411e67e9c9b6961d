"""The calculation book.

`chapters` say what it holds, in the `blocks` that `layout` turns into values for the templates.
"""

from rcreport.book.document import Book, compose

__all__ = ["Book", "compose"]
