from django.urls import path

from assess.operations import views

app_name = "operations"
urlpatterns = [
    path("health/live/", views.live, name="live"),
    path("health/ready/", views.ready, name="ready"),
    path("health/marking/", views.marking, name="marking"),
    path("status/", views.status, name="status"),
    path("administration/accounts/<int:user_id>/merge/", views.merge, name="merge"),
    path("administration/accounts/<int:user_id>/unmerge/", views.unmerge, name="unmerge"),
]
