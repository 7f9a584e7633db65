"""The whole route of an answer: HTTP, PostgreSQL, Redis and a Celery worker, each a process of its own."""

import signal
import sys
from concurrent.futures import ThreadPoolExecutor
from subprocess import run

import psycopg
import pytest

from tests.factories import PASSWORD
from tests.services.databases import make_tables
from tests.services.servers import (
    ROOT,
    free_port,
    is_listening,
    postgresql_server,
    python,
    redis_server,
    site_environment,
    wait_for,
)
from tests.services.visitor import Visitor

SET_UP = """
from assess.questions.publishing import load_bank_question
from tests.factories import *
load_bank_question("principal-axes")
make_question("beam")
course = make_course()
for name in ("ada", "ben", "cy"):
    enrol(course, user=make_user(name))
make_exam(course, leaves_practice_open=True)
"""


class Site:
    def __init__(self, port, database, redis):
        self.port, self.database, self.redis = port, database, redis

    def visitor(self, username):
        return Visitor(f"http://127.0.0.1:{self.port}", username, PASSWORD)

    def sql(self, statement):
        with psycopg.connect(self.database) as connection:
            cursor = connection.execute(statement)
            return cursor.fetchall() if cursor.description else None


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    port, redis_port = free_port(), free_port()
    with postgresql_server() as postgresql, redis_server(redis_port) as redis:
        database, broker = postgresql.url(), f"redis://127.0.0.1:{redis_port}/0"
        folder = tmp_path_factory.mktemp("site")
        env = site_environment(folder, DATABASE_URL=database, REDIS_URL=broker, ASSESS_PRODUCTION="0")
        make_tables(database)
        run([sys.executable, "manage.py", "shell", "--no-imports", "-c", SET_UP], env=env, cwd=ROOT, check=True)
        with (
            python("-m", "waitress", f"--listen=127.0.0.1:{port}", "assess.wsgi:application", env=env),
            python("-m", "celery", "--app", "assess", "worker", "--beat", "--concurrency=2", env=env),
        ):
            wait_for(lambda: is_listening(port))
            yield Site(port, database, redis)


def test_a_worker_diagnoses_the_mirror_image_and_builds_the_next_variant(site):
    ada = site.visitor("ada")
    script = ada.get("/practice/principal-axes/").url
    ada.check(script, angle="+30.1°")
    assert "mirror image" in ada.remarks(script)
    wait_for(lambda: site.sql("SELECT 1 FROM questions_variant WHERE label = 'B1' AND answers ? 'angle'"))


def test_simultaneous_requests_make_one_attempt_and_one_submission(site):
    ben = site.visitor("ben")
    exam = ben.follow(ben.follow(ben.get("/"), "Structures"), "Final exam").url
    script = ben.get("/practice/beam/").url
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(lambda _: (ben.post(f"{exam}start/"), ben.check(script, W="60 kN")), range(4)))
    assert "2 of 10" in ben.remarks(script)
    assert site.sql("SELECT count(*) FROM attempts_script WHERE attempt_id IS NOT NULL") == [(1,)]
    assert site.sql("SELECT count(*) FROM attempts_submission WHERE answers ? 'W'") == [(1,)]


def test_an_answer_is_acknowledged_while_redis_is_silent_and_marked_once_afterwards(site):
    cy = site.visitor("cy")
    script = cy.get("/practice/beam/").url
    site.redis.send_signal(signal.SIGSTOP)
    try:
        assert cy.check(script, R="30 kN")["pending"]
        site.sql("UPDATE attempts_pending SET retry_at = now()")
    finally:
        site.redis.send_signal(signal.SIGCONT)
    assert "4 of 10" in cy.remarks(script)
    assert site.sql("SELECT count(*) FROM attempts_marking") == site.sql("SELECT count(*) FROM attempts_submission")
