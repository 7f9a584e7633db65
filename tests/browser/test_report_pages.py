from django.urls import reverse
from playwright.sync_api import expect

from assess.attempts.exams import release_results
from tests.assess.reports.sitting import ONE_SUPPORT, RIGHT, UNLISTED, sat


def test_a_lecturer_edits_prints_and_releases_the_report_and_names_a_mistake(page, sign_in, serious_findings):
    sitting = sat(*[UNLISTED] * 5, *[ONE_SUPPORT] * 2, *[RIGHT] * 3)
    release_results(sitting.exam, None)
    page.on("dialog", lambda dialog: dialog.accept())
    sign_in(page, sitting.lecturer.user, sitting.exam.get_absolute_url())

    page.get_by_role("link", name="Examiner’s report").click()
    expect(page.get_by_role("img", name="Distribution of marks out of 10: 7 from 8 to 9")).to_be_visible()
    assert serious_findings(page, both_themes=True) == []

    page.get_by_role("link", name="Edit Question 1").click()
    page.get_by_label("Your text").fill("Draw the free body first.")
    page.get_by_role("button", name="Save").click()
    page.get_by_role("button", name="Release to students").click()
    expect(page.get_by_text("Students can now read the report.")).to_be_visible()

    page.emulate_media(media="print")
    expect(page.get_by_text("Draw the free body first.")).to_be_visible()
    expect(page.get_by_text("A mistake that nobody listed")).to_be_hidden()
    page.emulate_media(media="screen")

    page.get_by_role("link", name="Name this mistake").click()
    page.get_by_label("Name").fill("Point load")
    page.get_by_label("Comment").fill("The load is spread along the span.")
    page.get_by_label("Credit").fill("25")
    page.get_by_role("button", name="Publish and preview the regrade").click()
    expect(page.get_by_text("Pupil 04").first).to_be_visible()


def test_the_gradebook_and_feedback_sheets_are_accessible_and_fit_a_phone(page, sign_in, serious_findings):
    sitting = sat(ONE_SUPPORT, RIGHT)
    page.set_viewport_size({"width": 375, "height": 700})

    for path in (reverse("reports:gradebook", args=[sitting.exam.course_id]), sitting.url("feedback")):
        sign_in(page, sitting.lecturer.user, path)
        expect(page.get_by_text("Pupil 01")).to_be_visible()
        assert serious_findings(page, both_themes=True) == []
        assert page.evaluate("document.documentElement.scrollWidth") <= 375
