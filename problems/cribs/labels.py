"""A crib's labels, as names that a question file allows."""

import re
import unicodedata
from itertools import count

from graders.expressions.symbols import GREEK, GREEK_NAMES
from graders.marking.lines.names import SMALL_WORDS
from graders.reading.typed import plain
from problems.cribs.values import Value, Values
from problems.cribs.vocabulary import SUBSCRIPTS, TERMS, Term, terms_in

_RESERVED = {"pi", "and", "or", "if", "in", "units"}
# Words that are spelt like a letter with a subscript.
_ENGLISH = (
    "[WFTBC]all|[wftbc]all|[Aa]long|[Ss]top|[Mm]aid|Max|Min|Use|Try|Say|Net|Sum|End|Top|Tie|Bar|Rod|Web|Arm|UDL|Dia|"
    "The|For|Let|Now|But|And|Its|New|Own|Sag|Pin|Leg|Gap"
)


def as_name(label: str) -> str:
    text = plain(label).text.replace("'", "_prime_")
    text = re.sub("[Α-Ωα-ω]", lambda found: f"_{GREEK_NAMES.get(found[0], '')}_", text)
    text = unicodedata.normalize("NFKD", text).encode("ascii", "ignore").decode()
    name = "_".join(re.findall(r"[A-Za-z0-9]+", text))[:40].strip("_")
    return name if name[:1].isalpha() else ""


def is_symbol(word: str) -> bool:
    """Such as `M`, `RA`, `Ixx` or `σ_max`, and not a word of English."""
    if not re.fullmatch(r"[^\W\d_]\w*'*", word) or (word in SMALL_WORDS) or re.fullmatch(_ENGLISH, word):
        return False
    greek = "|".join([*GREEK, "eps", "sig"])
    if "_" in word:
        return is_symbol(word.partition("_")[0])
    return bool(
        re.search(r"[\d'Α-Ωα-ω]", word)
        or re.fullmatch(rf"(?:{greek})(?:[A-Za-z]|{SUBSCRIPTS})?|[A-Za-z](?:{SUBSCRIPTS})|[A-Za-z]{{1,2}}", word)
        or re.fullmatch(r"[A-Z][A-Za-z]{2}|[A-Z][A-Z][A-Za-z]{2}", word)
    )


def term_of(datum: Value) -> Term | None:
    """From the nearest word that fits its unit. “60 mm wide” comes before “a span of 6 m”."""
    after = ((found.start() * 3, term) for term, found in terms_in(" ".join(datum.after.split()[:2])))
    before = (
        (4 + (len(datum.before) - found.end()) / 2 - len(found[0]) / 20, term) for term, found in terms_in(datum.before)
    )
    fitting = [each for each in (*after, *before) if each[1].dimension == datum.dimension]
    fitting = [each for each in fitting if each[1].called != "thickness" or datum.si < 1]
    return min(fitting, key=lambda each: each[0] + 20 * (each[1].called == "factor"))[1] if fitting else None


def name_all(values: Values, wanted: set[Value]) -> None:
    """Where a label is used twice, a part keeps it before a datum, and a datum before any other step."""
    taken = set(_RESERVED)
    for value in sorted(
        values,
        key=lambda each: (
            each not in wanted and not (each.label and each.places),
            not each.label,
            not each.marks,
            bool(each.formula),
            not term_of(each),
        ),
    ):
        letters = [value.label] if value.label else _letters_for(value)
        numbered = (f"{letters[0]}{'_' * letters[0][-1].isdigit()}{number}" for number in count(2))
        value.name = next(name for names in (letters, numbered) for name in names if name not in taken)
        taken.add(value.name)


def _letters_for(value: Value) -> list[str]:
    if term := term_of(value):
        return list(term.letters[:2])
    if value.unit.text == "deg":
        return ["theta", "phi"]
    if value.unit.text == "microstrain":
        return ["epsilon"]
    usual = {"m": "abc", "ft": "abc", "mm": "bdc", "in": "bdc", "": "kn"}.get(value.unit.text)
    fitting = [term for term in TERMS if term.dimension == value.dimension]
    if "load" in [term.called for term in fitting]:
        return ["P", "F"]
    if fitting and fitting[0].letters == ("G",):
        return ["E" if value.si > 5e9 else "sigma"]
    return list(usual or (fitting[0].letters[:1] if fitting else "c"))
