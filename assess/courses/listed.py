"""Form fields that name people in a course."""

import re
from collections import defaultdict
from collections.abc import Iterable
from typing import Any

from django import forms

from assess.courses.models import Course, Membership

MOST_NAMED = 10


class MembersField(forms.ModelMultipleChoiceField):
    widget = forms.CheckboxSelectMultiple

    def label_from_instance(self, obj: Membership) -> str:
        return f"{obj.user} ({obj.user.username})"


class ListedStudentsField(forms.CharField):
    """One student on each line, as pasted from a spreadsheet. It cleans to their memberships."""

    def __init__(self, course: Course, **options: Any) -> None:
        help_text = "One on each line: a username, an email address or a student number. You can paste a column."
        super().__init__(widget=forms.Textarea({"rows": 8, "spellcheck": "false"}), help_text=help_text, **options)
        self.course = course

    def clean(self, value: Any) -> list[Membership]:
        known: dict[str, set[Membership]] = defaultdict(set)
        for member in self.course.students():
            user = member.user
            for name in filter(None, (user.username, user.listed_username, user.listed_email, user.listed_student_id)):
                known[name.lower()].add(member)
        found, unknown = list[Membership](), list[str]()
        for line in filter(str.strip, super().clean(value).splitlines()):
            words = [line.strip(), *re.split(r"\t|[,;<>]| {2,}", line)]
            meant = set[Membership]().union(*(known[word.strip().lower()] for word in words))
            found += meant
            unknown += [] if len(meant) == 1 else [f"“{line.strip()[:60]}”"]
        if unknown:
            raise forms.ValidationError(f"These lines do not each name one student: {', '.join(unknown[:MOST_NAMED])}.")
        return list(dict.fromkeys(found))


def as_lines(members: Iterable[Membership]) -> str:
    return "\n".join(f"{member.user.username}    {' '.join(member.user.name.split())}".rstrip() for member in members)
