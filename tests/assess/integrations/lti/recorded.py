"""Traffic recorded from Moodle 4.4, and files exported from it. Its people are made up."""

import json
from pathlib import Path

FOLDER = Path(__file__).parent / "moodle"
LTI = "https://purl.imsglobal.org/spec/lti/claim/"
# The rest of a launch names the recording's own addresses, nonce and times.
ABOUT_THE_PERSON = ("name", "given_name", "family_name", "email", f"{LTI}roles", f"{LTI}lis", f"{LTI}ext")


def load(name):
    return json.loads((FOLDER / f"{name}.json").read_text(encoding="utf-8"))


def score_reply(status):
    reply = next(each for each in load("score-replies") if each["status"] == status)
    return reply["reply"], status, dict(header.split(": ", 1) for header in reply["headers"])


def enrol_the_class(lms):
    """Tessa (3) and Ravi (4) teach, Gwen (5) is a non-editing teacher, and Ann (6) is the first of six students."""
    lms.people = {member["user_id"]: member for member in load("nrps")["members"]}


def launch_claims(person):
    """As Moodle's launch described this member of the recorded class, if it is one."""
    for launch in map(load, ("launch-student", "launch-teacher", "launch-non-editing-teacher")):
        if (launch["sub"], launch["email"]) == (person["user_id"], person["email"]):
            return {name: launch[name] for name in ABOUT_THE_PERSON}
    return {}
