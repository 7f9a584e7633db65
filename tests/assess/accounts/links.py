"""Following a password link as its recipient would."""

import re

from django.test import Client

NEW_PASSWORD = "another long password"


def choose_password(link):
    """Whether the link let a password be set."""
    client = Client()
    opened = client.get(link)
    chosen = {"new_password1": NEW_PASSWORD, "new_password2": NEW_PASSWORD}
    return opened.status_code == 302 and client.post(opened.url, chosen).status_code == 302


def link_in(text):
    return re.search(r"/(invitation|password)/[\w-]+/[\w.-]+/", text)[0]
