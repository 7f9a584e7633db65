"""Two students sit one exam while its staff do everything that they can to it, in any order.

It works through the pages, and the clock is the test's own.
"""

import re
from datetime import timedelta

from django.db import transaction
from django.utils import timezone
from hypothesis import HealthCheck, Phase, seed, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, rule, run_state_machine_as_test

from assess.assignments.models import Assignment
from assess.attempts.models import Attempt, Entry, Script, Submission
from assess.audit.models import AuditEntry
from assess.integrations.api.tokens import issue_token
from assess.marking.tasks import sweep
from assess.operations import limits
from assess.questions.publishing import publish
from assess.reports.gradebook import total_column
from tests.assess.pages import Person, form_in, in_
from tests.factories import beam_source, enrol, make_exam, make_question, regrade

WHO = st.integers(0, 1)
PART = st.sampled_from("WRM")
# A returned script, a table of marks, and marks in JSON.
GIVEAWAYS = re.compile(r'Worked solution|class="verdict|[\d.]+ / \d|"marks": \d|"total": \d')


def step(action, **options):
    return action, options


# Every history has all of these, in an order of its own. One that stops everybody typing ends by letting them again.
EPISODES = [
    [step("close_in", minutes=-20), step("wait", minutes=5), step("undo")],
    [step("hand_in"), step("edit", worth=20), step("override"), step("extend", everybody=False)],
    [step("edit", minutes=5), step("wait", minutes=10), step("edit", minutes=120)],
    [
        step("post", page="access/", addresses="192.0.2.0/24"),
        step("post", page="access/", addresses="", one_browser="on"),
    ],
    [step("change_place", page="remove/"), step("change_place", page="restore/")],
    [step("change_place", page="", percent=50), step("withdraw_extension")],
    [step("post", page="announcements/", text="Keep calm."), step("post", page="trial/"), step("post", page="delete/")],
    [step("close_in", minutes=-20), step("regrade"), step("close_in", minutes=600), step("extend", everybody=True)],
    [step("wait", minutes=1000), step("post", page="release/"), step("post", page="release/withdraw/")],
    [step("enter_mark", text="EX"), step("edit", published=""), step("edit", published="on")],
    [step("archive"), step("archive", restore="")],
]


class Site:
    def __init__(self, course, lecturer, monkeypatch):
        self.offset, self.met, real = timedelta(), set(), timezone.now
        monkeypatch.setattr(timezone, "now", lambda: real() + self.offset)
        monkeypatch.setattr(limits, "READING", {"GET", "POST"})
        self.course, self.staff = course, Person(lecturer)
        self.students = [Person(enrol(course)) for _ in range(2)]
        self.tokens = [{"Authorization": f"Bearer {issue_token(each.user, 'Tests')}"} for each in self.students]
        question = make_question("beam", beam_source(divisor=7.5))
        self.exam = make_exam(course, question, weight=1)
        self.versions = [question.current, publish(question, beam_source())]
        self.exam.items.update(version=self.versions[0])


