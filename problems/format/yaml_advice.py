"""What a lecturer did to upset the YAML reader, which often notices only on the line after."""

import re
from collections.abc import Iterator

from ruamel.yaml.error import MarkedYAMLError

from problems.errors import Problem

_IN_QUOTES = "Put the value in single quotes"
_BY_COMPLAINT = {
    "mapping values are not allowed": f"a colon and a space cannot stand inside a value. {_IN_QUOTES}",
    "'\\t'": "a tab cannot be used to indent. Use spaces",
    "cannot start any token": f"a value cannot begin with this character. {_IN_QUOTES}",
    "unknown escape character": "a backslash cannot stand inside double quotes. Use single quotes",
    "expected <block end>": "this line does not line up with those above it. Check the indentation",
    "could not find expected ':'": "this line is neither a name with a colon nor indented under one",
    "expected ',' or": "inside {...} or [...], words with a colon, a comma or a brace need straight single quotes",
    "end of stream": "a quote mark is never closed",
}
_BY_LINE = {
    r"^\s*[^\S \t]": "it is indented with no-break spaces, as pasted text often is. Retype them",
    r"^\s*[\w-]+:[^\S \t]": "the colon is followed by a no-break space. Retype it",
    r"^```": "take out the line of backquotes, which is not part of the file",
    r"^\s*[\w-]+\s*=": "write a colon after the name, not an equals sign",
    r"^\s*[\w-]+:\S": "put a space after the colon",
    r"^\s*[\w-]+: +(\{[^{}:]*\}|\[[^][]*\]|\"[^\"]*\") *\w": f"it begins with a bracket or a quote. {_IN_QUOTES}",
}
_KEY_WITH_VALUE = re.compile(r"\s*[\w-]+: +[^|>\s#&]")


def explain(text: str, error: MarkedYAMLError) -> Problem:
    line, advice = next(_explanations(text.split("\n"), error))
    return Problem(line + 1, f"This cannot be read: {advice}.")


def _explanations(lines: list[str], error: MarkedYAMLError) -> Iterator[tuple[int, str]]:
    """The likeliest first, by line from zero."""
    complaint = str(error.problem)
    here = min((error.problem_mark or error.context_mark).line, len(lines) - 1)
    opened = error.context_mark.line if error.context_mark else here
    before = next((index for index in range(here - 1, -1, -1) if lines[index].strip()[:1] not in "#"), here)
    if "expected ',' or" in complaint and opened < here and _unclosed(lines[opened]):
        yield opened, "a brace or a bracket is never closed"
    if "could not find expected" in complaint or "end of stream" in complaint:
        here = before = opened
    for index in (before, here):
        yield from ((index, advice) for pattern, advice in _BY_LINE.items() if re.match(pattern, lines[index]))
    under_a_value = _indent(lines[here]) > _indent(lines[before]) and _KEY_WITH_VALUE.match(lines[before])
    if "mapping values" in complaint and under_a_value and lines[here].count(": ") < 2:
        yield before, "a name with keys under it has no value beside it. Move a formula down to “is:”, or indent it"
    if "block end" in complaint and _indent(lines[here]) < _indent(lines[before]) == _indent(lines[here]) + 1:
        yield before, "it is indented by one space more than the line below"
    yield here, next((advice for sign, advice in _BY_COMPLAINT.items() if sign in complaint), complaint)


def _indent(line: str) -> int:
    return len(line) - len(line.lstrip(" "))


def _unclosed(line: str) -> bool:
    return line.count("{") + line.count("[") > line.count("}") + line.count("]")
