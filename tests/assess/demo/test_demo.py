import re
import socket
import sqlite3
import subprocess
from contextlib import closing
from random import Random

import pytest
from django.core.management import CommandError, call_command

from assess.attempts.models import WORKING
from assess.demo.cohort import UNLISTED, sit_finished_exam
from assess.demo.course import NameTaken, found_course
from assess.demo.working import QUESTION, write_script
from assess.marking.results import results_for
from problems import bank, parse_question
from tests.factories import make_user
from tests.services.servers import python, site_environment
from tests.services.visitor import Visitor


def test_from_an_empty_folder_a_student_reads_why_their_angle_is_the_mirror_image(tmp_path):
    with python("manage.py", "demo", "--port", "0", env=site_environment(tmp_path), stdout=subprocess.PIPE) as demo:
        welcome = [demo.stdout.readline() for _ in range(4)]
        username, password, *_ = welcome[3].split()
        student = Visitor(re.search(r"http://\S+", welcome[0])[0], username, password)
        sheet = student.follow(student.follow(student.get("/"), "Structural analysis"), "Practice sheet")
        script = student.get(re.search(r'href="([^"]+/questions/\d+/)"', sheet.text)[1]).url
        student.check(script, angle="+30.1°")
        assert "mirror image" in student.remarks(script)
    with closing(sqlite3.connect(tmp_path / "assess.sqlite3")) as database:
        assert database.execute("PRAGMA journal_mode").fetchone() == ("wal",)


def test_the_simulated_cohort_is_labelled_and_a_second_run_changes_nothing(committed_db):
    course = found_course()
    sit_finished_exam(course, size=3)
    exam = course.assignments.get(released_at__isnull=False)
    results, entries = results_for(exam), course.audit_entries.count()
    assert "simulated" in exam.title
    assert [result.attempt.student.name[:9] for result in results.values()] == ["Simulated"] * 3
    assert all(0 < result.marks <= result.out_of == 60 and not result.pending for result in results.values())

    sit_finished_exam(found_course(), size=3)
    assert (results_for(exam), course.audit_entries.count(), course.assignments.count()) == (results, entries, 3)


def test_the_cohorts_unlisted_mistake_is_one_that_the_question_does_not_list():
    question = bank()["support-settlement"]
    typed = parse_question(question.source.replace(*UNLISTED)).variant("paper").answers()["v_mid"]
    mark = question.variant("paper").mark({"v_mid": typed}).parts["v_mid"]
    assert mark.marks < mark.out_of and question.mistakes.keys().isdisjoint(mark.mistakes)


@pytest.mark.parametrize(("weakness", "crossed"), [(0, []), (10, ["F"])])
def test_a_simulated_students_working_is_crossed_only_where_it_slips(monkeypatch, weakness, crossed):
    monkeypatch.setattr("assess.demo.working.FORGETS_THE_DROP", 0)
    variant = bank()[QUESTION].variant("paper")
    typed = write_script(variant, weakness, Random(1))
    lines = typed.pop(WORKING).split("\n")
    marked = variant.mark(typed, working=lines)
    assert [
        text.split()[0] for text, line in zip(lines, marked.working, strict=True) if line.status == "wrong"
    ] == crossed
    assert marked.out_of - marked.marks == len(crossed)


def test_a_real_account_is_never_given_the_demos_password(db):
    make_user("lecturer")
    with pytest.raises(NameTaken, match="lecturer"):
        found_course()


def test_the_demo_refuses_to_run_in_production(settings):
    settings.PRODUCTION = True
    with pytest.raises(CommandError, match="ASSESS_PRODUCTION"):
        call_command("demo")


def test_a_busy_port_is_named():
    with socket.create_server(("127.0.0.1", 0)) as busy:
        port = busy.getsockname()[1]
        with pytest.raises(CommandError, match=f"port {port}: address already in use"):
            call_command("demo", port=port)
