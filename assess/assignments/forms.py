"""The lecturer's forms. Dates are typed and shown in the course's time zone, which the access rule activates."""

from datetime import UTC
from typing import Any

from django import forms
from django.db.models import QuerySet
from django.utils import timezone

from assess.assignments.editing import UNEQUAL_CHOICE, Choice
from assess.assignments.models import Assignment
from assess.courses.models import Membership
from assess.questions.models import Question, Version

PRACTICE_FIELDS = ("max_attempts", "hint_cost_percent", "late_penalty_percent", "new_numbers", "paper_first")
EXAM_FIELDS = ("minutes", "on_paper")
CLOCK_CHANGE = "The clocks change that night, so this time comes twice or not at all. Choose one an hour away."


class MomentField(forms.DateTimeField):
    widget = forms.DateTimeInput(attrs={"type": "datetime-local"}, format="%Y-%m-%dT%H:%M")
    default_error_messages = {"ambiguous_timezone": CLOCK_CHANGE}

    def to_python(self, value: Any) -> Any:
        try:
            moment = super().to_python(value)
        except forms.ValidationError as error:
            raise forms.ValidationError(self.error_messages[error.code or "invalid"], code=error.code) from error
        if moment and not 2000 <= moment.year <= 2200:
            raise forms.ValidationError("Check the year.")
        return moment and moment.astimezone(UTC)


class AssignmentForm(forms.ModelForm):
    questions = forms.ModelMultipleChoiceField(
        Question.objects.exclude(current=None).select_related("current").defer("current__source"),
        to_field_name="slug",
        error_messages={"required": "Choose at least one question."},
    )
    worth = forms.FloatField(
        label="Marks for each question",
        required=False,
        min_value=1,
        max_value=1000,
        help_text="Scales every question to this. Leave blank to keep their own marks.",
    )

    class Meta:
        model = Assignment
        fields = (
            "title",
            "instructions",
            "opens_at",
            "due_at",
            *EXAM_FIELDS,
            *PRACTICE_FIELDS,
            "calculator",
            "best_of",
            "published",
        )
        field_classes = {"opens_at": MomentField, "due_at": MomentField}
        widgets = {"instructions": forms.Textarea(attrs={"rows": 3})}
        labels = {
            "opens_at": "Opens",
            "due_at": "Due",
            "minutes": "Time limit in minutes",
            "on_paper": "Sat on paper",
            "max_attempts": "Attempts at each part",
            "hint_cost_percent": "Cost of a hint (%)",
            "late_penalty_percent": "Late penalty (%)",
            "new_numbers": "Students may ask for new numbers",
            "paper_first": "Everybody starts on the original paper's numbers",
            "calculator": "The pad works out sums",
            "best_of": "Questions that count",
            "published": "Visible to students",
        }
        help_texts = {
            "instructions": "Markdown, with mathematics between dollar signs.",
            "minutes": "Leave blank to allow the whole window.",
            "on_paper": "You print the papers and upload the answers. Students cannot start it on screen.",
            "max_attempts": "For each set of numbers. Leave blank for no limit.",
            "hint_cost_percent": "Of the marks for answers given after it.",
            "late_penalty_percent": "Of the marks for answers given after the due date.",
            "calculator": "A line of working that ends in “=” is given its value.",
            "best_of": "3 means “answer any three”: the best three count. Leave blank for all.",
        }

    def __init__(self, data: Any, instance: Assignment) -> None:
        items = list(instance.items.select_related("question", "version")) if instance.pk else []
        self.places = {item.question.slug: item.position for item in items}
        self.items = {item.question_id: item for item in items}
        initial = {"questions": list(self.places), "worth": f"{items[0].worth:g}" if items and items[0].worth else None}
        super().__init__(data, instance=instance, initial=initial)
        for name in PRACTICE_FIELDS if instance.is_exam else EXAM_FIELDS:
            del self.fields[name]
        zone = f"{timezone.get_current_timezone_name()} time."
        self.fields["opens_at"].help_text = f"{zone} Leave blank for at once."
        self.fields["due_at"].help_text = zone
        if instance.is_exam:
            self.fields["due_at"].label, self.fields["due_at"].required = "Closes", True

    def offered(self) -> list[dict[str, Any]]:
        """A row for each published question, those already chosen first."""
        chosen = set(self["questions"].value() or ())
        questions = self.fields["questions"].queryset.order_by("current__topic", "current__title")  # type: ignore[attr-defined]
        ordered = sorted(questions, key=lambda question: (question.slug not in chosen, self._rank(question)))
        return [self._row(each) | {"chosen": each.slug in chosen} for each in ordered]

    def choices(self) -> list[Choice]:
        chosen = sorted(self.cleaned_data["questions"].order_by("current__topic", "current__title"), key=self._rank)
        return [Choice(question, self.cleaned_data["worth"], self._included(question)) for question in chosen]

    def clean(self) -> None:
        super().clean()
        opens_at, due_at = self.cleaned_data.get("opens_at"), self.cleaned_data.get("due_at")
        if opens_at and due_at and due_at <= opens_at:
            self.add_error("due_at", "This must be later than the opening.")
        if self.cleaned_data.get("late_penalty_percent") and not due_at and "due_at" not in self.errors:
            self.add_error("due_at", "A late penalty needs a due date.")
        if self.cleaned_data.get("best_of") and self.cleaned_data.get("questions"):
            self._check_choice(self.cleaned_data["best_of"], self.cleaned_data["questions"])

    def _check_choice(self, best_of: int, questions: QuerySet[Question]) -> None:
        totals = {self._version(question).marks_with(self._included(question)) for question in questions}
        if best_of > len(questions):
            self.add_error("best_of", f"This is more than the {len(questions)} that you have chosen.")
        elif best_of < len(questions) and len(totals) > 1 and not self.cleaned_data.get("worth"):
            self.add_error("worth", UNEQUAL_CHOICE)

    def _row(self, question: Question) -> dict[str, Any]:
        version, included = self._version(question), self._included(question)
        optional = [
            {"name": name, "label": version.part_labels[name], "marks": marks, "included": name in included}
            for name, marks in version.optional_parts
        ]
        return {"question": question, "marks": version.marks, "place": self._place(question), "optional": optional}

    def _version(self, question: Question) -> Version:
        version = self.items[question.pk].version if question.pk in self.items else question.current
        assert version
        return version

    def _included(self, question: Question) -> list[str]:
        if self.is_bound:
            return (
                forms.CheckboxSelectMultiple().value_from_datadict(self.data, self.files, f"optional-{question.slug}")
                or []
            )
        return self.items[question.pk].optional_parts if question.pk in self.items else []

    def _place(self, question: Question) -> str:
        return str(self.data.get(f"place-{question.slug}", self.places.get(question.slug, "")))

    def _rank(self, question: Question) -> float:
        place = self._place(question)[:6]
        return int(place) if place.isdecimal() else float("inf")


