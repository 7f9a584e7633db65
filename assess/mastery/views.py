from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST, require_safe

from assess.accounts import access
from assess.core.background import enqueue
from assess.core.errors import Refused
from assess.courses.access import course_staff
from assess.courses.groups import chosen_group, in_charge_of
from assess.courses.models import Membership
from assess.mastery import retrying
from assess.mastery.cohort import Cohort
from assess.mastery.records import course_scripts, record_of
from assess.mastery.student import Student
from assess.mastery.tasks import finish_for_course

MISTAKES_SHOWN = 12


@access.signed_in
@require_POST
def retry(request: HttpRequest) -> HttpResponse:
    """Takes the student to numbers on which one of their own mistakes would show."""
    student = Student(access.user_of(request))
    topic = student.mastery.topics.get(request.POST.get("topic", ""))
    try:
        if (habit := topic.habits.get(request.POST.get("mistake", "")) if topic else None) is None:
            raise Refused("That mistake is not on your list now.")
        return redirect(retrying.retry(student.user, habit, student.retries))
    except Refused as refusal:
        messages.warning(request, str(refusal))
        return redirect("attempts:mistakes")


@course_staff
@require_safe
def whole_class(request: HttpRequest, membership: Membership) -> HttpResponse:
    course = membership.course
    members = course.students().filter(chosen_group(membership, request.GET.get("group", ""), "user"))
    record = record_of(course_scripts(course).filter(student__in=members.values("user")))
    if record.unfinished:
        enqueue(finish_for_course, course.pk)
    cohort = Cohort({each.user: record.of(each.user_id) for each in members})
    wanted = request.GET.get("topic"), request.GET.get("mistake")
    context = {
        "course": course,
        "cohort": cohort,
        "unfinished": record.unfinished,
        "mistakes": cohort.mistakes if "all" in request.GET else cohort.mistakes[:MISTAKES_SHOWN],
        "most": max((count for each in cohort.mistakes for count in each.weekly), default=0),
        "chosen": next((each for each in cohort.mistakes if (each.topic, each.id) == wanted), None),
    }
    return render(request, "mastery/class.html", context)


@course_staff
@require_safe
def one_student(request: HttpRequest, membership: Membership, student_id: int) -> HttpResponse:
    course = membership.course
    member = get_object_or_404(course.students().filter(in_charge_of(membership, "user")), user__pk=student_id)
    record = record_of(course_scripts(course).filter(student=member.user))
    if record.unfinished:
        enqueue(finish_for_course, course.pk)
    context = {"course": course, "member": member, "mastery": record.of(student_id), "unfinished": record.unfinished}
    return render(request, "mastery/student.html", context)
