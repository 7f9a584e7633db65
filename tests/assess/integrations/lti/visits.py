"""Plays the browser's part in a launch, with Django's test client."""

import re
from urllib.parse import parse_qsl, urlsplit

from django.test import Client

from tests.assess.integrations.lti.platform import LEARNER

SITE = "http://testserver"
WINDOW, FRAME = {"Sec-Fetch-Dest": "document"}, {"Sec-Fetch-Dest": "iframe"}


def signed_launch(lms, client, user_id, link="plain", **claims):
    """What the platform has the browser post to Assess."""
    asked = dict(parse_qsl(urlsplit(client.get(lms.login_url(user_id, link)).url).query))
    answer = lms.answer(asked, **claims)
    return {name: answer[name] for name in ("state", "id_token")}


def launch(lms, user_id, link="plain", client=None, **claims):
    """In a window of its own. The response is the page at which it ends."""
    client = client or Client()
    return client.post("/lti/launch/", signed_launch(lms, client, user_id, link, **claims), headers=WINDOW, follow=True)


def launch_in_frame(lms, user_id, link="plain", **claims):
    """No cookie comes back from one request to the next."""
    return Client().post("/lti/launch/", signed_launch(lms, Client(), user_id, link, **claims), headers=FRAME)


def field(response, name):
    return re.search(rf'name="{name}" value="([^"]*)"', response.text)[1]


def press(page, path, client=None, origin=SITE, **fields):
    sent = {"ticket": field(page, "ticket")} | fields
    return (client or Client()).post(path, sent, headers={"Origin": origin}, follow=True)


def signed_in_as(response):
    user = response.wsgi_request.user
    return user if user.is_authenticated else None


def arrive(lms, assignment, user_id="student-1"):
    """The student's membership, after following a link that has a gradebook column."""
    link = next(iter(lms.links), None) or lms.add_link({"custom": {"assignment": assignment.pk}, "lineItem": {}})
    lms.add(user_id, LEARNER)
    return signed_in_as(launch(lms, user_id, link)).memberships.get()


def first_launch(lms, user_id, link="plain", **claims):
    """A teacher is asked whether they have an account, and makes one. Returns their membership."""
    client = Client()
    launch(lms, user_id, link, client, **claims)
    return signed_in_as(client.post("/sso/connect/", {"new": ""}, follow=True)).memberships.get()
