"""The requests that the editor's forms make. Their changes to the text go with the draft, through `editor.save`."""

from collections.abc import Iterator
from dataclasses import asdict

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.views.decorators.http import require_POST

from assess.accounts import access
from assess.authoring.drafts import tidy
from assess.authoring.editing.fields import forms_of
from assess.authoring.editing.naming import mapping_at
from assess.authoring.files import as_download
from assess.authoring.forms import TrialForm, first_error
from assess.authoring.views.editor import draft_for
from assess.core.rates import Limit
from assess.questions.pictures import find_picture, store_picture
from problems.errors import QuestionError
from problems.format.pictures import pictures_named
from problems.format.splicing import content_of
from problems.pictures.picture import PictureError
from problems.pictures.raster import MOST_BYTES

UPLOADS = Limit("pictures", tries=100, minutes=60)


@access.signed_in
@require_POST
def forms(request: HttpRequest, draft_id: int) -> HttpResponse:
    """The forms of the text that is sent, or why it has none."""
    draft_for(request, draft_id)
    form = TrialForm(request.POST)
    if not form.is_valid():
        return JsonResponse({"problem": {"line": None, "message": first_error(form)}})
    source = tidy(form.cleaned_data["source"])
    try:
        sections, parameters = forms_of(source), list(mapping_at(content_of(source), "parameters"))
    except QuestionError as error:
        return JsonResponse({"problem": asdict(error.problems[0])})
    return JsonResponse({"sections": sections, "parameters": parameters, "pictures": dict(_pictures_in(source))})


@access.signed_in
@require_POST
def upload(request: HttpRequest, draft_id: int) -> HttpResponse:
    """Gives the picture's name. The editor puts that in the text, as it would any other change."""
    draft_for(request, draft_id)
    try:
        if (file := request.FILES.get("picture")) is None:
            raise PictureError("Choose a file first.")
        if not UPLOADS.allows(access.user_of(request).pk):
            raise PictureError(f"At most {UPLOADS.tries} pictures can be uploaded in an hour. Please try again later.")
        return JsonResponse({"file": store_picture(file.read(MOST_BYTES + 1), file.name or "")})
    except PictureError as error:
        return JsonResponse({"error": str(error)}, status=400)


@access.signed_in
@require_POST
def download(request: HttpRequest, draft_id: int) -> HttpResponse:
    """The text that is sent, with its pictures."""
    draft_for(request, draft_id)
    return as_download(tidy(request.POST.get("source", "")))


def _pictures_in(source: str) -> Iterator[tuple[str, str]]:
    for name in set(pictures_named(source).values()):
        if picture := find_picture(name):
            yield name, picture.data_address
