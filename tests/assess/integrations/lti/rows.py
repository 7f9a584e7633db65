"""Rows of the sso, lti, api and second factor tables, for tests that need them without a platform."""

from datetime import timedelta

from django.utils import timezone
from django_otp.plugins.otp_static.models import StaticDevice
from django_otp.plugins.otp_totp.models import TOTPDevice

from assess.integrations.api.tokens import issue_token
from assess.integrations.lti import handshakes
from assess.integrations.lti.keys import tool_key
from assess.integrations.lti.models import Column, Context, Launch, Platform, Score
from assess.integrations.sso.models import Identity


def connect_to_platform(course):
    """The platform is switched off, so nothing is ever sent to it."""
    address = "https://platform.invalid"
    platform = Platform.objects.create(
        name="Test platform",
        issuer=address,
        client_id=f"client-{course.pk}",
        deployment_ids="1",
        authorization_url=f"{address}/auth",
        token_url=f"{address}/token",
        key_set_url=f"{address}/keys",
        is_active=False,
    )
    return Context.objects.create(platform=platform, deployment_id="1", context_id="c", course=course)


def fill_integration_tables(course, assignment, student):
    context = connect_to_platform(course)
    tool_key()
    handshakes.begin(context.platform)
    ends = timezone.now() + timedelta(minutes=30)
    Launch.objects.create(ticket_hash=f"{course.pk:064}", platform=context.platform, claims={}, expires_at=ends)
    Identity.objects.create(provider=context.platform.provider, subject=f"s{student.pk}", user=student)
    column = Column.objects.create(context=context, assignment=assignment, url="https://platform.invalid/items/1")
    Score.objects.create(column=column, student=student, sent_marks=4, sent_out_of=10, stamp=timezone.now())
    issue_token(student, "Notebook")
    StaticDevice.objects.create(user=student, name="Recovery codes").token_set.create(token="recovery")
    TOTPDevice.objects.create(user=student, name="Authenticator")
