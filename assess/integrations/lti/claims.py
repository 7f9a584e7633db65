"""The parts of a platform's messages that Assess uses, checked before anything is stored."""

import re
from collections.abc import Iterable
from typing import Annotated, Any

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, FiniteFloat, StringConstraints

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
TEST_STUDENT = "http://purl.imsglobal.org/vocab/lti/system/person#TestUser"
# Canvas sends the name of a variable that it has no value for, such as $Person.sourcedId.
UNEXPANDED = re.compile(r"\$\{?[A-Za-z]\w*(\.\w+)+\}?")


def _line(claim: object) -> str:
    words = tidy(str(claim) if isinstance(claim, int) else claim, 200).split()
    return " ".join(word for word in words if not UNEXPANDED.fullmatch(word))


Line = Annotated[str, BeforeValidator(_line)]
# PHP writes an empty object as an empty list.
OrEmpty = BeforeValidator(lambda claim: claim or {})


def course_role(roles: Iterable[str]) -> Role | None:
    """Only roles in the course count. Being an instructor or administrator of the institution gives nothing."""
    held = set(roles)
    if is_test_student(held):
        return None
    return next((role for role, names in ROLES if held & names), None)


def is_test_student(roles: Iterable[str]) -> bool:
    return not {TEST_STUDENT, "TestUser"}.isdisjoint(roles)


class Claims(BaseModel):
    model_config = ConfigDict(frozen=True, validate_by_name=True, coerce_numbers_to_str=True)


class Named(Claims):
    name: Line = ""
    given_name: Line = ""
    family_name: Line = ""
    email: Annotated[str, BeforeValidator(tidy_email)] = ""

    def newcomer(self, platform: Platform, subject: str, student_id: str, username: str) -> Newcomer:
        name = tidy(self.name or f"{self.given_name} {self.family_name}", 200)
        number = tidy(student_id, 64)
        trusted = platform.verifies_people
        return Newcomer(platform.provider, platform.name, subject, name, self.email, number, trusted, username)


def _listed(claim: object) -> list[Any]:
    return claim if isinstance(claim, list) else [claim] if claim else []


class Member(Named):
    """One row of a class list."""

    user_id: Id
    roles: Annotated[list[Line], BeforeValidator(_listed)] = []
    status: Line = ""
    lis_person_sourcedid: Line = ""
    ext_user_username: Line = ""

    @property
    def is_active(self) -> bool:
        return self.status.lower() in ("active", "")

    @property
    def role(self) -> Role | None:
        return course_role(self.roles) if self.is_active else None

    def person(self, platform: Platform) -> Newcomer:
        return self.newcomer(platform, self.user_id, self.lis_person_sourcedid, self.ext_user_username)


class MembersPage(Claims):
    # Read one by one, so that an odd row costs only itself.
    members: list[Any]


class CourseClaim(Claims):
    id: Id
    label: Line = ""
    title: Line = ""


class Link(Claims):
    id: Line = ""


class Custom(Claims):
    assignment: Line = ""
    username: Line = ""


class MoodleExtras(Claims):
    user_username: Line = ""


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
    ext: Annotated[MoodleExtras, OrEmpty] = Field(MoodleExtras(), validation_alias=f"{LTI}ext")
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
        username = self.ext.user_username or self.custom.username
        return self.newcomer(platform, self.sub, self.lis.person_sourcedid, username)


class HeldResult(Claims):
    """What a gradebook column holds for one student."""

    user_id: Id = Field(validation_alias="userId")
    score: FiniteFloat | None = Field(None, validation_alias="resultScore")
    maximum: FiniteFloat | None = Field(None, validation_alias="resultMaximum")
