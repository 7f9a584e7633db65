"""The parts of a platform's messages that Assess uses, checked before anything is stored."""

from collections.abc import Iterable
from typing import Annotated, Any

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, StringConstraints

from assess.courses.models import Role
from assess.integrations.lti.models import LONGEST_URL, Platform
from assess.integrations.sso.identities import Newcomer, tidy, tidy_email

LTI = "https://purl.imsglobal.org/spec/lti/claim/"
MEMBERSHIP = "http://purl.imsglobal.org/vocab/lis/v2/membership"
# The first that applies wins: Canvas calls a teaching assistant an instructor as well.
ROLES = (
    (Role.MARKER, {f"{MEMBERSHIP}/Instructor#TeachingAssistant", f"{MEMBERSHIP}/Instructor#Grader"}),
    (Role.LECTURER, {f"{MEMBERSHIP}#Instructor", "Instructor"}),
    (Role.STUDENT, {f"{MEMBERSHIP}#Learner", "Learner"}),
)

Id = Annotated[str, StringConstraints(max_length=255, pattern=r"^[^\x00-\x1f]+$")]
Url = Annotated[str, StringConstraints(max_length=LONGEST_URL, pattern=r"^[^\x00-\x1f]*$")]
Line = Annotated[str, BeforeValidator(lambda claim: tidy(claim, 200))]


def course_role(roles: Iterable[str]) -> Role | None:
    """Only roles in the course count. Being an instructor or administrator of the institution gives nothing."""
    held = set(roles)
    return next((role for role, names in ROLES if held & names), None)


class Claims(BaseModel):
    model_config = ConfigDict(frozen=True, validate_by_name=True, coerce_numbers_to_str=True)


class Named(Claims):
    name: Line = ""
    given_name: Line = ""
    family_name: Line = ""
    email: Annotated[str, BeforeValidator(tidy_email)] = ""

    def newcomer(self, platform: Platform, subject: str, student_id: str) -> Newcomer:
        name = tidy(self.name or f"{self.given_name} {self.family_name}", 200)
        number = tidy(student_id, 64)
        return Newcomer(platform.provider, platform.name, subject, name, self.email, number, platform.verifies_people)


class Member(Named):
    """One row of a class list."""

    user_id: Id
    roles: list[Line]
    status: Line = ""
    lis_person_sourcedid: Line = ""

    def person(self, platform: Platform) -> Newcomer:
        return self.newcomer(platform, self.user_id, self.lis_person_sourcedid)


class MembersPage(Claims):
    members: list[Member]


class CourseClaim(Claims):
    id: Id
    label: Line = ""
    title: Line = ""


class Link(Claims):
    id: Line = ""


class Custom(Claims):
    # Sent as text, but a platform may hand it back as a number.
    assignment: Annotated[str, BeforeValidator(lambda claim: tidy(str(claim), 200))] = ""


class Records(Claims):
    person_sourcedid: Line = ""


class Gradebook(Claims):
    scope: list[Line] = []
    lineitems: Url | None = None
    lineitem: Url | None = None


class ClassList(Claims):
    context_memberships_url: Url = ""


class Choosing(Claims):
    deep_link_return_url: Url
    data: Any = None


# PHP writes an empty object as an empty list.
OrEmpty = BeforeValidator(lambda claim: claim or {})


class Message(Named):
    """A launch."""

    sub: Id
    message_type: Line = Field(validation_alias=f"{LTI}message_type")
    deployment_id: Id = Field(validation_alias=f"{LTI}deployment_id")
    roles: list[Line] = Field(validation_alias=f"{LTI}roles")
    context: CourseClaim = Field(validation_alias=f"{LTI}context")
    link: Link = Field(Link(), validation_alias=f"{LTI}resource_link")
    custom: Annotated[Custom, OrEmpty] = Field(Custom(), validation_alias=f"{LTI}custom")
    lis: Annotated[Records, OrEmpty] = Field(Records(), validation_alias=f"{LTI}lis")
    gradebook: Gradebook = Field(Gradebook(), validation_alias="https://purl.imsglobal.org/spec/lti-ags/claim/endpoint")
    class_list: ClassList = Field(
        ClassList(), validation_alias="https://purl.imsglobal.org/spec/lti-nrps/claim/namesroleservice"
    )
    choosing: Choosing | None = Field(
        None, validation_alias="https://purl.imsglobal.org/spec/lti-dl/claim/deep_linking_settings"
    )

    @property
    def role(self) -> Role | None:
        return course_role(self.roles)

    @property
    def is_deep_link(self) -> bool:
        return self.message_type == "LtiDeepLinkingRequest"

    def person(self, platform: Platform) -> Newcomer:
        return self.newcomer(platform, self.sub, self.lis.person_sourcedid)
