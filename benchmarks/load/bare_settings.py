"""The production settings, with the bare view and its task added."""

from assess.settings import *  # noqa: F403
from assess.settings import CELERY_TASK_ROUTES, REDIS_URL

ROOT_URLCONF = "benchmarks.load.bare"
CELERY_IMPORTS = ["benchmarks.load.bare"]
CELERY_TASK_ROUTES["benchmarks.load.bare.nothing"] = {"queue": "marking"}
# Only the bare task has a result. The site's own ignore theirs.
CELERY_RESULT_BACKEND = REDIS_URL or None
