from django.urls import path

from assess.mastery import views

app_name = "mastery"
urlpatterns = [
    path("mistakes/retry/", views.retry, name="retry"),
    path("courses/<int:course_id>/mastery/", views.whole_class, name="class"),
    path("courses/<int:course_id>/mastery/<int:student_id>/", views.one_student, name="student"),
]
