from collections.abc import Sequence
from typing import Any

from django import forms
from django.utils.text import slugify

from assess.assignments.models import Assignment
from assess.courses.forms import SpreadsheetForm
from assess.reports.filling import PlatformFile

NEW_COLUMN = "new"


class EditForm(forms.Form):
    text = forms.CharField(
        label="Your text",
        required=False,
        max_length=20_000,
        widget=forms.Textarea({"rows": 16}),
        help_text="Leave a blank line between paragraphs. A sentence that you leave as it is keeps its links, and its "
        "figures follow any regrade. Students may read this, so name nobody.",
    )
    based_on = forms.CharField(max_length=64, widget=forms.HiddenInput)
    revision = forms.CharField(max_length=64, required=False, widget=forms.HiddenInput)


class NamingForm(forms.Form):
    title = forms.CharField(
        label="Name", max_length=80, help_text="A few words, such as “Rigid-body movement left out”."
    )
    comment = forms.CharField(
        max_length=2000,
        widget=forms.Textarea({"rows": 4}),
        help_text="For the student: what was done, why it is wrong, and how to catch it next time. "
        "Put mathematics between dollar signs.",
    )
    credit = forms.IntegerField(
        label="Credit (%)",
        min_value=0,
        max_value=99,
        initial=0,
        help_text="The share of the part’s marks that it keeps.",
    )
    report = forms.CharField(
        label="In the report",
        max_length=300,
        widget=forms.Textarea({"rows": 2}),
        help_text="A phrase that can follow both “You” and “Twelve candidates”.",
    )

    def clean_title(self) -> str:
        title: str = self.cleaned_data["title"]
        if not any(letter.isalpha() for letter in slugify(title)):
            raise forms.ValidationError("The name needs at least one letter from a to z.")
        return title

    @property
    def mistake_id(self) -> str:
        return slugify(self.cleaned_data["title"].replace("_", " ")).lstrip("0123456789-")


class UploadForm(SpreadsheetForm):
    assignment = forms.TypedChoiceField(coerce=int)
    field_order = ["assignment", "file"]

    def __init__(self, *args: Any, assignments: Sequence[Assignment], **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["assignment"].choices = [(each.pk, each.title) for each in assignments]  # type: ignore[attr-defined]


class ColumnForm(forms.Form):
    column = forms.ChoiceField(label="Put the marks in")
    scale = forms.BooleanField(
        label="Scale the marks to that column’s points, where the file gives them", required=False, initial=True
    )

    def __init__(self, *args: Any, file: PlatformFile, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        choices = [(NEW_COLUMN, "A new column")]
        for column, heading in file.grade_columns.items():
            points = file.points_possible(column)
            choices.append((str(column), f"{heading}, out of {points:g}" if points else heading))
        self.fields["column"].choices = choices  # type: ignore[attr-defined]

    def clean_column(self) -> int | None:
        return None if self.cleaned_data["column"] == NEW_COLUMN else int(self.cleaned_data["column"])
