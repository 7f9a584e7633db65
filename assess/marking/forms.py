from collections.abc import Sequence
from typing import Any

from django import forms
from django.utils.text import Truncator

from assess.attempts.models import Script
from assess.marking.models import LONGEST_MESSAGE, part_label
from assess.marking.scoring import ScriptResult
from assess.marking.stored import StoredLine
from graders.marking.marks import LineStatus

AUTOMATIC = "automatic"


def message_field(label: str, rows: int, **options: Any) -> forms.CharField:
    return forms.CharField(label=label, max_length=LONGEST_MESSAGE, widget=forms.Textarea({"rows": rows}), **options)


class OverrideForm(forms.Form):
    """For one part, whose name is the form's prefix."""

    marks = forms.FloatField(label="Mark", required=False, min_value=0, help_text="Blank keeps the automatic mark.")
    comment = message_field("Comment for the student", 2, required=False, help_text="Blank keeps the automatic one.")
    reason = forms.CharField(max_length=LONGEST_MESSAGE, help_text="For the audit log. The student does not see it.")

    # The newest override of the part when the page was opened, or 0.
    seen = forms.IntegerField(required=False, widget=forms.HiddenInput)


class LineOverrideForm(forms.Form):
    """With the marks of the parts that the working bears on, since overruling a line moves none by itself."""

    prefix = "line"

    number = forms.TypedChoiceField(label="Line", coerce=int)
    status = forms.ChoiceField(
        label="It is",
        choices=[
            (LineStatus.RIGHT, "Right"),
            (LineStatus.FOLLOWS, "Right, given an earlier error"),
            (LineStatus.WRONG, "Wrong"),
            (LineStatus.UNCHECKED, "Not to be judged"),
            (AUTOMATIC, "As it was marked automatically"),
        ],
    )
    comment = message_field("Comment for the student", 2, required=False)
    reason = forms.CharField(max_length=LONGEST_MESSAGE, help_text="For the audit log. The student does not see it.")

    def __init__(self, script: Script, result: ScriptResult, lines: Sequence[StoredLine], data: Any = None) -> None:
        numbered = [(number, line) for number, line in enumerate(lines, 1) if line.text.strip()]
        wrong = next((number for number, line in numbered if line.status == LineStatus.WRONG), None)
        super().__init__(data, initial={"number": wrong})
        choices = [(number, f"{number}: {Truncator(line.text).chars(60)}") for number, line in numbered]
        self.fields["number"] = forms.TypedChoiceField(label="Line", coerce=int, choices=choices)
        self.parts = list(result.parts)
        for name, part in result.parts.items():
            leading = ", ".join(str(number) for number, line in numbered if name in line.parts)
            self.fields[f"marks-{name}"] = forms.FloatField(
                label=f"New mark for {part_label(script, name)}",
                required=False,
                min_value=0,
                max_value=part.out_of,
                help_text=f"Blank keeps {part.marks:g} of {part.out_of:g}.{leading and f' Lines: {leading}.'}",
            )

    def mark_fields(self) -> list[forms.BoundField]:
        return [self[f"marks-{name}"] for name in self.parts]

    def new_marks(self) -> dict[str, float]:
        given = {name: self.cleaned_data[f"marks-{name}"] for name in self.parts}
        return {name: marks for name, marks in given.items() if marks is not None}


class QueryForm(forms.Form):
    part = forms.ChoiceField()
    text = message_field("Why do you think the mark is wrong?", 5)

    def __init__(self, script: Script, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        choices = [(part, f"Part {part_label(script, part)}") for part in script.part_marks]
        self.fields["part"] = forms.ChoiceField(choices=[("", "Choose a part"), *choices] if choices[1:] else choices)


class ReplyForm(forms.Form):
    reply = message_field("Reply to the student", 3)
