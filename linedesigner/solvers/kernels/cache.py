"""Where the compiled kernels are kept, and whether they are there yet. Loads no numba."""

import hashlib
import os
import sys
import tempfile
from functools import cache
from importlib import metadata
from pathlib import Path

import platformdirs

COMPILE_FLAG = "--compile-kernels"
FAMILIES = tuple(sorted(each.parent.name for each in Path(__file__).parent.glob("*/__init__.py")))
NOT_COMPILED = ("loading.py", "warm_up.py", "strategies.py")
PACKAGE_PARENT = Path(__file__).parents[3]  # from here, `-m linedesigner` works even if nothing is installed


@cache
def folder(family: str) -> Path:
    """Where the kernels of one folder, such as "branching", are kept. It is named after all that they are compiled
    from, because numba's own check misses edits to callees in other files."""
    here = Path(__file__).parent
    sources = [
        *sorted(here.glob("*.py")),
        *sorted((here / family).glob("*.py")),
        *(here.parent / "problem" / name for name in ("legs.py", "stretch_order.py")),
    ]
    stamp = hashlib.sha256(f"{sys.version} {metadata.version('numba')}".encode())
    for source in (each for each in sources if each.name not in NOT_COMPILED):
        stamp.update(source.read_bytes())
    bases = [os.environ.get("LINEDESIGNER_CACHE"), platformdirs.user_cache_dir("linedesigner", appauthor=False)]
    for base in filter(None, bases):
        path = Path(base) / f"kernels-{family}-{stamp.hexdigest()[:16]}"
        try:
            path.mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=path).close()
        except OSError:
            continue
        return path
    return Path(tempfile.mkdtemp(prefix="linedesigner-"))


def is_filled() -> bool:
    return all((folder(family) / "filled").exists() for family in FAMILIES)


def mark_filled() -> None:
    for family in FAMILIES:
        (folder(family) / "filled").touch()


def fill_command() -> list[str]:
    """Fills the cache from another process, which leaves this one's GIL free."""
    is_bundle = getattr(sys, "frozen", False)
    return [sys.executable, *(() if is_bundle else ("-m", "linedesigner")), COMPILE_FLAG]
