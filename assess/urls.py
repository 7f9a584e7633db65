from django.conf import settings
from django.urls import include, path

urlpatterns = [
    path("", include("assess.accounts.urls")),
    path("", include("assess.courses.urls")),
    path("", include("assess.marking.urls")),
    path("", include("assess.attempts.urls")),
    path("", include("assess.audit.urls")),
    path("", include("assess.guide.urls")),
    path("", include("assess.operations.urls")),
]
urlpatterns += [
    path("", include(f"assess.{name}.urls"))
    for name in ("authoring", "regrading", "reports", "sso", "lti", "api")
    if (settings.SITE_DIR / name / "urls.py").exists()
]
