from django import forms
from django.contrib import messages
from django.core.paginator import Paginator
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from assess.accounts.forms import DetailsForm
from assess.accounts.invitations import link_rows
from assess.accounts.mail import origin_of
from assess.accounts.models import User
from assess.audit.log import record
from assess.core.background import enqueue
from assess.core.downloads import csv_download
from assess.core.errors import Refused
from assess.courses import access, invitations
from assess.courses.consequences import asking_first
from assess.courses.enrolment import Action, enrol
from assess.courses.forms import AddPersonForm, MembershipForm
from assess.courses.groups import in_charge_of
from assess.courses.members import change_membership, free_address, remove_members, restore_member, vouch_for
from assess.courses.models import Membership, Role
from assess.courses.tasks import mail_invitations

STUDENTS_PER_PAGE = 100


@access.course_staff
def people(request: HttpRequest, membership: Membership) -> HttpResponse:
    course, search = membership.course, request.GET.get("q", "").replace("\x00", "").strip()
    students = course.students().filter(in_charge_of(membership, "user")).prefetch_related("groups")
    if search:
        students = students.filter(user__in=User.objects.filter(User.matching(search)))
    staff = course.memberships.filter(is_active=True).exclude(role=Role.STUDENT).select_related("user")
    context = {
        "membership": membership,
        "course": course,
        "search": search,
        "staff": staff.order_by("role", "user__name"),
        "page": Paginator(students, STUDENTS_PER_PAGE).get_page(request.GET.get("page")),
    }
    if membership.is_lecturer:
        by_mail, by_hand = invitations.to_mail(course), len(invitations.to_hand_out(course))
        context |= {"by_hand": by_hand, "by_mail": by_mail.count(), "unsent": by_mail.filter(invited_at=None).count()}
        removed = course.memberships.filter(is_active=False, user__is_active=True)
        context["removed"] = removed.select_related("user").order_by("user__name")
        context["out_of_reach"] = invitations.waiting(course).count() - by_hand - by_mail.count()
    return render(request, "courses/people.html", context)


@access.course_lecturer
def add(request: HttpRequest, membership: Membership) -> HttpResponse:
    form, course = AddPersonForm(request.POST or None), membership.course
    if form.is_valid():
        known = User.objects.known_as(form.cleaned_data["account"]) if form.cleaned_data["vouched"] else None
        vouched = [known.username] if known and form.cleaned_data["role"] == Role.STUDENT else []
        (step,) = enrol(course, [form.person()], membership.user, form.cleaned_data["role"], vouched)
        if step.action == Action.HOLD:
            form.fields["vouched"].widget = forms.CheckboxInput()
        elif step.action != Action.REFUSE:
            enqueue(mail_invitations, course.pk, origin_of(request))
            news = "is now enrolled" if step.action in (Action.CREATE, Action.ENROL) else "was enrolled already"
            messages.success(request, f"{step.user or step.person.name or step.person.username} {news}. {step.remark}")
            return redirect("courses:people", course.pk)
        form.add_error(None, step.remark)
    return render(request, "courses/add.html", {"form": form, "course": course})


@access.course_lecturer
def person(request: HttpRequest, membership: Membership, membership_id: int) -> HttpResponse:
    member, posted = _member(membership, membership_id), request.POST or None
    form = MembershipForm(posted, instance=_member(membership, membership_id))
    # Nobody changes their own role, so a course always keeps a lecturer.
    form.fields["role"].disabled = member == membership
    details = DetailsForm(posted, instance=form.instance.user) if invitations.may_hand_out(member) else None
    if not (form.is_valid() and (details is None or details.is_valid())):
        context = {"form": form, "details": details, "member": member, "course": membership.course}
        return render(request, "courses/person.html", context)
    with asking_first(request, membership.course, request.path, student_ids=[member.user_id]):
        change_membership(form, details, membership.user)
    enqueue(mail_invitations, membership.course_id, origin_of(request))
    messages.success(request, f"The changes for {form.instance.user} are saved.")
    return redirect("courses:people", membership.course_id)


@access.course_lecturer
@require_POST
def remove(request: HttpRequest, membership: Membership, membership_id: int) -> HttpResponse:
    member = _member(membership, membership_id)
    if member == membership:
        messages.error(request, "Another lecturer must remove you, so that the course always has one.")
    else:
        with asking_first(request, membership.course, _page_of(member), student_ids=[member.user_id]):
            remove_members(membership.course, [member], membership.user)
        messages.success(request, f"{member.user} is removed. Their work is kept, and returns if you enrol them again.")
    return redirect("courses:people", membership.course_id)


@access.course_lecturer
@require_POST
def restore(request: HttpRequest, membership: Membership, membership_id: int) -> HttpResponse:
    member = get_object_or_404(membership.course.memberships, pk=membership_id, user__is_active=True)
    restore_member(member, membership.user)
    messages.success(request, f"{member.user} is in the course again.")
    return redirect("courses:people", membership.course_id)


@access.course_lecturer
@require_POST
def check_identity(request: HttpRequest, membership: Membership, membership_id: int) -> HttpResponse:
    member = _member(membership, membership_id)
    try:
        if "impostor" in request.POST and member != membership:
            with asking_first(request, membership.course, _page_of(member), student_ids=[member.user_id]):
                free_address(member, membership.user)
            messages.success(request, "The account is suspended. You can now enrol the owner of the address.")
        elif "genuine" in request.POST:
            vouch_for(member, membership.user)
            messages.success(request, f"Your class list will now fill in the details of {member.user}.")
    except Refused as refusal:
        messages.error(request, str(refusal))
    return redirect("courses:people", membership.course_id)


def _page_of(member: Membership) -> str:
    return reverse("courses:person", args=[member.course_id, member.pk])


@access.course_lecturer
@require_POST
@never_cache
def invitation_links(request: HttpRequest, membership: Membership) -> HttpResponse:
    course, members = membership.course, invitations.to_hand_out(membership.course)
    summary = f"Downloaded invitation links for {len(members)}"
    record(membership.user, "links.downloaded", summary, course=course, users=[each.user_id for each in members])
    return csv_download(link_rows((each.user for each in members), origin_of(request)), f"{course} invitations")


@access.course_lecturer
@require_POST
def send_invitations(request: HttpRequest, membership: Membership) -> HttpResponse:
    with transaction.atomic():
        if "again" in request.POST:
            invitations.to_mail(membership.course).update(invited_at=None)
        enqueue(mail_invitations, membership.course_id, origin_of(request))
    messages.success(request, "The invitations are being sent.")
    return redirect("courses:people", membership.course_id)


def _member(membership: Membership, membership_id: int) -> Membership:
    return get_object_or_404(membership.course.memberships.select_related("user"), pk=membership_id, is_active=True)
