from django.urls import URLPattern, URLResolver, include, path

from assess.marking.views import assignment, pages, paper_exams, progress, queries, scripts, second_marking, written

# A part's name may be anything, so it comes last.
in_written_item = [
    path("mark/<path:part>/", written.mark, name="mark_written"),
    path("second/<path:part>/", written.mark, {"second": True}, name="second_mark"),
    path("key/<path:part>/", written.key, name="written_key"),
    path("rubric/<path:part>/", written.rubric, name="rubric"),
    path("differences/<path:part>/", second_marking.differences, name="differences"),
    path("sample/<path:part>/", second_marking.sample, name="sample"),
    path("settle/<path:part>/", second_marking.settle, name="settle"),
]
in_assignment: list[URLPattern | URLResolver] = [
    path("written/", written.overview, name="written"),
    path("written/anonymity/", written.choose_anonymity, name="anonymity"),
    path("written/<int:item_id>/", include(in_written_item)),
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
urlpatterns = [
    path("courses/<int:course_id>/", include(in_course)),
    path("pages/<slug:key>.jpg", pages.page, name="page"),
]
