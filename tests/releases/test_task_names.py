"""A queue, and beat's schedule, may still hold the tasks of the release before."""

import json
import subprocess
import sys

import pytest

from assess.settings.schedule import PERIODS

# As release 0.1.0 registered them: the queue, the arguments, and the seconds between periodic runs.
RELEASED = {
    "assess.accounts.tasks.mail_password_link": ("slow", ["user_id", "origin"], None),
    "assess.attempts.stock.stock_assignment": ("slow", ["assignment_id"], None),
    "assess.attempts.stock.stock_coming_exams": ("slow", [], 120),
    "assess.attempts.submissions.mark_submission": ("marking", ["submission_id"], None),
    "assess.attempts.tasks.close_overdue": ("marking", ["attempt_id"], None),
    "assess.attempts.tasks.sweep": ("marking", [], 10),
    "assess.authoring.tasks.resume_publications": ("slow", [], 30),
    "assess.authoring.tasks.run_publication": ("slow", ["publication_id"], None),
    "assess.courses.tasks.mail_invitations": ("slow", ["course_id", "origin", "after"], None),
    "assess.lti.class_lists.fetch_class_list": ("slow", ["context_id"], None),
    "assess.lti.passback.send_marks": ("slow", ["column_id"], None),
    "assess.lti.tasks.sweep": ("slow", [], 30),
    "assess.marking.tasks.issue_papers": ("slow", ["assignment_id", "after"], None),
    "assess.operations.tasks.clear_expired_sessions": ("slow", [], 21600),
    "assess.operations.tasks.marking_pulse": ("marking", [], 20),
    "assess.operations.tasks.slow_pulse": ("slow", [], 20),
    "assess.questions.tasks.build_variants": ("slow", ["version_id", "first", "last"], None),
    "assess.regrading.tasks.advance_regrade": ("slow", ["regrade_id"], None),
    "assess.regrading.tasks.resume_regrades": ("slow", [], 20),
    "assess.reports.tasks.build_report": ("slow", ["report_id"], None),
    "assess.reports.tasks.sweep_reports": ("slow", [], 60),
}
# In a process of its own, to find only what a worker finds: the tests import every module.
AS_A_WORKER = """
import inspect, json
from celery.app.utils import find_app
app = find_app("assess")
app.loader.import_default_modules()
print(json.dumps({
    name: [
        app.amqp.router.route({}, name)["queue"].name,
        list(inspect.signature(task.run).parameters),
        app.conf.beat_schedule.get(name, {}).get("schedule"),
    ]
    for name, task in app.tasks.items()
}))
"""


@pytest.fixture(scope="module")
def registered():
    return json.loads(subprocess.run([sys.executable, "-c", AS_A_WORKER], capture_output=True, check=True).stdout)


@pytest.mark.parametrize("name", RELEASED)
def test_a_released_task_keeps_its_name_queue_arguments_and_period(name, registered):
    assert tuple(registered[name]) == RELEASED[name]


def test_every_task_in_the_schedule_is_one_that_a_worker_knows(registered):
    assert PERIODS.keys() <= registered.keys()
