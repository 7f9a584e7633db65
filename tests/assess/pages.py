"""Drives the site's pages as a browser with no script would. It knows only addresses and forms."""

import csv
import io
import json
from datetime import timedelta
from html.parser import HTMLParser

from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.utils import timezone


class _Forms(HTMLParser):
    """Each form's action, and what it would send."""

    def __init__(self, html):
        super().__init__()
        self.forms, self._area = [], None
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        given = dict(attributes)
        if tag == "form":
            self.forms.append((given.get("action"), {}))
        elif tag == "textarea":
            self._area = self.forms[-1][1][given["name"]] = [""]
        elif tag == "input" and "name" in given and (given.get("type") != "checkbox" or "checked" in given):
            self.forms[-1][1].setdefault(given["name"], []).append(given.get("value", "on" * ("checked" in given)))

    def handle_data(self, data):
        if self._area:
            self._area[0] += data.lstrip("\n")

    def handle_endtag(self, tag):
        self._area = None


def form_in(response, having):
    """The fields of the page's form that has this one."""
    return next(fields for _, fields in _Forms(response.text).forms if having in fields)


def asks_first(response):
    return 'name="confirmed"' in response.text


def in_(course, **delta):
    """A time so far from now, as it is typed in that course."""
    return f"{(timezone.now() + timedelta(**delta)).astimezone(course.zone):%Y-%m-%dT%H:%M}"


class Person(Client):
    def __init__(self, membership, **options):
        super().__init__(**options)
        self.membership, self.user, self.course = membership, membership.user, membership.course
        self.force_login(self.user)

    def at(self, assignment, page=""):
        return f"/courses/{self.course.pk}/" + (f"assignments/{assignment.pk}/" if assignment else "") + page

    def see(self, assignment, page=""):
        return self.get(self.at(assignment, page), follow=True)

    def do(self, assignment, page, /, **fields):
        return self.post(self.at(assignment, page), fields, follow=True)

    def go_ahead(self, response):
        """Confirms, if the page asks."""
        if not asks_first(response):
            return response
        return self.post(response.request["PATH_INFO"], form_in(response, "confirmed"), follow=True)

    def edit(self, assignment, **changes):
        return self.do(assignment, "edit/", **form_in(self.see(assignment, "edit/"), "title") | changes)

    def extend(self, assignment, who, **terms):
        return self.do(assignment, "extensions/", student=getattr(who, "pk", who), reason="Illness", **terms)

    def release(self, exam):
        return self.go_ahead(self.do(exam, "release/"))

    def upload(self, assignment, page, data):
        return self.do(assignment, page, file=SimpleUploadedFile("file", data))

    def exported(self, layout="csv"):
        """The gradebook's rows, by username."""
        text = self.see(None, f"gradebook/export/{layout}/").content.decode("utf-8-sig")
        return {row["Username"]: row for row in csv.DictReader(io.StringIO(text))}

    def start(self, exam, **fields):
        self.do(exam, "start/", **fields)
        return self.user.scripts.filter(attempt__assignment=exam, attempt__started_at__isnull=False).first()

    def save(self, script, part, text):
        """As a tab that is up to date."""
        held = script.entries.filter(part=part, status="saved").order_by("pk").last()
        sequence = script.entries.count() + 1
        edit = {"part": part, "text": text, "base": held.pk if held else 0, "writer": "tab", "sequence": sequence}
        return self.post(
            f"/scripts/{script.pk}/save/",
            json.dumps({"edits": [edit]}),
            "application/json",
            headers={"Accept": "application/json"},
        )

    def practise(self, question):
        return self.get(f"/practice/{question.slug}/", follow=True)
