from typing import Annotated, Any

from django import forms
from pydantic import Field, TypeAdapter, ValidationError

from assess.authoring.drafts import Edit
from assess.authoring.editing.changes import Change
from assess.questions.variants import PAPER
from problems.format.yaml_text import LONGEST_FILE
from problems.variants.labels import LABELS_IN_WORDS, read_label

LONGEST_ANSWER = 4000
LARGEST_INTEGER = 2**31 - 1
CHANGES: TypeAdapter[list[Change]] = TypeAdapter(Annotated[list[Change], Field(max_length=2000)])


class SourceField(forms.Field):
    """Text exactly as it was typed, with whatever a stray paste has brought into it."""

    def to_python(self, value: Any) -> str:
        return str(value).replace("\r\n", "\n") if value is not None else ""

    def validate(self, value: str) -> None:
        # A text past the limit on files is still saved, so that it can be cut down.
        if len(value) > 4 * LONGEST_FILE:
            raise forms.ValidationError(
                f"This is too long to save: a question has at most {LONGEST_FILE:,} characters."
            )


class EditForm(forms.Form):
    source = SourceField()
    revision = forms.IntegerField(min_value=0, max_value=LARGEST_INTEGER)
    writer = forms.SlugField(max_length=40)
    sequence = forms.IntegerField(min_value=0, max_value=LARGEST_INTEGER)
    keep = forms.ChoiceField(choices=[("mine", "mine"), ("theirs", "theirs")], required=False)
    # What has been done in the forms since `source`, as JSON.
    changes = SourceField()

    def clean_changes(self) -> list[Change]:
        try:
            return CHANGES.validate_json(self.cleaned_data["changes"] or "[]")
        except ValidationError as error:
            raise forms.ValidationError("The changes made in the forms could not be read.") from error

    def edit(self, source: str) -> Edit:
        return Edit(source, *(self.cleaned_data[name] for name in ("revision", "writer", "sequence")))


class TrialForm(forms.Form):
    source = SourceField()
    variant = forms.RegexField(
        r"^(paper|[Bb]?[1-9][0-9]{0,5})$",
        required=False,
        error_messages={"invalid": f"A variant is {LABELS_IN_WORDS}."},
    )
    working = SourceField()

    def clean_variant(self) -> str | int:
        return read_label(self.cleaned_data["variant"] or PAPER)

    def answers(self) -> dict[str, str]:
        typed = ((name.removeprefix("answer-"), text) for name, text in self.data.items() if name.startswith("answer-"))
        return {part: str(text)[:LONGEST_ANSWER] for part, text in typed}


class PublishForm(forms.Form):
    # What the author was shown, so that nothing else is published or replaced.
    revision = forms.IntegerField(widget=forms.HiddenInput)
    replaces = forms.IntegerField(widget=forms.HiddenInput, required=False)
    note = forms.CharField(label="What has changed", max_length=500, required=False, help_text="Shown in the history.")
    open_for_practice = forms.BooleanField(
        label="Let any student practise it",
        required=False,
        help_text="With its worked solution. Leave this off for an exam: students then see it only where you set it.",
    )

    def __init__(self, *args: Any, is_new: bool, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        del self.fields["note" if is_new else "open_for_practice"]


def first_error(form: forms.Form) -> str:
    return str(next(iter(form.errors.values()))[0])
