from django.urls import URLPattern, URLResolver, include, path

from assess.reports.views import feedback, gradebook, proposals, report, totals

in_assignment = [
    path("report/", report.report, name="report"),
    path("report/retry/", report.retry, name="retry"),
    path("report/release/", report.release, name="release"),
    path("report/withdraw/", report.withdraw, name="withdraw"),
    path("report/edit/<slug:section_name>/", report.edit, name="edit"),
    path("report/scripts/<str:group_name>", report.scripts, name="scripts"),
    path("report/proposals/<int:number>/<slug:proposal_id>/", proposals.name_mistake, name="name_mistake"),
    path("feedback-sheets/", feedback.feedback, name="feedback"),
    path("feedback-sheet/", feedback.own_feedback, name="own_feedback"),
    path("entered-marks/", totals.enter, name="enter"),
]
in_course: list[URLPattern | URLResolver] = [
    path("assignments/<int:assignment_id>/", include(in_assignment)),
    path("gradebook/", gradebook.gradebook, name="gradebook"),
    path("gradebook/export/<slug:layout>/", gradebook.export, name="export"),
    path("gradebook/fill/", gradebook.fill, name="fill"),
    path("gradebook/fill/download/", gradebook.filled, name="filled"),
    path("gradebook/weights/", totals.weights, name="weights"),
    path("gradebook/columns/new/", totals.outside_work, name="new_outside_work"),
    path("gradebook/columns/<int:work_id>/", totals.enter_outside, name="enter_outside"),
    path("gradebook/columns/<int:work_id>/edit/", totals.outside_work, name="outside_work"),
    path("gradebook/columns/<int:work_id>/delete/", totals.delete_outside_work, name="delete_outside_work"),
    path("marks/", totals.own_marks, name="own_marks"),
]

app_name = "reports"
urlpatterns = [path("courses/<int:course_id>/", include(in_course))]
