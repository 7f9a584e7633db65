"""No answer and no draft is lost, whatever the connection, the browser's storage or another tab does."""

import json
from itertools import pairwise

import pytest
from playwright.sync_api import expect

from assess.attempts.entries import current_entries
from assess.attempts.exams import start_exam
from assess.authoring.drafts import new_draft
from assess.authoring.models import Draft
from assess.courses.models import Role
from tests.factories import beam_source, enrol, make_course, make_exam, run_out_of_time

SAVES = "**/save/"
FORBID_STORAGE = "Object.defineProperty(window, 'localStorage', {get() { throw new DOMException('Forbidden'); }})"
WARNS_ON_LEAVING = "!dispatchEvent(new Event('beforeunload', {cancelable: true}))"
# An autosaver with no site behind it. It notes when each try begins and what it carries.
STAND_IN = """async () => {
  const { Autosaver } = await import("/static/site/autosaver.js");
  const began = Date.now();
  window.tries = [];
  window.reply = async () => {};
  window.saver = new (class extends Autosaver {
    async send() {
      const edit = this.held.get("a");
      tries.push([Date.now() - began, edit]);
      await reply();
      if (this.held.get("a") === edit) this.release("a");
    }
  })({ prefix: "test:", pause: 400, longestPause: 3000 });
}"""


@pytest.fixture
def student(transactional_db):
    return enrol(make_course())


@pytest.fixture
def attempt(student):
    return start_exam(make_exam(student.course), student)


@pytest.fixture
def open_exam(sign_in, student, attempt):
    return lambda page: sign_in(page, student.user, attempt.assignment.get_absolute_url())


@pytest.fixture
def author(transactional_db):
    return enrol(make_course(), Role.LECTURER).user


@pytest.fixture
def draft(author):
    return new_draft(beam_source(), author)


@pytest.fixture
def open_editor(sign_in, author, draft):
    def open_in(page):
        sign_in(page, author, draft.get_absolute_url())
        expect(page.locator("#problems")).not_to_be_empty()
        page.get_by_role("button", name="Text", exact=True).click()

    return open_in


@pytest.fixture
def stand_in(page, sign_in, student):
    """A page with `saver` in it, whose clock moves only when the test says."""
    page.clock.install(time=0)
    sign_in(page, student.user)
    page.clock.pause_at(3600)
    page.evaluate(STAND_IN)
    return page


def answer(page, text):
    page.locator("[name='answer-W']").fill(text)


def answers_of(attempt):
    return {part: entry.text for part, entry in current_entries(attempt.scripts.get()).items()}


def write(page, text):
    page.locator("#source").click()
    page.keyboard.press("Control+End")
    page.keyboard.insert_text(text)


def expect_state(page, words):
    expect(page.locator("#saved-state")).to_have_text(words)


def store(page, key, text):
    page.evaluate("([key, text]) => localStorage.setItem(key, text)", [key, text])


def stored(page):
    return page.evaluate("({...localStorage})")


def as_a_browser_writes(**edit):
    return json.dumps(edit, separators=(",", ":"))


def leave_answer(page, attempt, text):
    """The key and the fields are those of release 0.1.0."""
    script = page.locator("[data-script]").get_attribute("data-script")
    assert str(attempt.scripts.get().pk) in script
    store(page, f"assess:{script}:W", as_a_browser_writes(part="W", text=text, base=0, writer="1-2-3", sequence=7))
    return f"assess:{script}:"


def leave_text(page, author, draft, source, revision):
    """The key and the fields are those of release 0.1.0."""
    edit = as_a_browser_writes(source=source, revision=revision, writer="1-2-3", sequence=7)
    store(page, f"assess-draft-{author.pk}-{draft.pk}-1-2-3", edit)


def delay_first_reply(page):
    """The site stores the first save. Its reply arrives when the function returned is called."""
    page.evaluate("""() => {
      const [fetchNow, gate] = [fetch, Promise.withResolvers()];
      window.letThrough = gate.resolve;
      window.fetch = async (url, options) => {
        const response = await fetchNow(url, options);
        if (url.endsWith("/save/")) await gate.promise;
        return response;
      };
    }""")
    return lambda: page.evaluate("letThrough()")


