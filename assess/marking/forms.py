from typing import Any

from django import forms

from assess.attempts.models import Script
from assess.marking.models import LONGEST_MESSAGE, part_label


def message_field(label: str, rows: int, **options: Any) -> forms.CharField:
    return forms.CharField(label=label, max_length=LONGEST_MESSAGE, widget=forms.Textarea({"rows": rows}), **options)


class OverrideForm(forms.Form):
    """For one part, whose name is the form's prefix."""

    marks = forms.FloatField(label="Mark", required=False, min_value=0, help_text="Blank keeps the automatic mark.")
    comment = message_field("Comment for the student", 2, required=False, help_text="Blank keeps the automatic one.")
    reason = forms.CharField(max_length=LONGEST_MESSAGE, help_text="For the audit log. The student does not see it.")


class QueryForm(forms.Form):
    part = forms.ChoiceField()
    text = message_field("Why do you think the mark is wrong?", 5)

    def __init__(self, script: Script, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        choices = [(part, f"Part {part_label(script, part)}") for part in script.part_marks]
        self.fields["part"] = forms.ChoiceField(choices=[("", "Choose a part"), *choices] if choices[1:] else choices)


class ReplyForm(forms.Form):
    reply = message_field("Reply to the student", 3)
