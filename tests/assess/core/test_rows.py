from django.db import connection
from django.forms import model_to_dict

from assess.attempts.models import Attempt, Entry, Script
from assess.core.rows import row, rows
from tests.factories import enrol, make_course, make_exam, sit
from tests.services.databases import make_tables


def described(record):
    return {name: (value, type(value)) for name, value in model_to_dict(record).items()}


def test_rows_are_what_the_orm_gives_on_either_database(bare_database, settings):
    settings.PREPARE_QUERIES = True
    make_tables(bare_database)
    course = make_course()
    pk = sit(make_exam(course), enrol(course)).pk
    attempt = row(Attempt, "attempts_attempt.id = %s", pk, related=("assignment", "assignment__course"))
    (script,) = rows(Script, "attempt_id = %s", pk, related=("variant", "version"))
    found = [attempt, attempt.assignment, attempt.assignment.course, script, script.variant, script.version]
    for record in found + rows(Entry, "script_id = %s", script.pk):
        assert described(record) == described(type(record).objects.get(pk=record.pk))
    connection.close()
    assert row(Attempt, "attempts_attempt.id = %s", pk, related=("assignment", "assignment__course")) == attempt
    assert row(Attempt, "id = %s", pk + 1) is row(Attempt, "id = %s", 10**30) is None
