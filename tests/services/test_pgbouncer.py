"""The commands, through a real PgBouncer in transaction mode. The LTI journey takes pages and workers through one."""

import gzip
from io import BytesIO

from django.contrib.sessions.models import Session
from django.test import Client

from assess.accounts.models import User
from assess.courses.models import Course
from assess.integrations.lti.keys import tool_key
from assess.integrations.lti.models import ToolKey
from assess.operations.backups.restoring import restore
from assess.operations.backups.saving import back_up
from assess.operations.erasing import erase_course
from assess.operations.students import erase_student
from tests.services.databases import using
from tests.services.servers import ROOT, pgbouncer, postgresql_server

RELEASED = ROOT / "tests/releases/0.1.0.jsonl.gz"


def test_an_old_site_is_restored_backed_up_and_erased_through_it(django_db_blocker):
    with postgresql_server() as server:
        server.create_database("site")
        with pgbouncer(server, "site") as url, using(url, django_db_blocker), RELEASED.open("rb") as source:
            restore(source)
            back_up(backup := BytesIO())
            assert b"PRIVATE KEY" in gzip.decompress(RELEASED.read_bytes())
            assert b"PRIVATE KEY" not in gzip.decompress(backup.getvalue())
            assert [tool_key()] == list(ToolKey.objects.all())

            Client().force_login(User.objects.get(username="student-b"))
            erase_student(User.objects.get(username="student-b"))
            erase_course(Course.objects.get())
            assert not Course.objects.exists() and not Session.objects.exists()
