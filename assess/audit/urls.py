from django.urls import path

from assess.audit import views

app_name = "audit"
urlpatterns = [path("courses/<int:course_id>/audit/", views.log, name="log")]
