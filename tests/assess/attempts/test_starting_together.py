"""On PostgreSQL, students who start one exam do not wait for each other."""

from concurrent.futures import ThreadPoolExecutor
from threading import Barrier, Event

import pytest
from django.db import OperationalError, connection, connections, transaction

from assess.assignments.locks import lock_assignment
from assess.attempts.exams import start_exam
from assess.attempts.models import Attempt
from assess.questions.variants import variant_of
from tests.factories import enrol, make_course, make_exam
from tests.services.databases import connect, make_tables

pytestmark = pytest.mark.parametrize("bare_database", ["postgresql"], indirect=True)


@pytest.fixture
def exam(bare_database):
    make_tables(bare_database)
    exam = make_exam(make_course())
    item = exam.items.get()
    for seat in range(12):
        variant_of(item.version, item.exam_label(seat))
    return exam


@pytest.fixture
def apart(bare_database):
    """Runs a function on a connection of its own."""

    def run(work, *arguments):
        connections["default"] = connect(bare_database)
        try:
            return work(*arguments)
        finally:
            connection.close()

    with ThreadPoolExecutor(8) as pool:
        yield lambda work, *arguments: pool.submit(run, work, *arguments)


def test_a_start_that_is_under_way_holds_up_a_change_to_the_exam_but_no_other_start(exam, apart):
    first, second = enrol(exam.course), enrol(exam.course)
    under_way, may_finish = Event(), Event()

    def start_slowly():
        with transaction.atomic():
            start_exam(exam, first)
            under_way.set()
            may_finish.wait(60)

    slow = apart(start_slowly)
    try:
        assert under_way.wait(60)
        connection.cursor().execute("SET lock_timeout = 200")
        assert start_exam(exam, second).seat == 1
        with pytest.raises(OperationalError, match="lock timeout"), transaction.atomic():
            lock_assignment(exam.pk)
    finally:
        may_finish.set()
    slow.result()


def test_students_who_start_at_one_moment_each_get_their_own_seat_and_one_paper(exam, apart):
    members, together = [enrol(exam.course) for _ in range(6)], Barrier(8)

    def start(member):
        together.wait(60)
        return start_exam(exam, member).seat

    seats = [each.result() for each in [apart(start, member) for member in members + members[:2]]]
    assert (len(set(seats)), seats[6:]) == (6, seats[:2])
    assert [attempt.scripts.count() for attempt in Attempt.objects.all()] == [1] * 6
