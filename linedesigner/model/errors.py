"""The error that all bad input ends in."""


class DesignError(ValueError):
    """Bad input. Its text names the file and the place, where they are known, and then the cause."""

    def __init__(self, cause: str, place: str = "", file: str = "") -> None:
        super().__init__(": ".join(part for part in (file, place, cause) if part))
        self.cause = cause
        self.place = place
        self.file = file

    def in_file(self, file: object) -> "DesignError":
        """The same error, naming the file that it came from."""
        return DesignError(self.cause, self.place, self.file or str(file))