def test_an_answer_left_by_the_first_release_is_shown_and_sent(page, open_exam, attempt):
    leave_answer(open_exam(page), attempt, "12 kN")
    page.reload()
    expect(page.locator(".reading").first).to_contain_text("12")
    expect(page.locator("[name='answer-W']")).to_have_value("12 kN")
    assert answers_of(attempt) == {"W": "12 kN"}
    assert stored(page) == {}


def test_a_damaged_copy_does_not_hide_the_other_answers(page, open_exam, attempt):
    prefix = leave_answer(open_exam(page), attempt, "12 kN")
    store(page, prefix + "R", '{"part":')
    page.reload()
    expect(page.locator(".reading").first).to_contain_text("12")
    assert answers_of(attempt) == {"W": "12 kN"}


def test_an_answer_left_until_after_the_exam_is_sent_as_late(page, open_exam, attempt):
    leave_answer(open_exam(page), attempt, "12 kN")
    run_out_of_time(attempt)
    page.reload()
    expect(page.locator("#late")).to_be_visible()
    assert stored(page) == {}


def test_an_answer_typed_during_a_save_is_kept_and_sent_next(page, open_exam, attempt):
    let_through = delay_first_reply(open_exam(page))
    with page.expect_response(SAVES):
        answer(page, "1 kN")
    answer(page, "12 kN")
    let_through()
    expect_state(page, "Saved")
    assert answers_of(attempt) == {"W": "12 kN"}
    expect(page.locator(".conflict")).to_have_count(0)


@pytest.mark.parametrize(
    ("reply", "words"),
    [
        ({"status": 502, "body": "Bad gateway"}, "The server has a fault"),
        ({"status": 429, "json": {"error": "Too many requests."}}, "Too many requests."),
        ({"status": 404, "body": ""}, "signed out"),
    ],
)
def test_an_answer_that_is_turned_away_is_sent_again_unprompted(page, open_exam, attempt, reply, words):
    open_exam(page).route(SAVES, lambda route: route.fulfill(**reply))
    answer(page, "12 kN")
    expect(page.locator("#trouble")).to_contain_text(words)
    assert page.evaluate(WARNS_ON_LEAVING)
    page.unroute(SAVES)
    expect_state(page, "Saved")
    expect(page.locator("#trouble")).to_be_empty()
    assert answers_of(attempt) == {"W": "12 kN"}
    assert not page.evaluate(WARNS_ON_LEAVING)


def test_answers_are_saved_where_storage_is_forbidden(page, open_exam, attempt):
    page.add_init_script(FORBID_STORAGE)
    answer(open_exam(page), "12 kN")
    expect(page.locator(".reading").first).to_contain_text("12")
    assert answers_of(attempt) == {"W": "12 kN"}


def test_a_draft_left_by_the_first_release_is_shown_and_sent(page, open_editor, author, draft):
    open_editor(page)
    leave_text(page, author, draft, beam_source() + "# left", draft.revision)
    page.reload()
    page.wait_for_function("() => ace.edit('source').getValue().endsWith('# left')")
    assert Draft.objects.get().source == beam_source() + "# left"
    assert stored(page) == {}


def test_an_outdated_text_left_behind_is_set_aside_and_its_warning_stays(page, open_editor, author, draft):
    open_editor(page)
    write(page, "# newer")
    expect_state(page, "Saved")
    leave_text(page, author, draft, "# older", draft.revision)
    page.reload()
    expect(page.locator("#trouble")).to_contain_text("Unsaved work was found")
    page.get_by_role("button", name="Text", exact=True).click()
    write(page, " still")
    expect_state(page, "Saved")
    expect(page.locator("#trouble")).to_be_visible()
    assert Draft.objects.get().source == beam_source() + "# newer still"
    assert [text.source for text in draft.set_aside.all()] == ["# older"]


