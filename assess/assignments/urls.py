from django.urls import URLPattern, URLResolver, include, path

from assess.assignments import views

in_assignment = [
    path("edit/", views.edit, name="edit"),
    path("delete/", views.delete, name="delete"),
    path("extensions/", views.extensions, name="extensions"),
    path("extensions/<int:extension_id>/withdraw/", views.withdraw_extension, name="withdraw_extension"),
]

app_name = "assignments"
urlpatterns: list[URLPattern | URLResolver] = [
    path("courses/<int:course_id>/assignments/new/<slug:kind>/", views.new, name="new"),
    path("courses/<int:course_id>/assignments/<int:assignment_id>/", include(in_assignment)),
]
