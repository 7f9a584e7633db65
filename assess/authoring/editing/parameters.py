"""The ways of giving a parameter: as one value, a range, a list and so on."""

from typing import Any

from assess.authoring.editing.shapes import shape_at
from problems.errors import Where
from problems.format import splicing
from problems.format.splicing import content_of, refusal, value_at

# The keys of each way of giving a parameter. The first is the one that chooses it.
PARAMETER_FORMS = {
    "is": ("is",),
    "from": ("from", "to", "step"),
    "one_of": ("one_of",),
    "table": ("table",),
    "text": ("text",),
    "cases": ("cases",),
}
KEYS_OF_A_FORM = {key for keys in PARAMETER_FORMS.values() for key in keys}


def form_of(parameter: Any) -> str:
    keys = parameter if isinstance(parameter, dict) else {}
    return next((form for form, its in PARAMETER_FORMS.items() if not keys.keys().isdisjoint(its)), "is")


def varied(source: str, where: Where, form: str) -> str:
    """Give a parameter in another way, starting from the value that it has in the paper."""
    if form not in PARAMETER_FORMS or shape_at(where).model != "ParameterKeys":
        raise refusal("A parameter cannot be given in that way.")
    old = value_at(content_of(source), where)
    keys = old if isinstance(old, dict) else {"is": old}
    if (was := form_of(old)) == form:
        return source
    listed = keys["one_of"][0] if isinstance(keys.get("one_of"), list) and keys["one_of"] else None
    value = keys.get("paper") or keys.get("is") or keys.get("from") or listed
    value = value if was in ("is", "from", "one_of") else None
    starts: dict[str, dict[str, Any]] = {
        "is": {"is": value},
        "from": {"from": value, "to": value, "step": None, "paper": value},
        "one_of": {"one_of": value and [value], "paper": value},
        "table": {"table": "UB"},
    }
    kept = {key: each for key, each in keys.items() if key not in (*KEYS_OF_A_FORM, "paper")}
    new = starts.get(form, {form: None}) | kept
    new = {key: each for key, each in new.items() if each is not None or key in KEYS_OF_A_FORM}
    if not isinstance(old, dict):
        source = splicing.wrap(source, where, "is", in_flow=form != "cases")
    return splicing.replace(source, {where: new["is"] if list(new) == ["is"] else new})
