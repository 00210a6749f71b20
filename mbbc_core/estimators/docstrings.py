"""Makes a class's fields its constructor's parameters, and documents the inherited ones with its own."""

import re
from dataclasses import dataclass
from inspect import cleandoc
from typing import TypeVar, dataclass_transform

T = TypeVar("T")
_HEADING = re.compile(r"^(\w[\w ]*)\n-{3,}\n", re.MULTILINE)
_INHERITED = ("Parameters", "Attributes")


@dataclass_transform(kw_only_default=True, eq_default=False)
def with_parameters(cls: type[T]) -> type[T]:
    summary, own = sections_of(cls)
    inherited = sections_of(cls.__mro__[1])[1]
    joined = {name: f"{own.pop(name, '')}\n{inherited.get(name, '')}".strip() for name in _INHERITED}
    sections = [f"{name}\n{'-' * len(name)}\n{text}" for name, text in (joined | own).items() if text]
    cls.__doc__ = "\n\n".join([summary, *sections])
    return dataclass(kw_only=True, repr=False, eq=False)(cls)


def sections_of(documented: object) -> tuple[str, dict[str, str]]:
    """A numpydoc docstring's summary, and its sections by heading."""
    summary, *parts = map(str.strip, _HEADING.split(cleandoc(documented.__doc__ or "")))
    return summary, dict(zip(parts[::2], parts[1::2], strict=True))