class StudentField(forms.ModelChoiceField):
    def label_from_instance(self, obj: Membership) -> str:
        return f"{obj.user} ({obj.user.username})"


class ExtensionForm(forms.Form):
    student = StudentField(Membership.objects.none(), empty_label="Choose a student")
    due_at = MomentField(label="New due date", required=False)
    minutes = forms.IntegerField(
        label="Further minutes", required=False, min_value=0, max_value=10_000, help_text="On top of any extra time."
    )
    reason = forms.CharField(max_length=500, help_text="Kept in the audit log. The student does not see it.")

    def __init__(self, data: Any, assignment: Assignment) -> None:
        super().__init__(data)
        self.assignment = assignment
        self.fields["student"].queryset = assignment.course.students()  # type: ignore[attr-defined]
        self.fields["due_at"].help_text = f"{timezone.get_current_timezone_name()} time."
        if assignment.is_exam:
            self.fields["due_at"].label = "New closing time"
        else:
            self.fields["due_at"].required = True
            del self.fields["minutes"]

    def clean(self) -> None:
        due_at, usual = self.cleaned_data.get("due_at"), self.assignment.due_at
        if due_at and usual is None:
            self.add_error("due_at", "This assignment has no due date to extend.")
        elif due_at and usual and due_at <= usual:
            self.add_error("due_at", "This must be later than everybody else's.")
        elif not due_at and not self.cleaned_data.get("minutes") and not self.errors:
            self.add_error(None, "Give a new closing time, further minutes or both.")
