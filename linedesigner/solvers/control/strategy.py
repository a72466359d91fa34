"""The form in which searches take turns."""

from collections.abc import Generator

Strategy = Generator[None, None, None]  # does a few milliseconds of work each time that it is resumed
