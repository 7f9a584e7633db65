"""The keys of a question file. Each description is shown by editors that read the JSON Schema."""

from typing import Annotated, Any, Literal

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, WithJsonSchema, model_validator

from problems.figures import Figure
from problems.figures.pictures import PictureKeys
from problems.format.pinning import FIRST_RELEASE
from problems.format.structure_keys import StructureKeys

FORMAT = 1
SLUG = r"^[a-z0-9]+(-[a-z0-9]+)*$"
MOST_STEPS = 150
MOST_PARTS = 26
MOST_PICTURES = 6


def _as_formula(value: Any) -> Any:
    """YAML takes a formula in square brackets for a list of its own: put it back together."""
    if isinstance(value, list) and all(isinstance(item, str | list) for item in value):
        return f"[{', '.join(str(_as_formula(item)) for item in value)}]"
    return value


def _as_pin(value: Any) -> Any:
    if value not in (None, FIRST_RELEASE) and not isinstance(value, dict):
        raise ValueError(f"it should be {FIRST_RELEASE}, or what “assess pin” writes")
    return value


def _short_for(key: str, model: Any) -> Any:
    def expand(value: Any) -> Any:
        return value if isinstance(value, dict) else {key: value}

    return Annotated[model, BeforeValidator(expand, json_schema_input_type=model | str | float | list[Any])]


def _one_or_more(item: Any) -> Any:
    def listed(value: Any) -> Any:
        return value if isinstance(value, list) else [] if value is None else [value]

    return Annotated[list[item], BeforeValidator(listed, json_schema_input_type=list[item] | item)]


Formula = Annotated[str, BeforeValidator(_as_formula), WithJsonSchema({"type": ["string", "number", "array"]})]
Words = Annotated[str, Field(min_length=1), WithJsonSchema({"type": ["string", "number"]})]
Slug = Annotated[str, Field(pattern=SLUG, max_length=60)]
Figures: Any = _one_or_more(Figure)
Formulas: Any = _one_or_more(Formula)
Lines: Any = _one_or_more(Words)


class Keys(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False, defer_build=True)


class ValueKeys(Keys):
    is_: Formula | None = Field(None, alias="is", description="A fixed value, or a formula in the parameters above")
    text: Words | None = Field(None, description="Words, for the statement")


CaseValue: Any = _short_for("is", ValueKeys)


class ParameterKeys(ValueKeys):
    from_: Formula | None = Field(None, alias="from", description="The smallest value, with its unit")
    to: Formula | None = Field(None, description="The largest value")
    step: Formula | None = Field(None, description="The gap between values")
    one_of: list[Formula] | None = Field(None, min_length=1, description="A list of values")
    table: Words | None = Field(None, description="A row of a table of steel sections: UB, UC, CHS or W")
    cases: dict[str, dict[str, CaseValue]] | None = Field(
        None, min_length=1, description="Named sets of values that go together"
    )
    paper: Formula | None = Field(None, description="The value in the paper variant; by default the first")
    unit: Words | None = Field(None, description="The unit in which it is shown")
    figures: int | None = Field(None, ge=1, le=12, description="Round a formula to this many significant figures")
    symbol: Words | None = Field(None, description="How the worked solution writes it, in LaTeX")
    difference: bool | None = Field(None, description="Its degrees are a difference of two temperatures")


class SymbolKeys(Keys):
    unit: Words = Field("1", description="A unit of its dimension")
    range: tuple[float, float] | None = Field(None, description="Where answers are compared")
    real: bool = Field(False, description="It may be negative")
    internal: bool = Field(False, description="Only the working uses it; an answer may not")


class MistakeKeys(Keys):
    title: Words | None = Field(None, description="A few words that name it")
    comment: Words | None = Field(None, description="What the student is told, with any mathematics in $...$")
    report: Words | None = Field(None, description="A phrase that can follow “Twelve candidates”")
    credit: Formula | None = Field(None, description="The share of the marks that it keeps, such as 50%")
    together: bool = Field(False, description="It is made on all of its steps or on none")
    when: Formula | None = Field(None, description="The variants in which it can be made")


class SiteKeys(MistakeKeys):
    is_: Formula = Field(alias="is", description="The formula used instead; the step's own name is its right value")
    unbalanced: bool = Field(False, description="Its dimensions are wrong on purpose")


Site: Any = _short_for("is", SiteKeys)


def _either_key(schema: dict[str, Any]) -> None:
    schema["anyOf"] = [{"required": schema.pop("required")}, {"required": ["structure"]}]


class TableKeys(Keys):
    over: Words = Field(description="The symbol that runs down the first column")
    from_: Formula = Field(alias="from")
    to: Formula
    step: Formula
    places: int = Field(3, ge=0, le=8)
    columns: dict[str, Formula] = Field(min_length=1, description="Each heading and its formula")


class TrialsKeys(TableKeys):
    interpolate: bool = Field(False, description="Go on to find where the last column is zero")


