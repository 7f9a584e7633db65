"""Settings. With nothing set the site is embedded: SQLite, and tasks in threads. See `environment` for the rest."""

from importlib.util import find_spec
from pathlib import Path

from assess.settings import environment, schedule
from assess.settings.sso import PASSWORDS, SSO_CLIENT_ID, SSO_CLIENT_SECRET, SSO_ISSUER, SSO_NAME, SSO_TRUST_EMAIL  # noqa: F401

SITE_DIR = Path(__file__).resolve().parent.parent
DATA_DIR = environment.data_dir()
PRODUCTION = environment.is_production()

SECRET_KEY = environment.secret_key(DATA_DIR)
SECRET_KEY_FALLBACKS = environment.words("ASSESS_OLD_SECRET_KEYS")
DEBUG = environment.flag("ASSESS_DEBUG") and not PRODUCTION
ALLOWED_HOSTS = environment.words("ASSESS_HOSTS") or ["localhost", "127.0.0.1", "[::1]"]

# Production sits behind a proxy that ends TLS and sets this header.
HTTPS = environment.flag("ASSESS_HTTPS", default=PRODUCTION)
SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https") if HTTPS else None
# How many proxies of ours add to X-Forwarded-For.
PROXIES = environment.number("ASSESS_PROXIES", 1) if HTTPS or environment.text("ASSESS_PROXIES") else 0
SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = HTTPS
SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = HTTPS
SECURE_HSTS_SECONDS = 365 * 86_400 if HTTPS else 0
# Of any request's body, files included.
DATA_UPLOAD_MAX_MEMORY_SIZE = 10_000_000

INSTALLED_APPS = [
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "django_ace",
    "django_htmx",
    "django_otp",
    "django_otp.plugins.otp_static",
    "django_otp.plugins.otp_totp",
    "ninja",
    "assess.core",
    "assess.audit",
    "assess.accounts",
    "assess.courses",
    "assess.questions",
    "assess.assignments",
    "assess.attempts",
    "assess.marking",
    "assess.marking.regrading",
    "assess.answering",
    "assess.answering.steps",
    "assess.authoring",
    "assess.reports",
    "assess.mastery",
    "assess.integrations.sso",
    "assess.integrations.lti",
    "assess.integrations.api",
    "assess.guide",
    "assess.demo",
    "assess.operations",
]
MIDDLEWARE = [
    "assess.operations.health.answer_probes",
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "assess.operations.logs.log_requests",
    "assess.core.content_policy.content_security_policy",
    "assess.operations.limits.limit_size",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "assess.operations.sign_in_length.EndOldSignIns",
    "assess.accounts.second_factor.gate.AskForSecondFactor",
    "assess.operations.limits.LimitRates",
    "assess.operations.storage.ExplainFullDisk",
]
ROOT_URLCONF = "assess.urls"
WSGI_APPLICATION = "assess.wsgi.application"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [SITE_DIR / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ]
        },
    }
]

DATABASES = {"default": environment.database(DATA_DIR)}
# Off unless asked for, since PgBouncer may give each transaction another connection.
PREPARE_QUERIES = environment.flag("ASSESS_PREPARE_QUERIES")
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

AUTH_USER_MODEL = "accounts.User"
AUTHENTICATION_BACKENDS = ["assess.accounts.backends.Accounts"]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": "django.contrib.auth.password_validation.UserAttributeSimilarityValidator"},
    {"NAME": "django.contrib.auth.password_validation.MinimumLengthValidator"},
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
]
LOGIN_URL = "accounts:sign_in"
LOGIN_REDIRECT_URL = "courses:home"
SESSION_ENGINE = "assess.accounts.sessions"
SIGN_IN_HOURS = environment.number("ASSESS_SIGN_IN_HOURS", 14 * 24)
# The session is kept for longer than that, since a sign-in does not end during an exam.
SESSION_COOKIE_AGE = (SIGN_IN_HOURS + 14 * 24) * 3600
SECOND_FACTOR_REQUIRED = environment.flag("ASSESS_REQUIRE_SECOND_FACTOR")
OTP_TOTP_ISSUER = "Assess"

