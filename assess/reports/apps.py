from importlib import import_module

from django.apps import AppConfig


class ReportsConfig(AppConfig):
    name = "assess.reports"

    def ready(self) -> None:
        import_module("assess.reports.receivers")
