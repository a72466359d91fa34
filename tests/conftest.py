import os

os.environ["QT_QPA_PLATFORM"] = "offscreen"

import pytest

from linedesigner.cli.main import main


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
