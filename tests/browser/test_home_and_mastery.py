from datetime import timedelta

from django.utils import timezone
from playwright.sync_api import expect

from assess.attempts.exams import release_results
from assess.courses.models import Role
from tests.assess.mastery.working import answer, one_support, right
from tests.factories import enrol, make_course, make_exam, make_question, make_sheet, make_user, sit

DESKTOP, PHONE = {"width": 1280, "height": 800}, {"width": 390, "height": 800}


def test_a_student_clears_the_mistake_that_home_suggests_and_the_lecturer_sees_it(page, sign_in, serious_findings):
    def is_sound():
        for size, scheme in [(DESKTOP, "light"), (DESKTOP, "dark"), (PHONE, "dark"), (PHONE, "light")]:
            page.set_viewport_size(size)
            page.emulate_media(color_scheme=scheme)
            assert serious_findings(page) == []
            assert page.evaluate("document.documentElement.scrollWidth") == size["width"]

    course, beam = make_course(), make_question()
    ann, bob = (enrol(course, user=make_user(name=name)) for name in ("Ann", "Bob"))
    sheet, exam = make_sheet(course, beam, due_at=timezone.now() + timedelta(9)), make_exam(course, beam)
    for student in (ann, bob):
        answer(sheet, student, one_support)
    for student in (ann, bob):
        sit(exam, student, one_support)
    release_results(exam, None)

    sign_in(page, ann.user)
    expect(page.get_by_role("region", name="What is due")).to_contain_text("Sheet 1")
    expect(page.get_by_role("region", name="Where you left off")).to_contain_text("0 of 3 parts right")
    expect(page.get_by_role("region", name="Marks that have come back")).to_contain_text("2 / 10")
    expect(page.get_by_role("region", name="Try this next")).to_contain_text("twice")
    is_sound()
    page.get_by_role("button", name="Try it with new numbers").click()
    page.wait_for_url("**/scripts/*/")
    page.locator("[name=answer-R]").fill(right(ann.user.scripts.latest("pk"))["R"])
    page.get_by_role("button", name="Check").first.click()
    expect(page.locator("#overall")).to_contain_text("Part (b) is right")
    page.get_by_role("link", name="Your mistakes").click()
    expect(page.locator(".habit")).to_contain_text("It comes back for review on")
    is_sound()

    sign_in(page, enrol(course, Role.LECTURER).user, course.get_absolute_url())
    page.get_by_role("link", name="Mastery").click()
    page.get_by_role("link", name="One support").click()
    expect(page.locator(".names")).to_have_text("Bob")
    is_sound()
