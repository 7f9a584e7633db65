"""Kinds of part. Every module here is imported, and a kind joins `KINDS` by being marked `@register`."""

from importlib import import_module
from pkgutil import iter_modules

from problems.kinds.base import Asked, Marked, PartKind
from problems.kinds.registry import KINDS, kind_of, question_keys, question_schema, register

__all__ = ["KINDS", "Asked", "Marked", "PartKind", "kind_of", "question_keys", "question_schema", "register"]

for _module in iter_modules(__path__, f"{__name__}."):
    import_module(_module.name)
