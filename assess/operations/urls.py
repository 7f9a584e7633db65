from django.urls import path

from assess.operations import metrics, views

app_name = "operations"
urlpatterns = [
    path("health/live/", views.live, name="live"),
    path("health/ready/", views.ready, name="ready"),
    path("health/marking/", views.marking, name="marking"),
    path("metrics", metrics.metrics, name="metrics"),
    path("courses/<int:course_id>/keep/", views.keep_course, name="keep_course"),
    path("status/", views.status, name="status"),
    path("administration/accounts/<int:user_id>/merge/", views.merge, name="merge"),
    path("administration/accounts/<int:user_id>/unmerge/", views.unmerge, name="unmerge"),
]
