class Refused(Exception):
    """The rules do not allow it. The message is for the person who asked."""
