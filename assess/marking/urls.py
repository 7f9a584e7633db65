from django.urls import URLPattern, URLResolver, include, path

from assess.marking.views import assignment, paper_exams, progress, queries, scripts

in_assignment = [
    path("release/", assignment.release, name="release"),
    path("release/withdraw/", assignment.withdraw, name="withdraw"),
    path("progress/", progress.progress, name="progress"),
    path("progress/retry/", progress.retry, name="retry"),
    path("students/<int:student_id>/", progress.candidate, name="candidate"),
    path("paper/", paper_exams.paper, name="paper"),
    path("paper/issue/", paper_exams.issue, name="issue_papers"),
    path("paper/print/", paper_exams.print_papers, name="print_papers"),
    path("paper/keys/", paper_exams.print_keys, name="print_keys"),
    path("paper/answers.xlsx", paper_exams.answer_sheet, name="answer_sheet"),
    path("paper/enter/", paper_exams.enter, name="enter_answers"),
    path("paper/by-hand/", paper_exams.by_hand, name="by_hand"),
]
in_course: list[URLPattern | URLResolver] = [
    path("assignments/<int:assignment_id>/", include(in_assignment)),
    path("scripts/<int:script_id>/", scripts.script, name="script"),
    path("scripts/<int:script_id>/override/", scripts.override, name="override"),
    path("scripts/<int:script_id>/override-line/", scripts.overrule_line, name="override_line"),
    path("scripts/<int:script_id>/query/", queries.query, name="query"),
    path("queries/", queries.queries, name="queries"),
    path("queries/<int:query_id>/reply/", scripts.reply, name="reply"),
]

app_name = "marking"
urlpatterns = [path("courses/<int:course_id>/", include(in_course))]