class OneExam(RuleBasedStateMachine):
    def __init__(self, site):
        super().__init__()
        self.site, self.staff, self.exam = site, site.staff, site.exam
        site.offset, self.saved_at = timedelta(), transaction.savepoint()
        # By student and part: the text last acknowledged as saved, and then any that were acknowledged as late.
        self.typed, self.every_text = {}, set()
        self.settled, self.logged = {}, 0

    def teardown(self):
        transaction.savepoint_rollback(self.saved_at)

    def script_of(self, who):
        return Script.objects.filter(student=self.site.students[who].user, attempt__started_at__isnull=False).first()

    def confirm(self, page):
        assert self.staff.go_ahead(page).status_code in (200, 404)

    @initialize(episodes=st.permutations(EPISODES))
    def begin(self, episodes):
        self.to_come = [step for episode in episodes for step in episode]
        for who in range(2):
            self.student_types(who, ["W", "M"], right=True)

    @rule(who=WHO, whom=WHO, parts=st.lists(PART, min_size=1, max_size=2), right=st.booleans())
    def staff_act_and_a_student_types(self, who, whom, parts, right):
        if self.to_come:
            action, options = self.to_come.pop(0)
            getattr(self, action)(self.site.students[whom], **options)
        self.student_types(who, parts, right)

    def student_types(self, who, parts, right):
        script = self.script_of(who) or self.site.students[who].start(self.exam)
        for part in parts if script else ():
            text = script.variant.answers[part] if right else f"{len(self.every_text) + 1} kN"
            reply = self.site.students[who].save(script, part, text)
            if reply.status_code == 200:
                status = reply.json()["boxes"][0]["status"]
                self.site.met.add(status)
                self.every_text.add((script.pk, part, text))
                held = self.typed.setdefault((who, part), [None])
                self.typed[who, part] = [text] if status == "saved" else [*held, text]

    def hand_in(self, student):
        student.do(self.exam, "hand-in/")

    def wait(self, student, minutes):
        self.site.offset += timedelta(minutes=minutes)
        sweep()

    def close_in(self, student, minutes):
        self.edit(student, due_at=in_(self.site.course, minutes=minutes))

    def edit(self, student, **change):
        self.confirm(self.staff.edit(self.exam, **change))

    def post(self, student, page, **fields):
        self.confirm(self.staff.do(self.exam, page, **fields))

    def extend(self, student, everybody):
        terms = {"minutes": 300, "due_at": in_(self.site.course, days=1)}
        self.confirm(self.staff.extend(self.exam, "everybody" if everybody else student.membership, **terms))

    def withdraw_extension(self, student):
        for extension in self.exam.extensions.order_by("student")[:1]:
            self.post(student, f"extensions/{extension.pk}/withdraw/")

    def undo(self, student):
        for address in re.findall(r'action="([^"]*/undo/\d+/)"', self.staff.see(self.exam).text)[:1]:
            self.confirm(self.staff.post(address, follow=True))

    def change_place(self, student, page, percent=0):
        for each in self.site.students if page == "restore/" else [student]:
            place = f"people/{each.membership.pk}/{page}"
            self.confirm(self.staff.do(None, place, role="student", extra_time_percent=percent))

    def archive(self, student, **fields):
        self.staff.do(None, "archive/", **fields)

    def override(self, student):
        for script in student.user.scripts.all():
            self.staff.do(None, f"scripts/{script.pk}/override/", part="R", **{"R-marks": 1, "R-reason": "Seen"})

    def enter_mark(self, student, text):
        fields = form_in(self.staff.see(self.exam, "entered-marks/"), "reason")
        self.post(student, "entered-marks/", **fields | {f"mark-{student.user.pk}": text, "reason": "Board"})

    def regrade(self, student):
        item = self.exam.items.get()
        regrade(item, next(each for each in self.site.versions if each != item.version))

    @invariant()
    def no_acknowledged_answer_is_lost(self):
        assert self.every_text <= set(Entry.objects.values_list("script", "part", "text"))
        for (who, part), texts in self.typed.items():
            script = self.script_of(who)
            held = script.entries.filter(part=part, status="saved").order_by("pk").values_list("text", flat=True).last()
            assert held in texts
            if script.attempt.closed_at:
                marked = Submission.objects.filter(script=script, markings__isnull=False).order_by("number").last()
                assert (marked.answers.get(part) if marked else None) == held

    @invariant()
    def no_mark_changes_without_an_audit_entry(self):
        users, logged = [each.user for each in self.site.students], AuditEntry.objects.count()
        column = total_column(Assignment.objects.get(), users)
        finished = set(
            Attempt.objects.filter(assignment=self.exam).exclude(closed_at=None).values_list("student", flat=True)
        )
        now = {user.pk: (cell.value, column.out_of) for user, cell in zip(users, column.cells, strict=True)}
        if any(now[pk] != mark for pk, mark in self.settled.items()):
            self.site.met.add("a mark changed")
            assert logged > self.logged
        self.settled, self.logged = {pk: now[pk] for pk in finished}, logged

    @invariant()
    def nothing_is_seen_before_release(self):
        released = Assignment.objects.get().released_at
        for who, person in enumerate(self.site.students):
            # A paper that is still being written has no marks to give away.
            if (script := self.script_of(who)) is None or not script.submissions.exists():
                continue
            pages = [person.at(self.exam), script.get_absolute_url(), person.at(self.exam, "feedback-sheet/")]
            pages += [f"/api/v1{person.at(self.exam, 'marks')}", f"/api/v1{person.at(None, 'totals')}"]
            shown = [page for page in pages if GIVEAWAYS.search(person.get(page, headers=self.site.tokens[who]).text)]
            if shown:
                self.site.met.add("results were seen")
                assert released, shown
                assert not self.script_of(who).attempt.is_running, shown


def test_answers_marks_and_secrets_survive_whatever_staff_do(course, lecturer, monkeypatch, request):
    monkeypatch.setattr("assess.integrations.api.authentication.REQUESTS", limits.Limit("stateful", tries=10**9))
    site, examples = Site(course, lecturer, monkeypatch), request.config.getoption("--exam-runs")
    options = settings(
        max_examples=examples,
        stateful_step_count=sum(map(len, EPISODES)) + 1,
        deadline=None,
        database=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )
    run_state_machine_as_test(seed(17)(lambda: OneExam(site)), settings=options)
    assert site.met >= {"saved", "late", "a mark changed", "results were seen"}
