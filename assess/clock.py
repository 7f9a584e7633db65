"""`celery --app assess.clock beat`. It only names tasks, so it need not hold the site in memory."""

from celery import Celery

from assess import settings

app = Celery("assess")
app.config_from_object(settings, namespace="CELERY")