def test_text_typed_during_a_save_is_kept_and_sent_next(page, open_editor):
    open_editor(page)
    let_through = delay_first_reply(page)
    with page.expect_response(SAVES):
        write(page, "# one")
    write(page, " two")
    let_through()
    expect_state(page, "Saved")
    assert Draft.objects.get().source == beam_source() + "# one two"
    assert stored(page) == {}


def test_a_choice_between_two_texts_is_sent_again_after_a_failure(new_page, open_editor):
    first, second = new_page(), new_page()
    open_editor(first)
    open_editor(second)
    write(first, "# first")
    expect_state(first, "Saved")
    write(second, "# second")
    expect_state(second, "Set aside")
    second.route(SAVES, lambda route: route.abort())
    second.locator("[data-keep-text=mine]").click()
    expect(second.locator("#trouble")).to_contain_text("cannot be reached")
    second.unroute(SAVES)
    expect_state(second, "Saved")
    expect(second.locator("#trouble")).to_be_hidden()
    assert Draft.objects.get().source == beam_source() + "# second"


def test_the_editor_says_when_its_text_is_kept_nowhere(page, open_editor, draft):
    page.add_init_script(FORBID_STORAGE)
    open_editor(page)
    draft.delete()
    write(page, "# orphan")
    expect_state(page, "Not saved")
    expect(page.locator("#trouble")).to_contain_text("has been deleted")
    assert page.evaluate(WARNS_ON_LEAVING)


def test_the_editor_sends_its_text_as_the_page_goes(page, open_editor):
    page.clock.install(time=0)
    open_editor(page)
    page.clock.pause_at(3600)
    page.evaluate("ace.edit('source').setValue('# last words')")
    with page.expect_response(SAVES):
        page.evaluate("dispatchEvent(new Event('pagehide'))")
    assert Draft.objects.get().source == "# last words"


def test_the_autosaver_waits_for_a_pause_but_not_for_ever(stand_in):
    for key in range(1, 16):
        stand_in.evaluate("key => saver.edited('a', key)", key)
        stand_in.clock.run_for(250)
    stand_in.clock.run_for(1000)
    assert stand_in.evaluate("tries") == [[3000, 13], [3900, 15]]


def test_the_autosaver_has_one_request_in_flight(stand_in):
    stand_in.evaluate("() => { window.gate = Promise.withResolvers(); window.reply = () => gate.promise; }")
    for key in (1, 2, 3):
        stand_in.evaluate("key => { saver.edited('a', key); window.last = saver.flush({always: true}); }", key)
    assert stand_in.evaluate("tries") == [[0, 1]]
    assert stand_in.evaluate("() => { gate.resolve(); return last; }") is True
    assert stand_in.evaluate("tries") == [[0, 1], [0, 3]]


def test_the_autosaver_backs_off_to_a_limit_and_starts_afresh_after_a_success(stand_in):
    def waits_while_failing(milliseconds):
        stand_in.evaluate("""() => {
          [window.tries, window.reply, Math.random] = [[], () => Promise.reject(new Error()), () => 0.5];
          saver.edited("a", 1);
        }""")
        stand_in.clock.run_for(milliseconds)
        return [later[0] - earlier[0] for earlier, later in pairwise(stand_in.evaluate("tries"))]

    assert waits_while_failing(35_000) == [3000, 4500, 6750, 8000, 8000]
    assert stand_in.evaluate("() => { window.reply = async () => {}; return saver.flush(); }") is True
    assert waits_while_failing(5000) == [3000]


def test_the_autosaver_leaves_the_copy_of_another_tab_alone(stand_in):
    stand_in.evaluate("saver.edited('a', 'mine')")
    assert stored(stand_in) == {"test:a": '"mine"'}
    store(stand_in, "test:a", '"theirs"')
    assert stand_in.evaluate("saver.flush()") is True
    assert stored(stand_in) == {"test:a": '"theirs"'}
