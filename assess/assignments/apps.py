from importlib import import_module

from django.apps import AppConfig


class AssignmentsConfig(AppConfig):
    name = "assess.assignments"

    def ready(self) -> None:
        import_module("assess.assignments.receivers")
