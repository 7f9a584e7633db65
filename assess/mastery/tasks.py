"""Works out what a page had no time for. They need no sweep, since the next visit to the page asks again."""

from assess.accounts.models import User
from assess.core.background import enqueue
from assess.core.celery import app
from assess.courses.models import Course
from assess.mastery.records import course_scripts, own_scripts, record_of

# Then other slow work gets its turn.
BATCH_SECONDS = 20


@app.task(soft_time_limit=300)
def finish_for_student(student_id: int) -> None:
    student = User.objects.filter(pk=student_id).first()
    if student and record_of(own_scripts(student), BATCH_SECONDS).unfinished:
        enqueue(finish_for_student, student_id)


@app.task(soft_time_limit=300)
def finish_for_course(course_id: int) -> None:
    course = Course.objects.filter(pk=course_id).first()
    if course and record_of(course_scripts(course), BATCH_SECONDS).unfinished:
        enqueue(finish_for_course, course_id)
