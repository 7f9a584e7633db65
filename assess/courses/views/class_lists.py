from collections import Counter
from dataclasses import astuple

from django.contrib import messages
from django.db import IntegrityError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from assess.accounts.mail import origin_of
from assess.core.background import enqueue
from assess.core.spreadsheets.rosters import Person, Roster, read_roster
from assess.core.spreadsheets.sheets import RowError, SpreadsheetError
from assess.courses.access import course_lecturer
from assess.courses.consequences import asking_first
from assess.courses.enrolment import Action, absent_from, enrol, plan_enrolment
from assess.courses.forms import SpreadsheetForm
from assess.courses.members import remove_members
from assess.courses.models import Membership
from assess.courses.previews import StalePreview, seal, unseal
from assess.courses.tasks import mail_invitations

PURPOSE = "class list"
MOST_PEOPLE = 10_000


@course_lecturer
def upload(request: HttpRequest, membership: Membership) -> HttpResponse:
    form = SpreadsheetForm(request.POST, request.FILES) if request.method == "POST" else SpreadsheetForm()
    if form.is_valid():
        try:
            return _preview(request, membership, read_roster(form.cleaned_data["file"]))
        except SpreadsheetError as error:
            form.refuse(error)
    return render(request, "courses/class_list.html", {"form": form, "course": membership.course})


def _preview(request: HttpRequest, membership: Membership, roster: Roster) -> HttpResponse:
    if not roster.rows:
        raise SpreadsheetError("it has headings but no people")
    if len(roster.rows) > MOST_PEOPLE:
        raise SpreadsheetError(f"it has more than {MOST_PEOPLE:,} rows; split it")
    people = [row for row in roster.rows if isinstance(row, Person)]
    steps = plan_enrolment(membership.course, people)
    problems = [row for row in roster.rows if isinstance(row, RowError)]
    problems += [RowError(step.person.line, step.remark) for step in steps if step.action == Action.REFUSE]
    absent = absent_from(membership.course, steps)
    # A row that could not be read may be one of the absent, so then nobody is offered for removal.
    removable = [] if problems else [member.pk for member in absent]
    context = {
        "course": membership.course,
        "notes": roster.notes,
        "steps": [step for step in steps if step.action != Action.REFUSE],
        "held": [step for step in steps if step.action == Action.HOLD],
        "counts": dict(Counter(step.action.name.lower() for step in steps)),
        "problems": sorted(problems, key=lambda problem: problem.line),
        "absent": absent,
        "sealed": seal([[astuple(person) for person in people], removable], PURPOSE, membership),
    }
    return render(request, "courses/class_list_preview.html", context)


@course_lecturer
@require_POST
def apply(request: HttpRequest, membership: Membership) -> HttpResponse:
    course = membership.course
    try:
        rows, removable = unseal(request.POST.get("sealed", ""), PURPOSE, membership)
        leaving = list(course.students().filter(pk__in=removable)) if "remove_absent" in request.POST else []
        back, people = reverse("courses:people", args=[course.pk]), [Person(*row) for row in rows]
        with asking_first(request, course, back, student_ids=[member.user_id for member in leaving]):
            steps = enrol(course, people, membership.user, vouched=request.POST.getlist("vouched"))
            remove_members(course, leaving, membership.user)
    except StalePreview as error:
        messages.error(request, str(error))
    except IntegrityError:
        messages.error(request, "Two accounts would share a username or address, so nothing was changed. Try again.")
    else:
        enqueue(mail_invitations, course.pk, origin_of(request))
        messages.success(request, _outcome(Counter(step.action for step in steps), len(leaving)))
        return redirect("courses:people", course.pk)
    return redirect("courses:class_list", course.pk)


def _outcome(counts: Counter[Action], removed: int) -> str:
    done = {
        "enrolled": counts[Action.CREATE] + counts[Action.ENROL],
        "updated": counts[Action.UPDATE],
        "removed": removed,
        "left out": counts[Action.REFUSE],
        "still to be checked": counts[Action.HOLD],
    }
    said = ", ".join(f"{count} {what}" for what, count in done.items() if count)
    return f"The class list is applied: {said}." if said else "Everyone was enrolled already, so nothing has changed."
