"""Refusals by the services. Pages show their message, and the API gives it a status."""


class ConflictError(Exception):
    """The request is sound, but the present state forbids it (409)."""

    def __init__(self, message: object, code: str = "conflict") -> None:
        super().__init__(str(message))
        self.code = code
