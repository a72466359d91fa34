import logging
import os

os.environ["QT_QPA_PLATFORM"] = "offscreen"

import pytest

from linedesigner.cli.main import main


class Strict(logging.Handler):
    """For users, a balance that the evaluator rejects is logged and passed over. Here it is an error."""

    def emit(self, record):
        raise AssertionError(record.getMessage())


logging.getLogger("linedesigner.solvers").addHandler(Strict(logging.ERROR))


@pytest.fixture
def cli(capsys):
    """Runs the command line; returns its exit status, standard output and standard error."""

    def run(*arguments):
        try:
            status = main([str(word) for word in arguments])
        except SystemExit as stop:
            status = stop.code
        return status, *capsys.readouterr()

    return run
