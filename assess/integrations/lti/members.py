"""Asks a platform who is in a course, by Names and Roles."""

from contextlib import suppress
from dataclasses import dataclass

import pydantic

from assess.courses.models import Role
from assess.integrations.lti.claims import Member, MembersPage
from assess.integrations.lti.connection import Connector, PlatformError
from assess.integrations.lti.models import Context

SCOPES = ["https://purl.imsglobal.org/spec/lti-nrps/scope/contextmembership.readonly"]
MEDIA_TYPE = "application/vnd.ims.lti-nrps.v2.membershipcontainer+json"


@dataclass(frozen=True)
class Listing:
    """`members` is by subject. `unreadable` counts the rows that name nobody."""

    members: dict[str, Member]
    unreadable: int


def fetch_members(context: Context) -> Listing:
    """Every page, or a `PlatformError`."""
    members, unreadable = list[Member](), 0
    with Connector(context.platform) as connector:
        for page in connector.get_paginated_data(SCOPES, context.members_url, accept=MEDIA_TYPE):
            try:
                rows = MembersPage.model_validate(page["body"]).members
            except pydantic.ValidationError:
                rows = [None]
            read = [member for row in rows if (member := _member(row))]
            if rows and not read:
                raise PlatformError(f"{context.platform} gave a class list that could not be read.")
            members, unreadable = members + read, unreadable + len(rows) - len(read)
    if not members:
        raise PlatformError(f"{context.platform} gave a class list with nobody on it.")
    # Somebody who is listed twice, as for two sections, is active if either row says so.
    return Listing({each.user_id: each for each in sorted(members, key=lambda row: row.role is not None)}, unreadable)


def is_listed_as_student(context: Context, subject: str) -> bool:
    """False if the platform cannot say."""
    with suppress(PlatformError):
        member = fetch_members(context).members.get(subject)
        return member is not None and member.role == Role.STUDENT
    return False


def _member(row: object) -> Member | None:
    try:
        return Member.model_validate(row)
    except pydantic.ValidationError:
        return None
