from django.urls import include, path

urlpatterns = [
    path("", include("assess.accounts.urls")),
    path("", include("assess.courses.urls")),
    path("", include("assess.marking.urls")),
    path("", include("assess.attempts.urls")),
    path("", include("assess.audit.urls")),
    path("", include("assess.guide.urls")),
]
