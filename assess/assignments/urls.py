from django.urls import URLPattern, URLResolver, include, path

from assess.assignments.views import announcements, choosing, copying, extensions, setting

in_assignment = [
    path("edit/", setting.edit, name="edit"),
    path("access/", setting.access, name="access"),
    path("delete/", setting.delete, name="delete"),
    path("undo/<int:entry_id>/", setting.undo_change, name="undo"),
    path("extensions/", extensions.extensions, name="extensions"),
    path("extensions/<int:extension_id>/withdraw/", extensions.withdraw, name="withdraw_extension"),
    path("announcements/", announcements.announce, name="announce"),
    path("announcements/<int:announcement_id>/withdraw/", announcements.withdraw, name="withdraw_announcement"),
    path("copy/", copying.copy_assignment, name="copy"),
    path("resit/", copying.resit, name="resit"),
]
in_course: list[URLPattern | URLResolver] = [
    path("assignments/new/<slug:kind>/", setting.new, name="new"),
    path("assignments/<int:assignment_id>/", include(in_assignment)),
    path("questions/search/", choosing.search, name="search_questions"),
    path("questions/<slug:slug>/preview/", choosing.preview, name="preview_question"),
    path("copy/", copying.copy_course, name="copy_course"),
    path("archive/", copying.archive, name="archive"),
]

app_name = "assignments"
urlpatterns = [path("courses/<int:course_id>/", include(in_course))]
