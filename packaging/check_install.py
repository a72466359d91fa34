"""Install the project away from its checkout, and run its main jobs there.

python packaging/check_install.py        from a wheel built here
python packaging/check_install.py git    from this repository's git URL

It borrows the libraries of the Python that runs it, so that it downloads only what builds the package.
"""

import json
import os
import subprocess
import sys
import sysconfig
import tempfile
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
WINDOW = """
import linedesigner
from linedesigner.files.bundled import samples
from linedesigner.ui.application import make_application, open_window

assert linedesigner.__file__.startswith({home!r}), linedesigner.__file__
make_application()
window = open_window(None)
assert len(window.start_page.cards) == {samples}
assert not window.windowIcon().pixmap(32).isNull() and not window.menus.save.icon().isNull()
window.menus.tutorial.trigger()
assert window.menus.manual.page.toPlainText()
window.close()
print(samples()[0])
"""


def main(source: str) -> None:
    with tempfile.TemporaryDirectory() as name:
        home = Path(name).resolve()
        clean = {key: value for key, value in os.environ.items() if key != "PYTHONPATH"}
        clean |= {"QT_QPA_PLATFORM": "offscreen", "LINEDESIGNER_HOME": name}

        def run(*command: object) -> str:
            words = [str(word) for word in command]
            return subprocess.run(
                words, cwd=home, env=clean, check=True, stdout=subprocess.PIPE, text=True
            ).stdout.strip()

        pip = sys.executable, "-m", "pip", "--disable-pip-version-check", "--quiet"
        if source != "git":
            run(*pip, "wheel", "--no-deps", "--wheel-dir", home, ROOT)
        venv.create(home / "env")
        scripts = home / "env" / ("Scripts" if os.name == "nt" else "bin")
        python = scripts / ("python.exe" if os.name == "nt" else "python")
        package = f"git+{ROOT.as_uri()}" if source == "git" else next(home.glob("*.whl"))
        run(*pip, "--python", python, "install", "--no-deps", package)
        libraries = Path(run(python, "-c", "import sysconfig; print(sysconfig.get_path('purelib'))"))
        (libraries / "borrowed.pth").write_text(sysconfig.get_path("purelib"))

        sample = run(
            python, "-c", WINDOW.format(home=str(home), samples=len(list(ROOT.glob("samples/**/*.linedesign"))))
        )
        run(scripts / "linedesigner", "convert", sample, "-o", "tasks.xlsx")
        result = json.loads(
            run(scripts / "linedesigner", "solve", "tasks.xlsx", "--stations", 6, "--json", "-o", "a.linedesign")
        )
        assert result["status"] == "optimal", result
        run(scripts / "linedesigner", "export", "a.linedesign", "-o", "a.pdf")
        assert (home / "a.pdf").read_bytes().startswith(b"%PDF")
    print(f"The install from {source} opens the window, balances a workbook and prints it.")


if __name__ == "__main__":
    main(sys.argv[1] if sys.argv[1:] else "the wheel")
