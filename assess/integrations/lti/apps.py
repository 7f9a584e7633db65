from importlib import import_module

from django.apps import AppConfig


class LtiConfig(AppConfig):
    name = "assess.integrations.lti"

    def ready(self) -> None:
        import_module("assess.integrations.lti.receivers")
