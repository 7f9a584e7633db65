from importlib import import_module

from django.apps import AppConfig


class MarkingConfig(AppConfig):
    name = "assess.marking"

    def ready(self) -> None:
        import_module("assess.marking.receivers")
