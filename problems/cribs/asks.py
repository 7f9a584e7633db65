"""What each part asks, taken from the statement's own “Find ...” where its items can be matched with the parts."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from graders.units.dimensions import DIMENSIONLESS, FORCE, LENGTH
from problems.cribs.labels import is_symbol
from problems.cribs.layout import ASKING, DRAWING, HEADING, MARKS, marks_of
from problems.cribs.values import Value
from problems.cribs.vocabulary import head_of, terms_for_letter, terms_in
from problems.cribs.wording import escaped, in_mathematics

_SENTENCE = re.compile(
    r"(?<=[.?\]])(?<!\bin\.)(?<!\n\d\.)(?<!^\d\.)(?<!\b[A-Z]ig\.)\s+(?=[A-Z($]|\w\))"
    rf"|\n(?=[A-Z])(?={ASKING})"
    r"|\n\s*(?=\(?\w{1,3}\)|\d\. |\\- )|\n\n"
)
_ITEM_HEADING = re.compile(rf"(?<!\S)(?:{HEADING}|^\(?(\d)[.)]|^\\-)\s+")
_ASK = re.compile(
    rf"(?P<lead>(?:.*?,\s+|(?:Use|Apply) .*? to |(?:Please|Hence|Then|Also|Now|First|Finally)\s+)??)"
    rf"(?P<verb>{ASKING})[:\s]*(?P<body>.*)",
    re.DOTALL,
)
_NEXT = r"(?:hence |then |also |so )?"
_BETWEEN = re.compile(rf"(?:[,;]\s+(?:and\s+)?|\s+and\s+){_NEXT}(?=(?:the|its|their)\b|{ASKING})")
_SEVERAL = re.compile(
    r"(?i)\b(?:reactions|forces|stresses|moments|strains|components|tensions|both|each|values|loads)\b|\band\b"
)
_ADJECTIVE = "the (?:mean|average|greatest|least|maximum|minimum|largest|smallest|hoop|axial|horizontal|vertical)"
_GREATEST = {"greatest", "largest", "maximum", "max", "peak"}
_SHORT_FOR = {"max": _GREATEST, "min": {"least", "smallest", "minimum"}}
_DULL = {"the", "and", "find", "its", "for", "this", "that", "beam", "with", "from"}


@dataclass(frozen=True)
class Item:
    """One thing that the statement asks for."""

    ask: str
    heading: str
    marks: float


def split_statement(statement: str) -> tuple[str, list[Item]]:
    """What it gives, and what it asks."""
    given, items, verb, heading, lead = [], list[Item](), "", "", ""
    for sentence in filter(None, (" ".join(each.split()) for each in _sentences(statement))):
        head = _ITEM_HEADING.match(sentence)
        heading = next(filter(None, head.groups()), "") if head else heading
        text = sentence[head.end() :] if head else sentence
        marks = sum(map(marks_of, MARKS.finditer(text)))
        text = MARKS.sub("", text).strip()
        ask = _ASK.fullmatch(text)
        if (ask and not ask["body"].strip(" .:")) or (ask and text.endswith(":")):
            verb = text.rstrip(": ").removesuffix(" the following")
        elif ask or (head and verb):
            found = list(_items(ask, text, verb))
            items += [Item(lead * (not index) + each, heading, marks / len(found)) for index, each in enumerate(found)]
            lead = ""
        elif not text and items:
            items[-1] = Item(items[-1].ask, items[-1].heading, marks)
        elif head or lead:
            lead += f"{text} "
        else:
            given.append(text)
    return " ".join([*given, lead]).strip(), items


def _sentences(statement: str) -> Iterator[str]:
    for sentence in _SENTENCE.split(statement):
        starts = [found.start() for found in _ITEM_HEADING.finditer(sentence)]
        pieces = [sentence[start:end] for start, end in zip([0, *starts], [*starts, None], strict=True)]
        yield from (
            re.sub(r"[,;]?\s*(?:\band)?\s*$", "", each)
            + ":" * (not index and len(pieces) > 1 and not each.rstrip().endswith(":") and bool(_ASK.fullmatch(each)))
            for index, each in enumerate(pieces)
        )


def _items(ask: re.Match[str] | None, text: str, verb: str) -> Iterator[str]:
    lead, verb, body = (ask["lead"], ask["verb"], ask["body"]) if ask else ("", verb, text)
    if not ask and re.match(r"[A-Z][a-z]", body):
        body = body[0].lower() + body[1:]
    verb = verb.capitalize() if lead == "Please " else verb
    lead = lead.removeprefix("Please ")
    end = "?" if body.endswith("?") else "."
    pieces = _BETWEEN.split(body.rstrip(".?;, "))
    for index in reversed(range(1, len(pieces))):
        if re.fullmatch(_ADJECTIVE, pieces[index - 1]):
            # "the mean and the greatest stress"
            pieces[index - 1] = " ".join([pieces[index - 1], *pieces[index].split()[2:]])
        # In "the stress in the steel and the concrete", the second piece cannot stand alone.
        stands_alone = any(terms_in(pieces[index])) or re.match(f"{ASKING}|its |their ", pieces[index])
        if not stands_alone or (verb.lower() == "what" and len(pieces[index - 1].split()) < 3 and index == 1):
            pieces[index - 1 : index + 1] = [" and ".join(pieces[index - 1 : index + 1])]
    for index, piece in enumerate(each for several in pieces for each in _one_by_one(several)):
        whole = (
            piece
            if index and re.match(ASKING, piece)
            else f"{lead * (not index)}{verb}{' is' * (index > 0 and verb.lower() == 'what')} {piece}"
        )
        yield whole[0].upper() + whole[1:] + end


def _one_by_one(piece: str) -> list[str]:
    """“the forces in AB and BC” is two things to find, and so is “the hoop and longitudinal stresses”."""
    nouns = "(reaction|force|moment|stress|tension|strain|deflection|load|slope)e?s?"
    place = r"(?:[A-Z]{1,2}|the [a-z]+(?: [a-z]+)?)"
    places = rf"(?:members? |bars? |supports? )?({place}(?:(?:,| and|, and)(?: \3)? {place})+)"
    if found := re.fullmatch(rf"(the (?:[a-z]+ ){{0,2}}?){nouns} (in|at) {places}(, \w+ing .*| if .*|)", piece):
        return [
            f"{found[1]}{found[2]} {found[3]} {each}{found[5]}"
            for each in re.split(rf"(?:, and|,| and)(?: {found[3]})? ", found[4])
        ]
    if found := re.fullmatch(r"the (?:two )?principal (stress|strain)e?s", piece):
        return [f"the {each} principal {found[1]}" for each in ("greater", "lesser")]
    if found := re.fullmatch(rf"the ([a-z]+) and (?:the )?([a-z]+) ((?:[a-z]+ )?){nouns}(?<!ss)(?<=s)\b(.*)", piece):
        return [f"the {each} {found[3]}{found[4]}{found[5]}" for each in found.groups()[:2]]
    return [piece]


def asks_for(parts: Sequence[Value], items: Sequence[Item]) -> tuple[dict[Value, str], list[Item]]:
    """Each part's ask, and the items that none of them says."""
    from scipy.optimize import linear_sum_assignment  # 24 MB, which the site would otherwise hold for good.

    scores = [
        [
            _fit(part, item) - abs((row + 1) / len(parts) - (column + 1) / len(items))
            for column, item in enumerate(items)
        ]
        for row, part in enumerate(parts)
    ]
    pairs = zip(*linear_sum_assignment(scores, maximize=True), strict=True) if items else ()
    asks, said = {}, set()
    for row, column in pairs:
        item, part = items[column], parts[row]
        rivals = [each for each in parts if each is not part and _fit(each, item) > max(_fit(part, item) - 2, 0)]
        if rivals and len(parts) > len(items) and _SEVERAL.search(item.ask):
            # "Find the reactions" is said by two plainer asks, unless it also gives a value or a condition.
            said |= (
                {item}
                if re.fullmatch(r"\w+ (?:the|both)(?: support)? reactions(?: at \w and \w)?\.", item.ask)
                else set()
            )
        elif _fit(part, item) >= 0:
            asks[part] = item.ask
            said.add(item)
    return {part: asks.get(part) or _plain_ask(part, items) for part in parts}, [
        each for each in items if each not in said
    ]


