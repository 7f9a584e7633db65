"""The yardstick: a view that writes a row and waits for an empty task to come back from a worker."""

from uuid import uuid4

from django.http import HttpRequest, HttpResponse
from django.urls import include, path
from django.utils import timezone

from assess.accounts.models import Tally
from assess.core.celery import app


@app.task(ignore_result=False)
def nothing() -> None:
    pass


def bare(request: HttpRequest) -> HttpResponse:
    Tally.objects.create(key=uuid4().hex, expires_at=timezone.now())
    nothing.delay().get(timeout=20)
    return HttpResponse()


urlpatterns = [path("bare/", bare), path("", include("assess.urls"))]
