"""Publishing and regrading on PostgreSQL, Redis and a prefork Celery worker that is killed half way."""

import os
import signal
import sys
from subprocess import run

import psycopg

from tests.services.databases import make_tables
from tests.services.servers import (
    ROOT,
    free_port,
    postgresql_server,
    python,
    redis_server,
    site_environment,
    wait_for,
)

STUDENTS = 12
WORKER = ("-m", "celery", "--app", "assess", "worker", "--queues=slow", "--concurrency=2")
SET_UP = f"""
from django.conf import settings
from assess.authoring.drafts import draft_of, replace_text
from assess.authoring.tasks import request_publication
from tests.factories import *
settings.TASK_RUNNER, settings.PASSWORD_HASHERS = "eager", ["django.contrib.auth.hashers.MD5PasswordHasher"]
lecturer = enrol(make_course(), Role.LECTURER)
sheet = make_sheet(lecturer.course, make_question("beam", beam_source(divisor=7.5)))
for _ in range({STUDENTS}):
    practise(sheet, enrol(lecturer.course), M="45 kN m")
settings.TASK_RUNNER = "celery"
draft = replace_text(draft_of(sheet.items.get(), lecturer.user), beam_source(), lecturer.user)
request_publication(draft, draft.base, lecturer.user)
"""
APPLY = """
from assess.marking.regrading.regrades import Regrade, apply_regrade
apply_regrade(Regrade.objects.get(), None, never_lower=False, reason="A wrong key")
"""
SWEEP = "from assess.marking.regrading.tasks import resume_regrades; resume_regrades()"


def test_a_worker_publishes_a_correction_and_another_finishes_its_regrade(tmp_path):
    port = free_port()
    with postgresql_server() as server, redis_server(port), psycopg.connect(server.url(), autocommit=True) as site:
        database = server.url()
        env = site_environment(
            tmp_path, ASSESS_PRODUCTION="0", DATABASE_URL=database, REDIS_URL=f"redis://127.0.0.1:{port}/0"
        )

        def shell(code):
            run([sys.executable, "manage.py", "shell", "--no-imports", "-c", code], env=env, cwd=ROOT, check=True)

        def rows(query):
            return site.execute(query).fetchall()

        make_tables(database)
        shell(SET_UP)
        with python(*WORKER, env=env, start_new_session=True) as worker, psycopg.connect(database) as obstacle:
            wait_for(lambda: rows("SELECT 1 FROM regrading_regrade WHERE state = 'previewed'"))
            # Holds the worker inside its transaction, with the scripts moved and their markings not yet written.
            obstacle.execute("LOCK TABLE attempts_marking IN SHARE MODE")
            shell(APPLY)
            wait_for(lambda: rows("SELECT 1 FROM pg_locks WHERE NOT granted AND locktype = 'relation'"))
            os.killpg(worker.pid, signal.SIGKILL)
        assert rows("SELECT DISTINCT generation FROM attempts_script") == [(0,)]

        site.execute("UPDATE regrading_regrade SET touched_at = now() - interval '1 minute'")
        with python(*WORKER, env=env):
            shell(SWEEP)
            wait_for(lambda: rows("SELECT 1 FROM regrading_regrade WHERE state = 'applied'"))
        verdicts = "SELECT generation, parts->'M'->>'verdict', count(*) FROM attempts_marking GROUP BY 1, 2 ORDER BY 1"
        assert rows(verdicts) == [(0, "incorrect", STUDENTS), (1, "correct", STUDENTS)]
