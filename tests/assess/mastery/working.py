"""A student at work on the beam of `tests.factories`, whose answers are worked out here by hand."""

import re
from html import unescape
from itertools import cycle, islice

from assess.answering.practice import check_answers
from assess.attempts.issuing import open_item
from assess.attempts.models import Marking, Script, Submission
from assess.mastery.records import own_scripts, record_of


def load_on(script):
    span, load = (float(script.variant.values[name].split()[0]) for name in ("L", "w"))
    return span * load


def right(script):
    return {"R": f"{load_on(script) / 2} kN"}


def one_support(script):
    return {"R": f"{load_on(script)} kN"}


def new_numbers(sheet, student, position=1):
    return open_item(sheet.items.get(position=position), student, fresh=True)


def answer(sheet, student, *ways):
    """On new numbers, one check after another."""
    script = new_numbers(sheet, student)
    for way in ways:
        check_answers(script, way(script))
    return script


def mastery_of(student):
    return record_of(own_scripts(student.user), seconds=600).of(student.user_id)


def state(student, id="one-support"):
    habit = next((each for each in mastery_of(student).habits if each.id == id), None)
    if habit is None:
        return None
    return "open" if habit.is_open else "review" if habit.is_due else "cleared" if habit.review_at else "mastered"


def words(response):
    assert response.status_code == 200
    return " ".join(unescape(re.sub(r"<[^>]+>", " ", response.text)).split())


def copy_scripts(scripts, count):
    """Copies of these in turn, each with its submissions and their markings."""
    markings = {each.pk: list(Marking.objects.filter(submission__script=each).select_related()) for each in scripts}
    originals = list(islice(cycle(scripts), count))
    copies = Script.objects.bulk_create(_copy(each) for each in originals)
    pairs = [(copy, marking) for each, copy in zip(originals, copies, strict=True) for marking in markings[each.pk]]
    sent = Submission.objects.bulk_create(_copy(marking.submission, script_id=copy.pk) for copy, marking in pairs)
    Marking.objects.bulk_create(_copy(old, submission_id=new.pk) for (_, old), new in zip(pairs, sent, strict=True))
    return copies


def _copy(row, **changes):
    fields = {each.attname: getattr(row, each.attname) for each in row._meta.fields if not each.primary_key}
    return type(row)(**fields | changes)
