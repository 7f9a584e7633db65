"""A verified launch, from the frame that received it to the tab in which it signs someone in."""

import hashlib
import secrets
from dataclasses import dataclass
from datetime import timedelta
from typing import Any

from django.utils import timezone

from assess.integrations.lti.claims import Message
from assess.integrations.lti.handshakes import LaunchRefused
from assess.integrations.lti.models import Context, Launch, Platform
from assess.integrations.sso.identities import Newcomer

LAUNCH_LIFE = timedelta(minutes=30)
LAPSED = "This page has been used already, or has been open for too long."


@dataclass(frozen=True)
class Visit:
    launch_id: int
    platform: Platform
    message: Message

    @property
    def person(self) -> Newcomer:
        return self.message.person(self.platform)

    @property
    def context_key(self) -> dict[str, Any]:
        message = self.message
        return {"platform": self.platform, "deployment_id": message.deployment_id, "context_id": message.context.id}

    def context(self) -> Context | None:
        return Context.objects.filter(**self.context_key).select_related("course", "platform").first()


def keep(platform: Platform, message: Message) -> tuple[Visit, str]:
    """The visit, and the ticket that finds it again."""
    ticket = secrets.token_urlsafe(32)
    launch = Launch.objects.create(
        ticket_hash=_hashed(ticket),
        platform=platform,
        claims=message.model_dump(mode="json"),
        expires_at=timezone.now() + LAUNCH_LIFE,
    )
    return Visit(launch.pk, platform, message), ticket


def by_ticket(ticket: str) -> Visit:
    return _visit(ticket_hash=_hashed(ticket))


def by_id(launch_id: int | None) -> Visit:
    return _visit(pk=launch_id)


def spend_entry(visit: Visit) -> None:
    """A launch signs in one browser, once."""
    if not Launch.objects.filter(pk=visit.launch_id, entered=False).update(entered=True):
        raise LaunchRefused(LAPSED)


def has_entered(visit: Visit) -> bool:
    return Launch.objects.filter(pk=visit.launch_id, entered=True).exists()


def finish(visit: Visit) -> None:
    Launch.objects.filter(pk=visit.launch_id).delete()


def _visit(**key: Any) -> Visit:
    live = Launch.objects.filter(expires_at__gt=timezone.now(), platform__is_active=True)
    launch = live.filter(**key).select_related("platform").first()
    if launch is None:
        raise LaunchRefused(LAPSED)
    return Visit(launch.pk, launch.platform, Message.model_validate(launch.claims))


def _hashed(ticket: str) -> str:
    return hashlib.sha256(ticket.encode(errors="replace")).hexdigest()
