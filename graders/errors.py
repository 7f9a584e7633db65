"""A student's error is not an author's, and neither is a fault of ours."""


class Unreadable(Exception):
    """Text that cannot be read. `message` says what to change; `position` is an index into the text as typed."""

    def __init__(self, message: str, position: int | None = None) -> None:
        super().__init__(message)
        self.message = message
        self.position = position


class WrongDimension(Unreadable):
    """A quantity whose unit measures something other than what was asked for."""
