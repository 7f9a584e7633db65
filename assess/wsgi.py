"""The WSGI application."""

import os

from django.core.wsgi import get_wsgi_application

from assess.core.background import start_clock

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "assess.settings")

application = get_wsgi_application()
start_clock()
