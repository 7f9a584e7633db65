from django.urls import path

from assess.answering.steps import views

app_name = "steps"
urlpatterns = [path("scripts/<int:script_id>/step/", views.step, name="step")]
