from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from assess.core.errors import Refused
from assess.courses.access import course_lecturer
from assess.courses.groups import delete_group, save_group
from assess.courses.listed import ListedStudentsField, MembersField, as_lines
from assess.courses.models import Group, Membership, Role


class GroupForm(forms.ModelForm):
    class Meta:
        model = Group
        fields = ["name"]

    def __init__(self, data: Any, group: Group) -> None:
        held = {"students": as_lines(group.students()), "markers": list(group.members.all())} if group.pk else {}
        super().__init__(data, instance=group, initial=held)
        self.fields["students"] = ListedStudentsField(group.course, required=False)
        markers = group.course.memberships.filter(role=Role.MARKER, is_active=True).select_related("user")
        if markers:
            help_text = "A marker who has groups sees only their students. One who has none sees everybody."
            self.fields["markers"] = MembersField(markers, required=False, help_text=help_text)

    def clean_name(self) -> str:
        name: str = self.cleaned_data["name"]
        if self.instance.course.groups.filter(name=name).exclude(pk=self.instance.pk).exists():
            raise forms.ValidationError("Another group has this name.")
        return name


@course_lecturer
def groups(request: HttpRequest, membership: Membership) -> HttpResponse:
    return _edit(request, membership, Group(course=membership.course))


@course_lecturer
def group(request: HttpRequest, membership: Membership, group_id: int) -> HttpResponse:
    return _edit(request, membership, get_object_or_404(membership.course.groups, pk=group_id))


@course_lecturer
@require_POST
def delete(request: HttpRequest, membership: Membership, group_id: int) -> HttpResponse:
    try:
        delete_group(get_object_or_404(membership.course.groups, pk=group_id), membership.user)
        messages.success(request, "The group is deleted. Its students keep their extensions.")
    except Refused as refusal:
        messages.error(request, str(refusal))
    return redirect("courses:groups", membership.course_id)


def _edit(request: HttpRequest, membership: Membership, edited: Group) -> HttpResponse:
    form, course = GroupForm(request.POST or None, edited), membership.course
    if form.is_valid():
        save_group(edited, [*form.cleaned_data["students"], *form.cleaned_data.get("markers", ())], membership.user)
        messages.success(request, f"The group “{edited}” is saved.")
        return redirect("courses:groups", course.pk)
    listed = [
        (each, each.students().count(), each.members.filter(role=Role.MARKER, is_active=True).select_related("user"))
        for each in ([] if edited.pk else course.groups.all())
    ]
    return render(request, "courses/groups.html", {"course": course, "group": edited, "form": form, "groups": listed})
