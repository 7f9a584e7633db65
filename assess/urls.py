from django.urls import include, path

urlpatterns = [
    path("", include("assess.accounts.urls")),
    path("", include("assess.courses.urls")),
    path("", include("assess.marking.urls")),
    path("", include("assess.assignments.urls")),
    path("", include("assess.answering.urls")),
    path("", include("assess.answering.steps.urls")),
    path("", include("assess.authoring.urls")),
    path("", include("assess.marking.regrading.urls")),
    path("", include("assess.reports.urls")),
    path("", include("assess.mastery.urls")),
    path("", include("assess.integrations.sso.urls")),
    path("", include("assess.integrations.lti.urls")),
    path("", include("assess.integrations.api.urls")),
    path("", include("assess.guide.urls")),
    path("", include("assess.operations.urls")),
]
