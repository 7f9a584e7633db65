from django.urls import include, path

from assess.answering.views import printing, revising, scripts, sitting, written

# The request log names each route with this, and a site's monitoring may rely on it.
app_name = "attempts"

assignment_patterns = [
    path("", sitting.assignment_page, name="assignment"),
    path("questions/<int:item_id>/", sitting.item_page, name="item"),
    path("start/", sitting.start, name="start"),
    path("hand-in/", sitting.hand_in, name="hand_in"),
    path("news/", sitting.news, name="news"),
    path("print/", printing.printed_sheet, name="print"),
    path("trial/", sitting.trial, name="trial"),
]
script_patterns = [
    path("", scripts.script_page, name="script"),
    path("save/", scripts.save, name="save"),
    path("check/", scripts.check, name="check"),
    path("feedback/", scripts.feedback, name="feedback"),
    path("hint/", scripts.hint, name="hint"),
    path("solution/", scripts.solution, name="solution"),
    path("pages/", written.pages, name="pages"),
    path("own-mark/", written.own_mark, name="own_mark"),
    path("new-numbers/", scripts.renew, name="renew"),
]
urlpatterns = [
    path("courses/<int:course_id>/assignments/<int:assignment_id>/", include(assignment_patterns)),
    path("scripts/<int:script_id>/", include(script_patterns)),
    path("glance/<str:token>/", sitting.glance, name="glance"),
    path("exam-worker.js", sitting.worker, name="worker"),
    path("practice/", revising.bank, name="bank"),
    path("practice/<slug:slug>/", revising.practise, name="practise"),
    path("mistakes/", revising.mistakes, name="mistakes"),
]
