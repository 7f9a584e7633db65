"""Turn a proposal into a named mistake."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from assess.authoring.corrections import publish_mistake
from assess.courses.access import course_lecturer
from assess.courses.models import Membership
from assess.marking.views.lookups import find_assignment
from assess.reports.building import report_of
from assess.reports.forms import NamingForm
from assess.reports.views.report import report_url
from problems import QuestionError


@course_lecturer
def name_mistake(
    request: HttpRequest, membership: Membership, assignment_id: int, number: int, proposal_id: str
) -> HttpResponse:
    assignment = find_assignment(membership, assignment_id)
    item = get_object_or_404(assignment.items, position=number)
    questions = (each for each in report_of(assignment).content.get("questions", ()) if each["number"] == number)
    proposal = next((each for its in questions for each in its["proposals"] if each["id"] == proposal_id), None)
    if proposal is None:
        messages.warning(request, "The report no longer makes that proposal.")
        return redirect(report_url(assignment))
    form = NamingForm(request.POST if request.method == "POST" else None, initial={"report": proposal["words"]})
    if form.is_valid():
        words = {key: form.cleaned_data[key] for key in ("title", "comment", "report")}
        change = {key: proposal[key] for key in ("step", "formula", "unbalanced")}
        change["also"] = {each["step"]: (each["formula"], each["unbalanced"]) for each in proposal.get("also", ())}
        credit = form.cleaned_data["credit"] / 100
        try:
            return redirect(
                publish_mistake(item, membership.user, id=form.mistake_id, credit=credit, **words, **change)
            )
        except QuestionError as error:
            for problem in error.problems:
                form.add_error(None, problem.message)
    context = {"course": membership.course, "assignment": assignment, "item": item, "proposal": proposal, "form": form}
    return render(request, "reports/name_mistake.html", context | {"scripts_at": f"{report_url(assignment)}scripts/"})
