"""An administrator's register of platforms."""

from django.contrib import messages
from django.db import transaction
from django.db.models import Count
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.http import require_POST, require_safe

from assess.accounts import access
from assess.accounts.mail import origin_of
from assess.audit.log import record
from assess.integrations.lti.forms import PlatformForm
from assess.integrations.lti.keys import rotate_key, tool_key
from assess.integrations.lti.models import Platform, ToolKey


@access.administrator
@require_safe
def platforms(request: HttpRequest) -> HttpResponse:
    registered = Platform.objects.annotate(courses=Count("contexts")).order_by("name")
    key = tool_key()
    coming = ToolKey.objects.filter(signs_from__gt=timezone.now()).order_by("signs_from").last()
    page = {"platforms": registered, "origin": origin_of(request), "key": key, "coming": coming}
    return render(request, "lti/platforms.html", page)


@access.administrator
@require_POST
def rotate(request: HttpRequest) -> HttpResponse:
    rotate_key(access.user_of(request), at_once="at_once" in request.POST)
    messages.success(request, "The new key is published.")
    return redirect("lti:platforms")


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
