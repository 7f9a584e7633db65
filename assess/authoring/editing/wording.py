"""What the forms call each key, and which they show first. Any other key takes its words from the schema."""

# By the schema's name for the keys. The rest wait under “More” until they have a value.
SHOWN_FIRST = {
    "ParameterKeys": ("is", "from", "to", "step", "one_of", "table", "text", "cases", "paper"),
    "SymbolKeys": ("unit",),
    "StepKeys": ("is", "unit", "say", "mistakes"),
    "SiteKeys": ("is", "credit", "comment", "report"),
    "MistakeKeys": ("title", "credit", "comment", "report"),
    "PartKeys": ("ask", "step", "marks", "kind", "unit"),
    "StructureKeys": ("joints", "bars", "members", "supports", "loads"),
    "BarKeys": ("bar",),
    "MemberKeys": ("member",),
    "SupportKeys": ("support",),
    "LoadKeys": ("force", "at", "towards"),
    "Figure": ("alt", "points", "draw"),
    "PictureKeys": ("alt", "size", "labels"),
}
# Written in sentences, so they get a box that grows.
PROSE = {"statement", "hints", "say", "comment", "ask", "alt", "model_answer", "for", "report", "choices"}
# Short lists that are typed on one line.
WITH_COMMAS = {"tags", "in_terms_of", "hinges", "pinned_at", "letters", "axes"}
NOUNS = {"working": "step", "rubric": "point", "also": "route", "draw": "thing"}
PLACES = "Commas go between"

# Each label, with its help if the schema's does not suit a form. A key may be given for one model only.
WORDS: dict[str | tuple[str, str], tuple[str, str | None]] = {
    "id": ("Short name", "Such as propped-beam"),
    "tags": ("Tags", "Words to find it by, with commas between"),
    "statement": ("Statement", "{L} shows the student's value of L. Put mathematics between dollar signs."),
    "figure": ("Drawn figures", "Line drawings that follow the variant's values"),
    "draw": ("Things to draw", None),
    "parameters": ("Parameters", "The data. Each student gets their own values."),
    "constraints": ("Conditions", "One on each line, such as a < L / 2. Every variant meets them."),
    "symbols": ("Symbols", "Letters that stay in the answers, in place of numbers"),
    "working": ("Steps", "Your solution, a step at a time"),
    "parts": ("Parts", "What the student is asked. A step answers each part."),
    "tests": ("Tests", "Try answers in the preview, and save them as a test."),
    "is": ("Formula", "Such as w L^2 / 8"),
    "one_of": ("Values", "One on each line, with its unit"),
    "paper": ("In the paper", "The first variant"),
    "say": ("Explanation", None),
    "called": ("In a sentence", None),
    "also": ("Other routes", "One formula on each line. Follow-through tries them too."),
    "ask": ("Question", ""),
    "kind": ("Kind of answer", ""),
    "alt": ("Description", None),
    "credit": ("Marks kept", "Such as 50%"),
    "comment": ("Comment", "What the student is told"),
    "report": ("In the report", None),
    "labels": ("Labels", "Click the picture to add one. Move it by dragging, or with the arrow keys."),
    "numbered_as": ("Numbers kept from", None),
    ("ParameterKeys", "is"): ("Value", "Such as 200 GPa, or a formula in the parameters above"),
    ("ParameterKeys", "from"): ("From", "With its unit"),
    ("ParameterKeys", "to"): ("To", ""),
    ("ParameterKeys", "step"): ("In steps of", ""),
    ("ValueKeys", "is"): ("Value", ""),
    ("StepKeys", "unit"): ("Shown in", "Such as kN m"),
    ("StepKeys", "mistakes"): ("Mistakes", ""),
    ("SiteKeys", "is"): ("Formula used instead", ""),
    ("PartKeys", "step"): ("Answered by", ""),
    ("PartKeys", "unit"): ("Unit", "Students may use any other"),
    ("PartKeys", "choices"): ("Choices", 'Its step gives the right one\'s name in double quotes, such as "yields"'),
    ("PictureLabel", "text"): ("Text", "{L} shows a value"),
    ("PictureLabel", "accent"): ("In red", ""),
    ("Assess question", "mistakes"): ("Shared mistakes", "The words of a mistake that is on several steps"),
}
PARAMETER_FORMS = {
    "is": "A fixed value or formula",
    "from": "A range",
    "one_of": "A list of values",
    "table": "A steel section",
    "text": "Words",
    "cases": "Cases: values that go together",
}
