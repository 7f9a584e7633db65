"""Whether an answer can be read. A marking process's child imports this, so it must need no database."""

from graders.errors import Unreadable
from problems import Variant


def is_readable(worked: Variant, part: str, text: str, decimal_mark: str) -> bool:
    try:
        worked.read(part, text, decimal_mark)
    except Unreadable:
        return False
    return True