def _fit(part: Value, item: Item) -> float:
    """Below zero where the item asks for something of another kind."""
    if re.match(DRAWING, item.ask):
        return -9
    terms = sorted(terms_in(item.ask), key=lambda each: each[1].start())
    first = [term.dimension for term, found in terms if found.start() <= terms[0][1].end() + 1]
    # A moment on each metre of a wall has the dimension of a force.
    whole = part.dimension * LENGTH if part.unit.text.endswith(("/m", "/ft")) else None
    is_cancelled = bool(re.search(r"\*(m|ft)/\1$", part.unit.text))
    score = (
        4.0
        if part.dimension in first and not is_cancelled
        else 3.0
        if whole in first
        else 1.0
        if any(term.dimension == part.dimension for term, _ in terms)
        else -3.0 * bool(terms)
    )
    if part.heading and item.heading:
        score += 5 if part.heading == item.heading else -3
    words = set(re.findall(r"\w+", item.ask))
    lower = {word.lower() for word in words}
    lower |= {short for short, words in _SHORT_FOR.items() if words & lower}
    own = (
        set(re.findall(r"[a-z]{3,}", f"{part.called} {part.say} {part.label} {part.sense}".lower().replace("_", " ")))
        - _DULL
    )
    subscript = (
        part.label.removeprefix(head_of(part.label)).strip("_")
        if is_symbol(part.label)
        else part.label.rpartition("_")[2]
    )
    score += min(len(own & lower), 3) * 0.7 + 3 * (
        (part.label in words and part.label != "A") or in_mathematics(part.name) in item.ask
    )
    score += any(head_of(part.label) in term.letters and term.dimension == part.dimension for term, _ in terms[:2])
    if rank := re.search("the (greater|lesser) principal", item.ask):
        score += 2 * (subscript in (("1", "max") if rank[1] == "greater" else ("2", "3", "min")))
    if subscript:
        initials = any(word.startswith(subscript.lower()) for word in lower - _DULL - {"stress", "in", "at", "a", "of"})
        score += (
            2.5
            if subscript in words or (subscript in _SHORT_FOR and subscript in lower)
            else 1.5 * (initials and subscript.islower())
        )
    return score


