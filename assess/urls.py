from django.urls import include, path

urlpatterns = [
    path("", include("assess.accounts.urls")),
    path("", include("assess.courses.urls")),
    path("", include("assess.marking.urls")),
    path("", include("assess.attempts.urls")),
    path("", include("assess.authoring.urls")),
    path("", include("assess.regrading.urls")),
    path("", include("assess.reports.urls")),
    path("", include("assess.sso.urls")),
    path("", include("assess.lti.urls")),
    path("", include("assess.api.urls")),
    path("", include("assess.audit.urls")),
    path("", include("assess.guide.urls")),
    path("", include("assess.operations.urls")),
]
