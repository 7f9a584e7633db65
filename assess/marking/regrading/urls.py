from django.urls import include, path

from assess.marking.regrading import views

in_regrade = [
    path("", views.regrade, name="regrade"),
    path("progress/", views.progress, name="progress"),
    path("discard/", views.discard, name="discard"),
    path("scripts.csv", views.download, name="download"),
]

app_name = "regrading"
urlpatterns = [
    path("courses/<int:course_id>/regrades/<int:regrade_id>/", include(in_regrade)),
    path("courses/<int:course_id>/forecasts/<int:forecast_id>/keep/", views.keep, name="keep"),
]