def name_of(part: Value, items: Sequence[Item] = ()) -> str:
    """Such as “the bending moment”, or nothing if the crib gives no clue."""
    if (part.called and any(terms_in(part.called))) or (part.called and not is_symbol(part.label)):
        called = re.sub(r"(?i)^(?:(?:the|so|then|hence|now|find|therefore)\s+)+|\s+is$", "", part.called)
        called = re.sub(r"\b([Mm](?:ax|in))\b\.?", r"\1imum", called)
        return f"the {called[0].lower() + called[1:] if called[1:2].islower() else called}"
    terms = [term for term in terms_for_letter(part.label) if term.dimension == part.dimension]
    spoken = [term for term, _ in terms_in(" ".join([part.say, *(item.ask for item in items)])) if term in terms]
    if part.unit.text in ("deg", "rad"):
        return "the angle"
    if not spoken and (
        not terms
        or part.dimension == DIMENSIONLESS
        or (len(terms) > 1 and part.dimension.force == 0)
        or (part.dimension == FORCE and terms[0].called == "shear force")
    ):
        return ""
    return f"the {(spoken or terms)[0].called}"


def called_in(ask: str) -> str:
    """The thing that a short ask is for."""
    found = re.fullmatch(
        r"(?:Find|Calculate|Determine|Compute|Estimate|What is) (?:the|its) ([a-zA-Z' -]{3,45})[.?]", ask
    )
    return f"the {found[1]}" if found else ""


def _plain_ask(part: Value, items: Sequence[Item]) -> str:
    name = escaped(name_of(part, items))
    if name and part.label and not is_symbol(part.label):
        return f"Find {name}."
    place = re.fullmatch(r"[A-Z]_?([A-H]|[A-H]{2})", part.label)
    if name and place and place[1] not in name.split():
        name += f" {'in' if place[1][1:] and part.dimension.length == 0 else 'at'} {place[1]},"
    elif name and re.search("max$", part.label) and not _GREATEST & set(name.split()):
        name = name.replace("the ", "the greatest ", 1)
    return f"Find {name}{' ' * bool(name)}{in_mathematics(part.name)}."
