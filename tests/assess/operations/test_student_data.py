"""The populated site has a row in every table, so a model that export or erasure misses fails here."""

import io
import json
import re

import pytest
from django.apps import apps
from django.core.management import CommandError, call_command
from django.db.models import CASCADE, SET_NULL

from assess.accounts.models import User
from assess.attempts.exams import start_exam
from assess.audit.models import AuditEntry
from tests.factories import enrol, make_course, make_exam, make_user
from tests.releases.populating import STUDENT, TYPED, observe, populate

TRACES = [*STUDENT.values(), TYPED, "It follows from the first."]
# Made again from the scripts that remain.
CACHES = {"reports.scriptgroup"}
PERSONAL = re.compile(r"(^|_)(user|student|username|email|owner|author|actor|by)(_id|_ids|s)?$")


def every_row():
    models = apps.get_models(include_auto_created=True)
    return {
        (model._meta.label_lower, row[model._meta.pk.attname]): row
        for model in models
        for row in model._base_manager.values()
    }


def run(*words):
    printed = io.StringIO()
    call_command(*words, stdout=printed)
    return printed.getvalue()


def traces_in(data):
    text = json.dumps(data, default=str, ensure_ascii=False)
    return [trace for trace in TRACES if trace in text]


def test_erasure_leaves_no_trace_takes_only_what_the_export_holds_and_changes_no_other_mark(committed_db, client):
    populate()
    student = User.objects.get(username=STUDENT["username"])
    client.force_login(student)
    printed = run("export_student", student.email)
    export, before, marks = json.loads(printed), every_row(), observe()
    assert traces_in(export) == TRACES
    assert student.password not in printed
    assert student.api_tokens.get().digest not in printed
    assert "student-b" not in printed
    assert {"L": "6 m", "w": "10 kN/m"} in [variant["values"] for variant in export["variants"]]

    run("erase_student", STUDENT["username"], "--yes")

    after = every_row()
    assert traces_in(list(after.values())) == []
    exported = {
        (label, row[apps.get_model(label)._meta.pk.attname])
        for label, rows in export["records"].items()
        for row in rows
    }
    gone = {(label, pk) for label, pk in before.keys() - after.keys() if label not in CACHES}
    assert gone == exported | {("sessions.session", client.cookies["sessionid"].value)}
    assert observe()["scripts"] == [each for each in marks["scripts"] if each["student"] != student.username]
    assert AuditEntry.objects.get(action="student.erased").detail == {"account": student.pk}


def test_whatever_names_a_person_is_a_foreign_key_that_erasure_can_follow():
    fields = [field for model in apps.get_models() if model is not User for field in model._meta.fields]
    keys = [field for field in fields if field.related_model is User]
    assert len(keys) > 10
    assert [key for key in keys if key.remote_field.on_delete not in (CASCADE, SET_NULL)] == []
    owned = {key.model for key in keys if key.remote_field.on_delete is CASCADE}
    copies = [field for field in fields if PERSONAL.search(field.name) and not field.is_relation]
    assert [field for field in copies if field.model not in owned] == []


def test_without_yes_it_only_says_what_would_go(db):
    enrol(make_course(), user=make_user("ada"))
    with pytest.raises(CommandError, match=r"(?s)Nothing was changed.*memberships: 1"):
        run("erase_student", "ada")
    assert User.objects.filter(username="ada").exists()


def test_staff_candidates_and_strangers_are_refused(committed_db):
    course = make_course()
    make_user("teacher", is_lecturer=True)
    start_exam(make_exam(course), enrol(course, user=make_user("ada")))
    for name, complaint in {"teacher": "is a lecturer", "ada": "sitting an exam", "nobody": "No account"}.items():
        with pytest.raises(CommandError, match=complaint):
            run("erase_student", name, "--yes")
    assert User.objects.count() == 2
