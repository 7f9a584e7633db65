"""Cohorts whose answers are worked here, in Python."""

from assess.reports.cohort.report import plain_text, write_report
from assess.reports.cohort.scripts import Cohort, CohortScript, SetQuestion
from problems import parse_question

CANTILEVER = """\
id: cantilever
title: A cantilever
statement: A cantilever {L} long carries {w}.
parameters:
  L: {from: 3 m, to: 12 m, step: 0.5 m, paper: 6 m}
  w: {from: 5 kN/m, to: 40 kN/m, step: 1 kN/m, paper: 10 kN/m}
working:
  W: w L
  M:
    is: -W L / 2
    mistakes:
      sagging: {is: -M, credit: 75%, comment: It hogs., report: took the moment as sagging}
      at-the-tip: {is: -W L, comment: It acts at mid-span., report: put the load at the tip}
  face:
    is: '"top"'
    mistakes:
      wrong-face: {is: '"bottom"', comment: It hogs., report: stretched the wrong face}
parts:
  W: {ask: Find the load., unit: kN, marks: 2}
  M: {ask: Find the moment., unit: kN m, marks: 4}
  face: {ask: Which face is stretched?, choices: {top: the top, bottom: the bottom}, marks: 4}
"""


def writing(moment=-0.5, face="top", load=1):
    """`moment` is the multiple of WL. None leaves a part blank."""

    def answers(w, L):
        given = {"W": load and f"{load * w * L} N", "M": moment and f"{moment * load * w * L**2} N m", "face": face}
        return {part: text for part, text in given.items() if text}

    return answers


RIGHT, BLANK = writing(), writing(None, None, None)
SAGGING, AT_THE_TIP, WRONG_FACE = writing(0.5), writing(-1), writing(face="bottom")


def report_on(students, labels=None, source=CANTILEVER, worth=10):
    question, scripts = parse_question(source), []
    for key, student in enumerate(students):
        variant = question.variant(labels[key] if labels else key + 1)
        answers = student(**{name: variant.runs.value(name) for name in question.parameters})
        lines = answers.pop("working", None)
        marked = variant.mark(answers, working=lines)
        label, numbers = str(variant.label), str(variant.values)
        scripts.append(
            CohortScript(key, label, numbers, marked.parts, answers, lambda v=variant: v, {}, marked.working)
        )
    totals = {script.key: script.marks * worth / 10 for script in scripts}
    return write_report(
        Cohort([SetQuestion(1, question, worth, scripts)], totals, [[m] for m in totals.values()], worth)
    )


def question_on(*arguments, **keywords):
    return report_on(*arguments, **keywords).content["questions"][0]


def text_on(*arguments, **keywords):
    return plain_text(question_on(*arguments, **keywords)["prose"])
