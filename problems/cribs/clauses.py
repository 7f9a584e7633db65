"""A line of a crib as clauses: some words, a label, and the sides of a chain of equals signs."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from graders.expressions.symbols import GREEK
from graders.marking.lines.names import SMALL_WORDS, spelt
from graders.marking.lines.text import outside_brackets, plain_line
from graders.reading import functions
from problems.cribs.labels import as_name, is_symbol
from problems.cribs.layout import Line, refusal
from problems.cribs.measures import Measure, measures_in
from problems.cribs.vocabulary import terms_in

_JOINING = (
    r"\b(?:[Ss]o(?: that)?|[Hh]ence|[Tt]herefore|[Tt]hus|[Tt]hen|and|giving|(?:which )?gives|where|when|with|since|"
    r"say|[Uu]se|[Tt]ake|[Aa]dopt|[Pp]rovide|i\.e\.|or)(?!\w| ?=)"
)
_BREAK = re.compile(
    rf"[;:](?!=)|,(?=\s|$)|\.(?=\s+[^\W\d]|\s*$)|\s[<>]=?\s|[≤≥]|\s(?:#|--?|//)\s(?=[A-Za-z]{{3,}}\b[^=]*$)|{_JOINING}"
)
_EQUALS = re.compile(r":?=+≈?|≈=?")
_PLACES = ("at", "of", "about", "on", "in", "to", "from", "for", "member", "bar", "support", "joint", "per")
_CHOOSING = re.compile(r"(?i)\b(?:say|use|adopt|provide|choose|round(?:ed)? up(?: to)?)\W+(?=\d)")
_BALANCE = re.compile(r"(?i)Σ.*|\+?\W*sum\b.*|.*\b(?:moments|forces|equilibrium|resolv\w+)\b.*")


@dataclass
class Clause:
    """With no `label`, its `sides` are an equation or a sum that has no name."""

    line: Line
    label: str = ""
    sides: list[str] = field(default_factory=list)
    say: str = ""
    called: str = ""
    # The words after its result, such as "in tension".
    after: str = ""
    marks: float = 0
    # Further labels, as in `RA = RB = wL/2`, are among the sides.
    in_words: bool = False


def clauses_of(lines: Sequence[Line]) -> tuple[list[Clause], list[Line]]:
    """The clauses, and the lines that give marks to something that is not a result."""
    clauses: list[Clause] = []
    unmarked, prose = [], []
    for line in lines:
        found = list(_on_line(line, clauses[-1].label if clauses else ""))
        if not found:
            prose += [line.text] * (not re.match(r"(?i)(?:required|wanted|to find|given|data)\b\W*(?::|$)", line.text))
            unmarked += [line] * bool(line.marks)
            continue
        found[0].say = " ".join(filter(None, map(_as_sentence, (*prose, found[0].say))))
        prose = []
        for clause in found:
            if clauses and _goes_on(clauses[-1], clause):
                clauses[-1].sides += clause.sides
                clauses[-1].marks += clause.marks
                clauses[-1].after = clause.after
            else:
                clauses.append(clause)
    return clauses, unmarked


def _as_sentence(words: str) -> str:
    words = re.sub(r"[\s,]+(?:so|and|then|hence|giving|therefore|gives)\W*$", "", words).strip(" :;,-*#")
    if not re.search(r"[^\W\d]{3}|Σ", words):
        return ""
    start = words[0].upper() if re.match(r"[a-z]{2,}\b", words) and not is_symbol(words.split()[0]) else words[0]
    return start + words[1:] + "." * (words[-1] not in ".?!")


def _goes_on(above: Clause, clause: Clause) -> bool:
    """`M = wL^2/8`, and under it `M = 45 kNm`."""
    return bool(above.label) and above.label == clause.label and bare(above.sides[-1]) is None


def bare(side: str) -> tuple[Measure, int] | None:
    """A side that is only a number and its unit, with its sign."""
    text = re.sub(r"^\((.*)\)$", r"\1", side.strip())
    sign = re.match(r"[-+±]? ?", text)[0]  # type: ignore[index]
    text = re.sub(r"^10\^\(?(-?\d+)\)?", r"1e\1", text[len(sign) :])
    measure = next(measures_in(text), None)
    if measure is None or measure.start or text[measure.end :].strip(" ."):
        return None
    return measure, -1 if "-" in sign else 1


def _on_line(line: Line, last_label: str) -> Iterator[Clause]:
    text = _respelt(line, last_label)
    if "=" not in text and "≈" not in text:
        return
    found: list[Clause] = []
    words: list[str] = []
    pieces = [each for piece in outside_brackets(text, _BREAK) for each in _one_at_a_time(piece.strip())]
    for piece in filter(None, pieces):
        if clause := _clause(piece, line, words):
            found.append(clause)
            words = []
        else:
            words.append(piece)
    if found:
        found[-1].after = " ".join([found[-1].after, *words]).strip()
        _keep_the_words(found[0], line)
        # What follows "where" is needed by what stands before it.
        if re.search(r"=.*\b(?:where|with|since)\b.*=", text):
            found[1].say, found[0].marks = found[0].say, line.marks
            found = [*found[1:], found[0]]
        else:
            _share_marks(found, line)
    yield from found


def _respelt(line: Line, last_label: str) -> str:
    raw = re.sub(r"[↑↓↺↻⟲⟳]|\(?\+?[→←]\+?\)(?=\W)|\(?\bAns\b\.?\)?\s*$|[□∎◄]|<-+\s*$", " ", line.text)
    raw = re.sub(r"\*\*([^*]+=[^*]+|[\d.]+ [^*]+)\*\*(?!\S)", r"\1", raw)
    raw = re.sub(r"(?<=[^\W\d])_?,(?=(?:max|min|Ed|Rd|eff|req|cr|pl|el)\b)", "_", raw)
    raw = re.sub(r"(?<=[^\W\d])_(\w+),(?=[A-Za-z])", r"_\1_", raw)
    raw = re.sub(r"\b(?:[A-Z]\.){2,}(?=\s*=)|\bF\.[Oo]?\.?S\b\.?", lambda found: found[0].replace(".", ""), raw)
    text = plain_line(raw.replace("''", '"')).replace("''", '"')
    if not text.strip() and "=" in raw:
        raise refusal(line.number, "This line cannot be read. Check its brackets and its LaTeX.")
    if "=" not in text and "≈" not in text:
        # A datum or a result, given with a colon or a verb.
        text = re.sub(r"(?i)^([^\d:]{1,40}?)(?::| is| of)\s+(?=-?\d[^:]{0,24}$)", r"\1 = ", text)
    if (choice := _CHOOSING.search(text)) and "=" not in text[choice.end() :] and ("=" in text or last_label):
        text = f"{text[: choice.start()].rstrip('(')}; chosen = {text[choice.end() :].rstrip(')')}"
    return text


def _one_at_a_time(piece: str) -> Iterator[str]:
    """`L = 6 m  w = 10 kN/m` is two clauses."""
    for sign in list(_EQUALS.finditer(piece))[:-1]:
        side = _EQUALS.split(piece[sign.end() :])[0]
        measure = next(measures_in(side), None)
        if measure and not side[: measure.start].strip(" -"):
            if measure.unit and not side[measure.end :].strip() and re.search(r"  [mNsKJWtk] *$", side):
                measure = next(measures_in(side.rstrip()[:-1]))
            rest = side[measure.end :]
            is_apart = measure.unit or rest.startswith("  ")
            if (
                is_apart
                and re.fullmatch(r"\.?\s+(?:\([^()]*\)\s+)?[^\W\d][\w' ]*", rest)
                and not re.match(r"\s*x \w", rest)
            ):
                yield piece[: sign.end() + measure.end]
                yield from _one_at_a_time(re.sub(r"^\.?\s+(?:\([^()]*\))?", "", piece[sign.end() + measure.end :]))
                return
    yield piece


def _clause(piece: str, line: Line, words: list[str]) -> Clause | None:
    piece = re.sub(r"\((?:[^()]*\s)?[A-Za-z]{4,}\s[^()]*=[^()]*\)\s*$", "", piece)
    piece = re.sub(r"(?<=[\w°%])\s+\([^()]*[<>≤≥][^()]*\)\s*$", "", piece)
    first, *sides = (side.strip() for side in outside_brackets(piece, _EQUALS))
    if not sides:
        return None
    if not sides[-1]:
        raise refusal(line.number, "Something is missing after “=”.")
    if re.search(r"(?<![\w.])1 ?[A-Za-z]{1,4}(?:\^\(?\d\)?)?$", first) and bare(first[first.rindex("1") :]):
        # A reminder, such as "1 kNm = 10^6 Nmm".
        return None
    clause = Clause(line, say=", ".join(words))
    sides[-1], clause.after = _without_words_after(sides[-1])
    if _BALANCE.fullmatch(first) and "0" in (sides[0], sides[-1]):
        clause.say, clause.sides = ", ".join([*words, *[first] * ("Σ" not in first)]), sides
        return clause if len(sides) > 1 else None
    clause.sides = sides
    if not _take_label(clause, first):
        before, first = _without_words_before(first)
        clause.say = ", ".join(filter(None, (clause.say, before)))
        clause.sides = [first, *sides] if first else sides
        is_a_sum = not re.search(r"[^\W\dx]", re.sub(r"sqrt|sin|cos|tan|pi|π|\de", "", first))
        if is_a_sum and words and len(words[-1].split()) < 6 and _take_label(clause, words[-1]):
            clause.say = ", ".join(words[:-1])
    return clause if sides[-1] else None


def _take_label(clause: Clause, text: str) -> bool:
    text = re.sub(
        r"^([^\W\d]\w?) ?(?:\((\w+)\)|[ -](max|min|bar|allow|req))$", lambda m: f"{m[1]}_{m[2] or m[3]}", text
    )
    text = re.sub(r"(?<= )\(([^\W\d]\w*)\)$", r"\1", text.strip())
    text = re.sub(r"^(Δ|Delta|delta) (?=[A-Z]$)", r"\1", text)
    tokens = re.sub(
        r"(?<=[a-z]{2})-(?=[a-z]{2})|(?<=[a-z]{3})\.|'s\b|[()](?=[a-z]{3})|(?<=[a-z]{3})\)", " ", text
    ).split()
    if not tokens or not tokens[0][0].isalpha() or not all(re.fullmatch(r"[\w'.]+", each) for each in tokens):
        return False
    has_words = any(is_prose(each) for each in tokens)
    if any(each.lower() in functions.SPELLINGS and each.lower() not in ("max", "min", "root") for each in tokens):
        return False
    if re.match(r"(?:sin|cos|tan)[^a-z]", tokens[-1]) or (len(tokens) > 1 and not has_words):
        return False
    if len(tokens) > 1 and (tokens[-2][0].isdigit() or tokens[-1][0].isdigit()) and not is_prose(tokens[0]):
        return False
    if len(tokens) == 1 or (
        is_symbol(tokens[-1]) and tokens[-2].lower() not in _PLACES and not tokens[-2][0].isdigit()
    ):
        clause.label, clause.called = as_name(tokens[-1]), " ".join(tokens[:-1])
        clause.in_words = len(tokens) == 1 and not is_symbol(tokens[0])
        clause.called = clause.called or tokens[0] * clause.in_words
    elif is_symbol(tokens[0]) and tokens[1] in _PLACES and tokens[0] not in ("A", "a"):
        clause.label = as_name(f"{tokens[0]}_{tokens[-1]}")
    else:
        kept = [each.lower() if is_prose(each) else each for each in tokens if each.lower() not in ("the", "is")]
        clause.label, clause.called, clause.in_words = (
            as_name("_".join(kept[-5:])),
            re.sub("^[Tt]he | is$", "", text),
            True,
        )
    return bool(clause.label)


def is_prose(token: str) -> bool:
    word = token.strip("().,!?'[]")
    if word.lower() in SMALL_WORDS and word not in ("As", "At", "In", "Do", "AS", "Be", "We", "Of"):
        return word.islower() or word.istitle()
    is_known = word in GREEK or word.lower() in functions.SPELLINGS or (spelt(word) != word and len(spelt(word)) < 4)
    return (
        bool(re.fullmatch(r"[A-Za-z][a-z]+(?:-[a-z]{2,})?|UDL", word))
        and not is_symbol(word)
        and (word.lower() in ("max", "min") or (not is_known and bool(re.search("[aeiouy]", word[1:]))))
    )


def _without_words_before(side: str) -> tuple[str, str]:
    tokens = side.split()
    count = max((index + 1 for index, token in enumerate(tokens) if is_prose(token)), default=0)
    if 0 < count < len(tokens) - 1 and tokens[count - 1] in _PLACES and re.fullmatch("[A-Z]", tokens[count]):
        count += tokens[count + 1][0] not in "+-*/×"
    if (count < len(tokens) and tokens[count][0] in "*/×") or any(each in "+*/×" for each in tokens[:count]):
        return "", side
    return " ".join(tokens[:count]), " ".join(tokens[count:])


def _without_words_after(side: str) -> tuple[str, str]:
    for measure in measures_in(side):
        rest = side[measure.end :]
        if not side[: measure.start].strip(" -+±") and (
            re.match(r"\.?\s+(?:\((?:[TC]\)|[^\W\d]{2})|[^\W\dx]|x\w)|\s*[✓*]*$", rest)
            and (measure.unit or "(" in rest[:3] or is_prose([*rest.split(), ""][0]))
        ):
            return side[: measure.end], rest.strip()
        break
    tokens = outside_brackets(side, re.compile(r"\s+"))
    for index, token in enumerate(tokens):
        follows_a_sign = index and tokens[index - 1][-1:] in "+-*/×x"
        is_a_unit = index and bare(" ".join(tokens[index - 1 : index + 1]).lstrip("(*/×x+-")) is not None
        if (
            index
            and not follows_a_sign
            and not is_a_unit
            and is_prose(token.split(" ")[0])
            and token not in ("in", "per")
        ):
            return " ".join(tokens[:index]), " ".join(tokens[index:])
    return side, ""


def _keep_the_words(clause: Clause, line: Line) -> None:
    """Words before a colon or a full stop are kept as they were typed."""
    typed = re.match(r"(.*?[^\W\d]{3}[^=]*)[:.]\s[^:]*=", line.text)
    if typed and clause.say and "=" not in typed[1]:
        clause.say = typed[1]
    if clause.label and not clause.called and len(clause.say.split()) < 4 and _is_a_name(clause.say):
        clause.called, clause.say = clause.say, ""


def _is_a_name(words: str) -> bool:
    """“Hoop stress”, but not “Moments about A” or “Flange”."""
    return any(found.end() == len(words) for _, found in terms_in(words)) and words.replace(" ", "").isalpha()


def _share_marks(found: list[Clause], line: Line) -> None:
    """Between the results on the line that no later one uses."""
    ends = [
        clause
        for index, clause in enumerate(found)
        if clause.label
        and len(clause.sides) > 1
        and not any(_uses(later, clause) for later in found[index + 1 :])
        and not re.search(r"[<>≤≥]|=>|->|[⇒→∴]|\b(?:so|hence|therefore)\b", line.text)
    ]
    if found[-1] not in ends:
        ends = [found[-1]]
    if (compared := re.search(r"[<>≤≥]", line.text.replace("=>", "").replace("->", ""))) and compared:
        ends = [found[max(len([each for each in found if len(each.sides) > 1]) - 1, 0)]]
    for clause in ends:
        clause.marks = line.marks / len(ends)


def _uses(later: Clause, clause: Clause) -> bool:
    text, result = " ".join(later.sides[:-1]), bare(clause.sides[-1])
    numbers = {each.number.value for each in measures_in(text)}
    return spelt(clause.label) in spelt(text) or bool(result and result[0].number.value in numbers)
