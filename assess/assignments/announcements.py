"""Messages from staff to those who are working on an assignment."""

from django.db import transaction

from assess.accounts.models import User
from assess.assignments.models import Announcement, Assignment
from assess.audit.log import record


@transaction.atomic
def announce(assignment: Assignment, text: str, by: User) -> Announcement:
    record(by, "announcement.made", f"Announced in “{assignment}”: {text}", course=assignment.course)
    return assignment.announcements.create(text=text, by=by)


@transaction.atomic
def withdraw(announcement: Announcement, by: User) -> None:
    summary = f"Withdrew an announcement in “{announcement.assignment}”: {announcement.text}"
    record(by, "announcement.withdrawn", summary, course=announcement.assignment.course)
    announcement.delete()