METRICS_TOKEN = environment.long_secret("ASSESS_METRICS_TOKEN")
RETENTION_MONTHS = environment.optional_number("ASSESS_RETENTION_MONTHS")

EMAIL_HOST = environment.text("ASSESS_MAIL_HOST")
EMAIL_PORT = environment.number("ASSESS_MAIL_PORT", 587)
EMAIL_HOST_USER = environment.text("ASSESS_MAIL_USER")
EMAIL_HOST_PASSWORD = environment.text("ASSESS_MAIL_PASSWORD")
EMAIL_USE_SSL = EMAIL_PORT == 465
EMAIL_USE_TLS = EMAIL_PORT == 587
EMAIL_TIMEOUT = 10
DEFAULT_FROM_EMAIL = environment.text("ASSESS_MAIL_FROM") or "assess@localhost"
MAIL_ENABLED = bool(EMAIL_HOST)

LANGUAGE_CODE = "en-gb"
TIME_ZONE = "UTC"
USE_TZ = True

STATIC_URL = "/static/"
# Found without importing ziamath, of which only the STIX Two Math font is wanted.
_ziamath = find_spec("ziamath")
STATICFILES_DIRS = [SITE_DIR / "static", ("fonts", Path(str(_ziamath and _ziamath.origin)).parent / "fonts")]
WHITENOISE_USE_FINDERS = True
WHITENOISE_MAX_AGE = 600 if PRODUCTION else 0
WHITENOISE_IMMUTABLE_FILE_TEST = r"^/static/fonts/"

REDIS_URL = environment.redis_url()
REDIS_PREFIX = environment.text("ASSESS_REDIS_PREFIX") or "assess:"
# Where tasks run: "celery" workers, "threads" of the web process, or, for tests, "eager" in the caller.
TASK_RUNNER = "celery" if REDIS_URL else "threads"
# Tests turn this off, and mark in their own process.
LIMIT_MARKING = True
CELERY_BROKER_URL = REDIS_URL or "memory://"
CELERY_TASK_QUEUES = {name: {"exchange": name, "routing_key": name} for name in ("marking", "slow")}
CELERY_TASK_DEFAULT_QUEUE = "slow"
# Students wait on these, so nothing slow shares their queue. They are the tasks' names, not their modules.
CELERY_TASK_ROUTES = {
    # On Redis, 9 is the lowest priority: an answer that a student is waiting for passes a whole exam's scripts.
    "assess.attempts.submissions.mark_backlog": {"queue": "marking", "priority": 9},
    "assess.attempts.submissions.*": {"queue": "marking"},
    "assess.attempts.tasks.*": {"queue": "marking"},
    "assess.operations.tasks.marking_pulse": {"queue": "marking"},
}
CELERY_TASK_IGNORE_RESULT = True
CELERY_TASK_ACKS_LATE = True
# Celery would open a new database connection for each task. `assess.core.celery` drops those that are old or broken.
CELERY_DB_REUSE_MAX = 10**9
CELERY_WORKER_PREFETCH_MULTIPLIER = 1
CELERY_BROKER_CONNECTION_RETRY_ON_STARTUP = True
CELERY_BROKER_CONNECTION_MAX_RETRIES = None
CELERY_BROKER_TRANSPORT_OPTIONS = {"global_keyprefix": REDIS_PREFIX}
CELERY_BEAT_SCHEDULE = schedule.SCHEDULE
CELERY_BEAT_SCHEDULE_FILENAME = str(DATA_DIR / "beat-schedule")

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {
        "plain": {"format": "{asctime} {levelname} {name}: {message}", "style": "{"},
        "json": {"class": "assess.operations.logs.JsonFormatter"},
    },
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "json" if PRODUCTION else "plain"}},
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {
        "assess": {"level": "INFO" if PRODUCTION else "WARNING"},
        "django": {"level": "ERROR"},
        "waitress.queue": {"level": "ERROR"},
    },
}
