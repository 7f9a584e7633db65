from importlib import import_module

from django.apps import AppConfig


class AttemptsConfig(AppConfig):
    name = "assess.attempts"

    def ready(self) -> None:
        import_module("assess.attempts.receivers")
