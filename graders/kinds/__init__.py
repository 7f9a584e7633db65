"""Kinds of answer. Every module here is imported, and a kind joins `KINDS` by being marked `@register`."""

from importlib import import_module
from pkgutil import iter_modules

from graders.kinds.base import KINDS, Answer, Kind, comparable, register

__all__ = ["KINDS", "Answer", "Kind", "comparable", "register"]

for _module in iter_modules(__path__, f"{__name__}."):
    import_module(_module.name)
