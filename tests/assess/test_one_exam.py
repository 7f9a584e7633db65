"""Two students sit one exam while its staff do everything that they can to it, in any order.

It works through the pages, and the clock is the test's own.
"""

import re
from datetime import timedelta

from django.db import transaction
from django.utils import timezone
from hypothesis import HealthCheck, event, seed, settings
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


class Site:
    def __init__(self, course, lecturer, monkeypatch):
        self.offset, real = timedelta(), timezone.now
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

    @initialize(both=st.booleans())
    def begin(self, both):
        for who in range(1 + both):
            self.student_types(who, ["W", "M"], right=True)

    @rule(who=WHO, parts=st.lists(PART, min_size=1, max_size=2), right=st.booleans())
    def student_types(self, who, parts, right):
        script = self.script_of(who) or self.site.students[who].start(self.exam)
        for part in parts if script else ():
            text = script.variant.answers[part] if right else f"{len(self.every_text) + 1} kN"
            reply = self.site.students[who].save(script, part, text)
            if reply.status_code == 200:
                status = reply.json()["boxes"][0]["status"]
                event(f"a save was {status}")
                self.every_text.add((script.pk, part, text))
                held = self.typed.setdefault((who, part), [None])
                self.typed[who, part] = [text] if status == "saved" else [*held, text]

    @rule(who=WHO)
    def student_hands_in(self, who):
        self.site.students[who].do(self.exam, "hand-in/")

    @rule(minutes=st.sampled_from([10, 45, 400]))
    def time_passes(self, minutes):
        self.site.offset += timedelta(minutes=minutes)
        sweep()

    @rule(minutes=st.sampled_from([-20, 30, 600]))
    def move_the_closing_time(self, minutes):
        self.confirm(self.staff.edit(self.exam, due_at=in_(self.site.course, minutes=minutes)))

    @rule(
        change=st.sampled_from(
            [{"minutes": 5}, {"minutes": 120}, {"worth": 20}, {"published": ""}, {"published": "on"}]
        )
    )
    def edit(self, change):
        self.confirm(self.staff.edit(self.exam, **change))

    @rule(change=st.sampled_from([{"addresses": "192.0.2.0/24"}, {"addresses": ""}, {"one_browser": "on"}]))
    def restrict(self, change):
        self.confirm(self.staff.do(self.exam, "access/", **change))

    @rule(who=WHO | st.none(), later=st.booleans())
    def extend(self, who, later):
        terms = {"minutes": 60, "due_at": in_(self.site.course, days=1) if later else ""}
        self.confirm(
            self.staff.extend(self.exam, "everybody" if who is None else self.site.students[who].membership, **terms)
        )

    @rule()
    def withdraw_an_extension(self):
        for extension in self.exam.extensions.order_by("student")[:1]:
            self.confirm(self.staff.do(self.exam, f"extensions/{extension.pk}/withdraw/"))

    @rule()
    def undo(self):
        for address in re.findall(r'action="([^"]*/undo/\d+/)"', self.staff.see(self.exam).text)[:1]:
            self.confirm(self.staff.post(address, follow=True))

    @rule(who=WHO, page=st.sampled_from(["", "remove/", "restore/"]), percent=st.sampled_from([0, 50]))
    def change_a_place(self, who, page, percent):
        place = f"people/{self.site.students[who].membership.pk}/{page}"
        self.confirm(self.staff.do(None, place, role="student", extra_time_percent=percent))

    @rule(finishing=st.booleans())
    def release(self, finishing):
        for who in range(2) if finishing else ():
            self.student_hands_in(who)
        self.confirm(self.staff.do(self.exam, "release/"))

    @rule(page=st.sampled_from(["release/withdraw/", "announcements/", "trial/", "delete/"]))
    def do_something_else(self, page):
        self.confirm(self.staff.do(self.exam, page, text="Keep calm."))

    @rule(restoring=st.booleans())
    def archive(self, restoring):
        self.staff.do(None, "archive/")
        if restoring:
            self.staff.do(None, "archive/", restore="")

    @rule(who=WHO, part=PART)
    def override(self, who, part):
        if script := self.script_of(who):
            self.staff.do(
                None, f"scripts/{script.pk}/override/", part=part, **{f"{part}-marks": 1, f"{part}-reason": "Seen"}
            )

    @rule(who=WHO, text=st.sampled_from(["3", "EX", ""]))
    def enter_a_mark(self, who, text):
        fields = form_in(self.staff.see(self.exam, "entered-marks/"), "reason")
        fields |= {f"mark-{self.site.students[who].user.pk}": text, "reason": "Board"}
        self.confirm(self.staff.do(self.exam, "entered-marks/", **fields))

    @rule(never_lower=st.booleans())
    def regrade(self, never_lower):
        item = self.exam.items.get()
        regrade(item, next(each for each in self.site.versions if each != item.version), never_lower)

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
            event("a finished student's mark changed")
            assert logged > self.logged
        self.settled, self.logged = {pk: now[pk] for pk in finished}, logged

    @invariant()
    def nothing_is_seen_before_release(self):
        released = Assignment.objects.get().released_at
        for who, person in enumerate(self.site.students):
            if (script := self.script_of(who)) is None:
                continue
            pages = [person.at(self.exam), script.get_absolute_url(), person.at(self.exam, "feedback-sheet/")]
            pages += [f"/api/v1{person.at(self.exam, 'marks')}", f"/api/v1{person.at(None, 'totals')}"]
            shown = [page for page in pages if GIVEAWAYS.search(person.get(page, headers=self.site.tokens[who]).text)]
            if shown:
                event("results were seen")
                assert released, shown
                assert not self.script_of(who).attempt.is_running, shown


def test_answers_marks_and_secrets_survive_whatever_staff_do(course, lecturer, monkeypatch, request):
    monkeypatch.setattr("assess.integrations.api.authentication.REQUESTS", limits.Limit("stateful", tries=10**9))
    site, examples = Site(course, lecturer, monkeypatch), request.config.getoption("--exam-runs")
    options = settings(
        max_examples=examples,
        stateful_step_count=25,
        deadline=None,
        database=None,
        suppress_health_check=list(HealthCheck),
    )
    run_state_machine_as_test(seed(17)(lambda: OneExam(site)), settings=options)
