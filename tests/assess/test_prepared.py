from concurrent.futures import ThreadPoolExecutor

import pytest
from django.core.management import call_command
from django.db import connection

from assess.courses.models import Course, Membership
from assess.prepared import prepared
from tests.factories import enrol, make_course
from tests.services.databases import bare_database, postgresql  # noqa: F401


def members(*course_ids):
    return Membership.objects.filter(course__in=course_ids, is_active=True).select_related("user").order_by("pk")


def facts(memberships):
    return [(each.pk, each.is_active, each.created_at, each.user.username) for each in memberships]


@pytest.mark.parametrize("bare_database", ["postgresql"], indirect=True)
def test_postgresql_keeps_the_plan_and_gives_what_the_orm_gives(bare_database):  # noqa: F811
    call_command("migrate", "courses", verbosity=0)
    one, two = (enrol(make_course()).course_id for _ in range(2))
    fetch = prepared(members)
    for keys in [(one,), (two,), (two, one), (two + 1,), (one,)]:
        assert facts(fetch(*keys)) == facts(members(*keys))
    with connection.cursor() as cursor:
        cursor.execute("SELECT count(*) FROM pg_prepared_statements WHERE statement LIKE '%courses_membership%'")
        assert cursor.fetchone() == (1,)


def test_rows_are_fresh_and_text_stays_text(db):
    titled = prepared(lambda title: Course.objects.filter(title=title).values_list("code", flat=True))
    course = make_course(title="%s' OR 1=1 --", code="A")
    make_course()
    assert titled(course.title) == ["A"]
    Course.objects.update(code="B")
    assert titled(course.title) == ["B"]


def test_no_keys_or_an_impossible_id_finds_nothing(db):
    enrol(make_course())
    assert prepared(members)() == prepared(members)(10**30) == []


def test_a_query_that_works_on_its_argument_is_refused(db):
    with pytest.raises(ValueError, match="unchanged"):
        prepared(lambda pk: Course.objects.filter(pk=pk + 1))(1)


def test_threads_do_not_see_each_others_keys(transactional_db):
    fetch, places = prepared(members), [enrol(make_course()) for _ in range(4)]

    def look_up(place):
        try:
            return {each.pk for _ in range(100) for each in fetch(place.course_id)}
        finally:
            connection.close()

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(look_up, places)) == [{place.pk} for place in places]
