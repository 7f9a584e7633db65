"""Builds the rest of the demonstration in a process of its own, so that pages stay quick meanwhile."""

import multiprocessing
import os
import signal
import threading

import django
from django.conf import settings


def finish_setup_in_background(course_id: int) -> None:
    multiprocessing.get_context("spawn").Process(target=finish_setup, args=(course_id,), daemon=True).start()


def finish_setup(course_id: int) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    django.setup()
    settings.TASK_RUNNER = "eager"
    # Models cannot be imported until Django is set up.
    from assess.assignments.tasks import stock_coming_exams
    from assess.courses.models import Course
    from assess.demo.cohort import sit_finished_exam
    from assess.demo.history import give_class_a_history, give_student_a_history
    from assess.demo.written import show_written_answers
    from assess.questions.publishing import load_bank

    give_student_a_history(Course.objects.get(pk=course_id))
    load_bank()
    sit_finished_exam(Course.objects.get(pk=course_id))
    show_written_answers(Course.objects.get(pk=course_id))
    give_class_a_history(Course.objects.get(pk=course_id))
    stock_coming_exams()
    print("The whole bank and the simulated cohort are ready.", flush=True)


def _end_with_parent() -> None:
    """A server that is killed cannot stop its children, so they watch it."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(0)
