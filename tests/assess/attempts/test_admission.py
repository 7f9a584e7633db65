import hashlib

import pytest

from assess.assignments.restrictions import is_within
from tests.assess.pages import Person, asks_first
from tests.factories import make_exam

KEY = "ab" * 32


def hashed(path):
    """As Safe Exam Browser's developer documentation gives it: the URL first, then the key."""
    return hashlib.sha256(f"http://testserver{path}{KEY}".encode()).hexdigest()


def sees_paper(person, exam):
    return "End of paper" in person.see(exam).text


def test_the_code_is_needed_to_start_and_again_in_another_browser(course, student):
    exam, first, second = make_exam(course, access_code="K7P-2QX"), Person(student), Person(student)
    assert "K7P" not in first.see(exam).text
    assert first.start(exam, code="K7P") is None
    script = first.start(exam, code=" k7p 2qx")
    assert (sees_paper(first, exam), sees_paper(second, exam)) == (True, False)
    assert second.save(script, "W", "1 kN").status_code == 409
    second.do(exam, "hand-in/")
    assert student.user.attempts.get().is_running
    second.start(exam, code="K7P2QX")
    assert second.save(script, "W", "1 kN").status_code == first.save(script, "R", "1 kN").status_code == 200


def test_guessing_the_code_is_stopped(course, student):
    exam, person = make_exam(course, access_code="11"), Person(student)
    assert not any(person.start(exam, code=str(guess)) for guess in range(1, 12))


@pytest.mark.parametrize(
    ("address", "inside"),
    [("192.0.2.200", True), ("192.0.3.1", False), ("198.51.100.80", True), ("198.51.100.81", False)],
)
def test_an_address_is_in_a_network_or_a_range(address, inside):
    listed = "192.0.2.0/24, 198.51.100.10 - 198.51.100.80\n2001:db8::/32"
    assert is_within(address, listed) == is_within(f"::ffff:{address}", listed) == inside


def test_only_the_address_that_our_own_proxy_saw_counts(course, student, settings):
    settings.PROXIES = 1
    exam = make_exam(course, addresses="192.0.2.0/24")
    hall, home = (
        Person(student, headers={"X-Forwarded-For": each}) for each in ("192.0.2.7", "192.0.2.7, 203.0.113.9")
    )
    assert home.start(exam) is None
    script = hall.start(exam)
    assert (sees_paper(hall, exam), sees_paper(home, exam)) == (True, False)
    assert "203.0.113.9" in home.save(script, "W", "1 kN").json()["error"]


def test_with_no_proxy_the_header_is_not_believed(course, student):
    person = Person(student, headers={"X-Forwarded-For": "192.0.2.7"})
    assert person.start(make_exam(course, addresses="192.0.2.0/24")) is None


@pytest.mark.parametrize("way", ["header", "script"])
def test_safe_exam_browser_shows_its_key_for_this_very_address(course, student, way):
    exam, person = make_exam(course, config_keys=f"{'cd' * 32}\n{KEY}"), Person(student)
    for path, admitted in (("/elsewhere/", False), (person.at(exam, "start/" if way == "header" else ""), True)):
        if way == "header":
            person.post(person.at(exam, "start/"), headers={"X-SafeExamBrowser-ConfigKeyHash": hashed(path)})
        else:
            person.do(exam, "start/", page=f"http://testserver{path}", config_key_hash=hashed(path))
        assert sees_paper(person, exam) == admitted
    assert not sees_paper(Person(student), exam)


def test_a_second_browser_shuts_out_the_first_and_is_on_the_monitor(course, student, lecturer):
    exam, first, second = make_exam(course, one_browser=True), Person(student), Person(student)
    script = first.start(exam)
    first.save(script, "W", "12.5 kN")
    assert not sees_paper(second, exam)
    assert "Second browser" not in Person(lecturer).see(exam, "progress/").text
    second.start(exam)
    assert "12.5 kN" in second.see(exam).text
    assert "another browser" in first.save(script, "W", "1 kN").json()["error"]
    assert first.see(exam, "news/").json()["shut_out"]
    assert "Second browser" in Person(lecturer).see(exam, "progress/?moved=1").text


def test_a_second_browser_is_on_the_monitor_even_where_it_is_allowed(course, student, lecturer):
    exam, first = make_exam(course), Person(student)
    first.start(exam)
    first.logout()
    first.cookies.clear()
    assert sees_paper(Person(student), exam)
    assert "Second browser" in Person(lecturer).see(exam, "progress/").text


def test_a_condition_is_checked_and_one_that_would_shut_out_the_hall_asks_first(course, student, lecturer):
    exam, staff = make_exam(course), Person(lecturer)
    Person(student).start(exam)
    assert "is not an address" in staff.do(exam, "access/", addresses="192.0.2.9-192.0.2.1").text
    assert "64 characters" in staff.do(exam, "access/", config_keys="abc").text
    assert asks_first(staff.do(exam, "access/", addresses="192.0.2.0/24"))
    assert asks_first(staff.do(exam, "access/", config_keys=KEY))
    assert not asks_first(staff.do(exam, "access/", addresses="127.0.0.0/8", access_code="oak", one_browser="on"))
