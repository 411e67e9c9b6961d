"""Keep what has been found out about a frozen object."""

from collections.abc import Callable, Hashable
from functools import wraps
from typing import Any, TypeVar, cast
from weakref import WeakKeyDictionary

F = TypeVar("F", bound=Callable[..., Any])


def once(find: F) -> F:
    """As `functools.cache`, but only for as long as the first argument lives."""
    kept: WeakKeyDictionary[object, dict[Hashable, object]] = WeakKeyDictionary()

    @wraps(find)
    def found(subject: object, *rest: Hashable) -> object:
        if rest not in (known := kept.setdefault(subject, {})):
            known[rest] = find(subject, *rest)
        return known[rest]

    return cast(F, found)
