"""The one error that users are meant to read."""


class InputError(ValueError):
    """Something a user gave is wrong. The message is shown as it is, without a traceback."""

    def __init__(self, cause: str, *, file: str | None = None, row: int | None = None) -> None:
        self.cause, self.file, self.row = cause, file, row
        location = ", ".join(part for part in (file, None if row is None else f"row {row}") if part)
        super().__init__(f"{location}: {cause}" if location else cause)
