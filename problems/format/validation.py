"""Check a file's keys, and put pydantic's findings into a lecturer's words."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any

from pydantic import ValidationError

from problems.errors import Complaints, Problem, QuestionError, Where, did_you_mean
from problems.format.schema import FORMAT, QuestionKeys
from problems.format.yaml_text import Document

_WANTED = {
    "dict_type": "should be a set of names, each with a colon and a value",
    "model_type": "should be a set of keys, each with a colon and a value",
    "list_type": "should be a list",
    "string_type": "should be one piece of text. If it has a colon or begins with a brace, put it in quotes",
    "float_parsing": "should be a plain number",
    "int_parsing": "should be a whole number",
    "bool_parsing": "should be true or false",
    "string_pattern_mismatch": "should be lower-case words joined by hyphens, such as propped-beam",
}


@cache
def schema_of(model: type[QuestionKeys]) -> dict[str, Any]:
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **model.model_json_schema()}


def read_keys(document: Document, model: type[QuestionKeys]) -> QuestionKeys:
    if not isinstance(document.content, dict):
        raise QuestionError([Problem(1, "A question file needs at least an id, a title, working and parts.")])
    try:
        return model.model_validate(document.content)
    except ValidationError as invalid:
        complaints = Complaints(document.lines)
        errors, advice = invalid.errors(), _Advice(schema_of(model))
        meant = {
            (error["loc"][:-1], advice.likely_key(error["loc"]))
            for error in errors
            if error["type"] == "extra_forbidden"
        }
        for error in errors:
            where = error["loc"]
            # A misspelt key is one fault, not an unknown key and a missing one.
            if not where or (where[:-1], f" Did you mean {where[-1]}?") not in meant:
                complaints.add(where, _in_words(error, advice))
        raise QuestionError(complaints.problems) from None


def _in_words(error: Any, advice: "_Advice") -> str:
    names = [key for key in error["loc"] if isinstance(key, str) and key != "[key]"] or ["The file"]
    name, owner = names[-1], names[-2] if len(names) > 1 else "the question"
    if error["loc"] == ("format",):
        return f"This release reads question files up to format {FORMAT}."
    if error["type"] == "extra_forbidden":
        return f"“{name}” is not a key of {owner}.{advice.on(name, error)}"
    if error["type"] == "missing" and owner == "mistakes":
        return "“mistakes” belongs under its step: indent it further."
    if error["type"] == "missing":
        return f"“{name}” is missing from {owner}."
    subject = owner if name == "is" else name
    if error["input"] is None or error["type"] == "string_too_short":
        return f"{subject} is empty."
    if error["type"] in _WANTED:
        return f"{subject} {_WANTED[error['type']]}."
    return f"{subject}: {error['msg'].removeprefix('Value error, ').replace('Input should', 'it should').rstrip('.')}."


@dataclass(frozen=True)
class _Advice:
    """What to say about a key that the schema does not have."""

    schema: dict[str, Any]

    def on(self, key: str, error: Any) -> str:
        if error["input"] is None and ":" in key:
            return " Put a space after the colon."
        if error["input"] is None and key[:1].isdigit():
            return " Write decimals with a point."
        if error["input"] is None and " " in key:
            return " If it is the rest of a sentence, put the whole sentence in quotes."
        return self.likely_key(error["loc"]) or f" The keys are {', '.join(self._keys_beside(error['loc']))}."

    def likely_key(self, where: Where) -> str:
        return did_you_mean(str(where[-1]), self._keys_beside(where))

    def _keys_beside(self, where: Where) -> list[str]:
        schemas = [self.schema]
        for key in where[:-1]:
            inside = [inner for schema in schemas for inner in self._inside(schema, key)]
            is_item = any("oneOf" in each for schema in schemas for each in self._alternatives(schema))
            schemas = self._tagged(schemas, key) if is_item else inside
        known = [key for schema in schemas for each in self._alternatives(schema) for key in each.get("properties", ())]
        return list(dict.fromkeys(known))

    def _tagged(self, schemas: list[dict[str, Any]], tag: str | int) -> list[dict[str, Any]]:
        """The kind of item, such as a figure's support, that pydantic names on the way to a key."""
        return [each for schema in schemas for each in self._alternatives(schema) if tag in each.get("properties", ())]

    def _alternatives(self, schema: dict[str, Any]) -> Iterator[dict[str, Any]]:
        if "$ref" in schema:
            schema = self.schema["$defs"][schema["$ref"].rpartition("/")[2]]
        yield schema
        for each in (*schema.get("anyOf", ()), *schema.get("oneOf", ())):
            yield from self._alternatives(each)

    def _inside(self, schema: dict[str, Any], key: str | int) -> Iterator[dict[str, Any]]:
        for each in self._alternatives(schema):
            by_pattern = each.get("patternProperties", {}).values()
            found = [each.get("properties", {}).get(key), each.get("additionalProperties"), *by_pattern]
            yield from (
                inner for inner in ([each.get("items")] if isinstance(key, int) else found) if isinstance(inner, dict)
            )
