"""The lecturer's forms. Dates are typed and shown in the course's time zone, which the access rule activates."""

from datetime import UTC
from typing import Any

from django import forms
from django.db.models import Q, QuerySet
from django.utils import timezone

from assess.accounts.models import User
from assess.assignments.editing import UNEQUAL_CHOICE, Choice, revision_of
from assess.assignments.models import Assignment
from assess.assignments.reserved import not_withheld_from
from assess.assignments.restrictions import CONFIG_KEY, entries_in, networks_in
from assess.questions.models import Question, Version

EVERYBODY = "everybody"
PRACTICE_FIELDS = (
    "max_attempts",
    "hint_cost_percent",
    "late_penalty_percent",
    "new_numbers",
    "paper_first",
    "closes_at",
)
EXAM_FIELDS = ("minutes", "on_paper", "pool_draws")
OVERTAKEN = (
    "Somebody has changed this assignment since you opened the page, so nothing was saved. "
    "Open it afresh to see their change, or save again to replace it."
)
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


class SettingsForm(forms.ModelForm):
    """Refuses to save over a change that was made after it was opened."""

    revision = forms.CharField(required=False, widget=forms.HiddenInput)

    def __init__(self, data: Any, instance: Assignment, initial: dict[str, Any] | None = None) -> None:
        self.current = revision_of(instance) if instance.pk else ""
        super().__init__(data, instance=instance, initial=(initial or {}) | {"revision": self.current})

    def clean_revision(self) -> None:
        if self.cleaned_data["revision"] not in ("", self.current):
            again = self.data.copy()  # type: ignore[attr-defined]
            again["revision"] = self.current
            self.data = again
            self.add_error(None, OVERTAKEN)


class AssignmentForm(SettingsForm):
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
        field_classes = {"opens_at": MomentField, "due_at": MomentField, "closes_at": MomentField}
        widgets = {"instructions": forms.Textarea(attrs={"rows": 3})}
        labels = {
            "opens_at": "Opens",
            "due_at": "Due",
            "minutes": "Time limit in minutes",
            "closes_at": "Hard close",
            "pool_draws": "Questions drawn from each pool",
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
            "closes_at": "No answers are taken after this. Leave blank to take late ones at any time.",
            "pool_draws": "Questions with the same name under “Pool” are alternatives. Each student gets this many.",
            "on_paper": "You print the papers and upload the answers. Students cannot start it on screen.",
            "max_attempts": "For each set of numbers. Leave blank for no limit.",
            "hint_cost_percent": "Of the marks for answers given after it.",
            "late_penalty_percent": "Of the marks for answers given after the due date.",
            "calculator": "A line of working that ends in “=” is given its value.",
            "best_of": "3 means “answer any three”: the best three count. Leave blank for all.",
        }

    def __init__(self, data: Any, instance: Assignment, user: User) -> None:
        items = list(instance.items.select_related("question", "version")) if instance.pk else []
        self.places = {item.question.slug: item.position for item in items}
        self.items = {item.question_id: item for item in items}
        initial = {"questions": list(self.places), "worth": f"{items[0].worth:g}" if items and items[0].worth else None}
        super().__init__(data, instance, initial)
        field = self.fields["questions"]
        assert isinstance(field, forms.ModelMultipleChoiceField) and field.queryset is not None
        field.queryset = field.queryset.filter(Q(pk__in=self.items) | not_withheld_from(user))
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
        return [Choice(each, self.cleaned_data["worth"], self._included(each), self._pool(each)) for each in chosen]

    def clean_pool_draws(self) -> int:
        return int(self.cleaned_data["pool_draws"] or self.instance.pool_draws)

    def clean(self) -> None:
        super().clean()
        opens_at, due_at = self.cleaned_data.get("opens_at"), self.cleaned_data.get("due_at")
        if opens_at and due_at and due_at <= opens_at:
            self.add_error("due_at", "This must be later than the opening.")
        closes_at = self.cleaned_data.get("closes_at")
        if closes_at and any(closes_at < each for each in (opens_at, due_at) if each):
            self.add_error("closes_at", "This cannot be before the opening or the due date.")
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
        typed = {"place": self._place(question), "pool": self._pool(question)}
        return {"question": question, "marks": version.marks, "optional": optional} | typed

    def _pool(self, question: Question) -> str:
        held = self.items[question.pk].pool if question.pk in self.items else ""
        typed = "".join(filter(str.isprintable, self.data.get(f"pool-{question.slug}", held)))
        return typed.strip().upper()[:20] if self.instance.is_exam else ""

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


class AccessForm(SettingsForm):
    class Meta:
        model = Assignment
        fields = ("access_code", "addresses", "config_keys", "one_browser", "leaves_practice_open")
        widgets = {name: forms.Textarea({"rows": 3, "spellcheck": "false"}) for name in ("addresses", "config_keys")}
        labels = {
            "addresses": "Network addresses",
            "config_keys": "Config Keys for Safe Exam Browser",
            "one_browser": "One browser at a time",
            "leaves_practice_open": "Leave practice open while the exam is being sat",
        }
        help_texts = {
            "access_code": "Give it out in the hall. It is asked for at the start, and again in any other browser.",
            "addresses": "One on each line, such as 192.0.2.7, 192.0.2.0/24 or 192.0.2.10-192.0.2.80.",
            "config_keys": "One on each line. Copy it from the Exam tab of the configuration tool, after saving.",
            "one_browser": "A student may move to another, which shuts out the first. The monitor shows each move.",
            "leaves_practice_open": "For a window of several days. Those yet to start can then open solutions.",
        }

    def clean_addresses(self) -> str:
        entries = entries_in(self.cleaned_data["addresses"])
        for entry in entries:
            try:
                networks_in(entry)
            except ValueError as error:
                raise forms.ValidationError(f"“{entry[:60]}” is not an address or a range of addresses.") from error
        return "\n".join(entries)

    def clean_config_keys(self) -> str:
        entries = entries_in(self.cleaned_data["config_keys"])
        if not all(map(CONFIG_KEY.fullmatch, entries)):
            raise forms.ValidationError("A Config Key has 64 characters, each a digit or a letter from a to f.")
        return "\n".join(entries)


class AnnouncementForm(forms.Form):
    text = forms.CharField(label="Announcement", max_length=2000, widget=forms.Textarea({"rows": 3}))


class ExtensionForm(forms.Form):
    student = forms.ChoiceField(label="Student or group")
    due_at = MomentField(label="New due date", required=False)
    minutes = forms.IntegerField(
        label="Further minutes", required=False, min_value=0, max_value=10_000, help_text="On top of any extra time."
    )
    reason = forms.CharField(max_length=500, help_text="Kept in the audit log. The student does not see it.")

    def __init__(self, data: Any, assignment: Assignment) -> None:
        super().__init__(data)
        self.assignment = assignment
        self.students = {str(member.pk): member for member in assignment.students()}
        self.groups = {f"group-{group.pk}": group for group in assignment.course.groups.all()}
        self.fields["student"].choices = [  # type: ignore[attr-defined]
            ("", "Choose"),
            ("Several", [(EVERYBODY, "Everybody"), *((key, group.name) for key, group in self.groups.items())]),
            ("One student", [(key, f"{each.user} ({each.user.username})") for key, each in self.students.items()]),
        ]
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
