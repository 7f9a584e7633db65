"""Version 1 of the API: its routes, and how it words a refusal."""

from django.http import HttpRequest, HttpResponse
from ninja import NinjaAPI
from ninja.errors import ValidationError

from assess.integrations.api.authentication import Bearer, refusal
from assess.integrations.api.routes import assignments, courses, gradebook, questions, reports
from problems import QuestionError

MOST_FAULTS_NAMED = 5

api = NinjaAPI(
    title="Assess",
    version="1",
    description="Courses, class lists, questions, marks and reports, and a grader for other systems to call.",
    urls_namespace="api",
    auth=Bearer(),
    # Ninja's pages of documentation load their scripts from another site.
    docs_url=None,
)
for routes in (courses, assignments, gradebook, reports, questions):
    api.add_router("", routes.router)


@api.exception_handler(ValidationError)
def explain_bad_input(request: HttpRequest, error: ValidationError) -> HttpResponse:
    faults = (f"{_place(fault['loc'])}: {fault['msg']}." for fault in error.errors[:MOST_FAULTS_NAMED])
    return refusal(422, " ".join(faults))


@api.exception_handler(QuestionError)
def explain_bad_question(request: HttpRequest, error: QuestionError) -> HttpResponse:
    # The error's own words may quote the working.
    return refusal(409, "That variant cannot be worked. The fault is in the question, and its author can check it.")


def _place(location: tuple[str | int, ...]) -> str:
    """Ninja starts a place in the body with "body" and the name of the view's argument."""
    return ".".join(map(str, location[2:] if location[0] == "body" else location[1:])) or "The body"
