"""An administrator's register of platforms."""

from django.contrib import messages
from django.db import transaction
from django.db.models import Count
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_safe

from assess.accounts import access
from assess.accounts.mail import origin_of
from assess.audit.log import record
from assess.integrations.lti.forms import PlatformForm
from assess.integrations.lti.models import Platform


@access.administrator
@require_safe
def platforms(request: HttpRequest) -> HttpResponse:
    registered = Platform.objects.annotate(courses=Count("contexts")).order_by("name")
    return render(request, "lti/platforms.html", {"platforms": registered, "origin": origin_of(request)})


@access.administrator
def register(request: HttpRequest, platform_id: int | None = None) -> HttpResponse:
    known = None if platform_id is None else get_object_or_404(Platform, pk=platform_id)
    title = known.name if known else "Register a platform"
    form = PlatformForm(request.POST or None, instance=known)
    if not form.is_valid():
        return render(request, "lti/register.html", {"form": form, "title": title})
    form.instance.key_set_at = None
    with transaction.atomic():
        platform = form.save()
        action, done = ("platform.changed", "Changed") if known else ("platform.registered", "Registered")
        record(access.user_of(request), action, f"{done} the platform {platform}", **form.cleaned_data)
    messages.success(request, f"{platform} is saved.")
    return redirect("lti:platforms")
