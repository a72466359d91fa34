"""The package as a whole."""

import subprocess
import sys


def test_importing_the_package_loads_nothing_heavy():
    code = "import sys, linedesigner; print({'PySide6', 'numba', 'ortools'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