class StepKeys(Keys):
    model_config = ConfigDict(json_schema_extra=_either_key)

    is_: Formula = Field(alias="is", description="The step's formula")
    structure: StructureKeys | None = Field(None, description="A truss or a frame, in place of a formula")
    unit: Words | None = Field(None, description="The unit in which it is shown")
    symbol: Words | None = Field(None, description="How the worked solution writes it, in LaTeX")
    called: Words | None = Field(None, description="Its name in a sentence, such as “the Euler load”")
    say: Words | None = Field(None, description="What the worked solution says before it")
    show: Literal["working", "value", "nothing"] = Field("working", description="What the worked solution prints")
    figure: Figures = Field([], description="Drawn in the worked solution")
    pictures: list[PictureKeys] = Field([], max_length=MOST_PICTURES, description="Shown in the worked solution")
    figure_first: bool = Field(False, description="The figure comes before the equation, as a free body should")
    table: TrialsKeys | None = Field(None, description="A table of trials, which comes before the equation")
    then: Words | None = Field(None, description="What the worked solution says after it")
    when: Formula | None = Field(None, description="The variants whose worked solution prints it")
    also: Formulas = Field([], description="Other right ways to it, which follow-through tries too")
    mistakes: dict[Slug, Site] = {}

    @model_validator(mode="before")
    @classmethod
    def _described(cls, keys: Any) -> Any:
        if not isinstance(keys, dict) or keys.get("structure") is None:
            return keys
        if "is" in keys:
            raise ValueError("give either “is” or “structure”")
        return {"is": "a structure", **keys}


class WordsKeys(Keys):
    positive: Words
    negative: Words


class PartWords(Keys):
    ask: Words | None = None
    hints: Lines = []


class RewordingKeys(Keys):
    """Each key that is given stands in place of the question's own."""

    statement: str = ""
    figure: Figures = []
    hints: Lines = []
    parts: dict[str, PartWords] = {}


class PartKeys(Keys):
    """The keys that any part may have. Each kind adds its own."""

    ask: Words = Field(description="The question put to the student")
    marks: float = Field(1, gt=0, le=1000)
    optional: bool = Field(False, description="It counts only where an assignment includes it or a script answers it")
    rewords: RewordingKeys | None = Field(None, description="Other words for the question where this part is set")
    step: Words | None = Field(None, description="The step that answers it; by default the one of the same name")
    kind: str | None = None
    tolerance: Formula | None = Field(None, description="Relative, such as 2%, or absolute, such as 1 deg")
    sign: Literal["matters", "either"] = Field("matters", description="“either” asks for a size")
    in_terms_of: list[Words] | None = Field(None, description="The symbols that an answer may use")
    show_that: bool = Field(False, description="The result is given, and the part is marked on the working alone")
    in_units_of: Formula | None = Field(None, description="Such as EI/L, which an answer may then have or leave out")
    at_least: Formula | None = Field(None, description="A smaller answer is called impossible")
    at_most: Formula | None = Field(None, description="A larger answer is called impossible")
    hints: Lines = []
    follow_through: Formula = Field("100%", description="The share of the marks that follow-through earns")
    no_follow_through_if: Formula | None = Field(None, description="When the student's own values make it trivial")


class TestKeys(Keys):
    variant: Words = "paper"
    answers: dict[str, Formula]
    expect: dict[str, Lines] = Field(description="For each part, a verdict or the mistakes to be named")


Parameter: Any = _short_for("is", ParameterKeys)
Symbol: Any = _short_for("unit", SymbolKeys)
Step: Any = _short_for("is", StepKeys)


class QuestionKeys(Keys):
    model_config = ConfigDict(title="Assess question")

    format: int = Field(FORMAT, ge=1, le=FORMAT, description="The version of this file format")
    id: Slug
    title: Words = Field(max_length=200)
    topic: Words = Field("General", max_length=100)
    tags: list[Annotated[Words, Field(max_length=40)]] = Field([], max_length=12, description="Words to find it by")
    origin: Words | None = Field(None, description="The paper on which it is modelled")
    numbered_as: Annotated[str | dict[str, Any] | None, BeforeValidator(_as_pin)] = Field(
        None, description="Keeps the values of the variants paper, 1, 2, ...: a release, or what “assess pin” writes"
    )
    parameters: dict[str, Parameter] = Field({}, max_length=MOST_STEPS)
    symbols: dict[str, Symbol] = Field({}, max_length=30)
    constraints: Formulas = Field([], description="Conditions that a numbered variant must meet")
    statement: str = ""
    pictures: list[PictureKeys] = Field([], max_length=MOST_PICTURES, description="Shown with the statement")
    figure: Figures = []
    tables: list[TableKeys] = Field([], description="Tables of values that follow the statement")
    hints: Lines = []
    slip_cost: float = Field(1, gt=0, le=1000, description="The marks that one slip costs")
    working: dict[str, Step] = Field(min_length=1, max_length=MOST_STEPS)
    mistakes: dict[Slug, MistakeKeys] = Field({}, description="The words of mistakes that sit on several steps")
    parts: dict[str, PartKeys]
    tests: list[TestKeys] = []
