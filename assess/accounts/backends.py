from django.contrib.auth.backends import ModelBackend


class Accounts(ModelBackend):
    """Django's own. Each session stores this class's path, so moving it would sign everybody out."""
