from importlib import import_module

from django.apps import AppConfig


class AccountsConfig(AppConfig):
    name = "assess.accounts"

    def ready(self) -> None:
        import_module("assess.accounts.sign_ins")
